core_sources += files('path.c', 'profile.c')

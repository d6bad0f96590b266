core_sources += files('seek.c')

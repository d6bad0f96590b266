app_sources += files('moody-pane.c', 'profile-pane.c', 'study-pane.c')

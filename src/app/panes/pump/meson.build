app_sources += files('pump-drag.c', 'pump-pane.c')

app_sources += files('guess-list.c', 'steps-pane.c', 'working-view.c')

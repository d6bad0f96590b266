app_sources += files('simulator.c', 'time-pane.c')

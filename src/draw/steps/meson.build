draw_sources += files('working-layout.c')

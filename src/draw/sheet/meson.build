draw_sources += files('sheet-layout.c')

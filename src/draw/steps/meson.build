draw_sources += files('working-layout.c', 'working-table.c')

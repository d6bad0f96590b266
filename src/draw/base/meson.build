draw_sources += files('export.c', 'placer.c', 'rect.c', 'text.c', 'theme.c')

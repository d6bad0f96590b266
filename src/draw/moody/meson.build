draw_sources += files('moody-plot.c')

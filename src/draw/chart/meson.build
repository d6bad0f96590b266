draw_sources += files(
  'axis.c',
  'chart.c',
  'labels.c',
  'layout.c',
  'paint.c',
  'readout.c',
  'trace.c',
)

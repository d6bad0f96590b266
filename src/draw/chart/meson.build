draw_sources += files(
  'axis.c',
  'captions.c',
  'chart.c',
  'labels.c',
  'layout.c',
  'line-labels.c',
  'paint.c',
  'readout.c',
  'trace.c',
)

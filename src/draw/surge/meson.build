draw_sources += files(
  'drained.c',
  'envelope-chart.c',
  'section.c',
  'surge-overlay.c',
  'surge-plot.c',
  'traces.c',
)

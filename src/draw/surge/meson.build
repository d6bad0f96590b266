draw_sources += files(
  'envelope-chart.c',
  'section.c',
  'surge-overlay.c',
  'surge-plot.c',
  'traces.c',
)

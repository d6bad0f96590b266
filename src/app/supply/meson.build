app_sources += files(
  'demand-editor.c',
  'export-inp.c',
  'logic-page.c',
  'pattern-page.c',
  'pattern-row.c',
  'simulator.c',
  'supply-editor.c',
  'time-pane.c',
)

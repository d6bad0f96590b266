app_sources += files(
  'event-rows.c',
  'results-card.c',
  'runner.c',
  'safe-dialog.c',
  'schedule-row.c',
  'surge-pane.c',
  'surge-sidebar.c',
)

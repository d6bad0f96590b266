app_sources += files(
  'event-rows.c',
  'results-card.c',
  'safe-dialog.c',
  'schedule-row.c',
  'surge-pane.c',
  'surge-runs.c',
  'surge-sidebar.c',
)

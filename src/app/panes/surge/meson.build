app_sources += files(
  'event-cards.c',
  'event-rows.c',
  'forces-window.c',
  'results-card.c',
  'schedule-row.c',
  'stroke-rows.c',
  'surge-pane.c',
  'surge-runs.c',
  'surge-sidebar.c',
  'wave-player.c',
)

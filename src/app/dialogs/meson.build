app_sources += files(
  'export-inp.c',
  'goal-lists.c',
  'help-window.c',
  'preferences.c',
  'report-actions.c',
  'safe-dialog.c',
  'solve-for.c',
)

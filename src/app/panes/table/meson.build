app_sources += files(
  'table-columns.c',
  'table-edit.c',
  'table-keys.c',
  'table-pane.c',
  'table-rows.c',
  'table-view.c',
)

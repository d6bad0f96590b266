app_sources += files(
  'number-grid.c',
  'sheet-view.c',
  'table-columns.c',
  'table-edit.c',
  'table-import.c',
  'table-keys.c',
  'table-pane.c',
  'table-rows.c',
  'table-view.c',
)

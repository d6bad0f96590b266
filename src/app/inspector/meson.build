app_sources += files(
  'alternatives-row.c',
  'curves-row.c',
  'demand-editor.c',
  'element-page.c',
  'fittings-row.c',
  'fluid-rows.c',
  'pickers.c',
  'section-rows.c',
  'sidebar-focus.c',
  'sidebar.c',
  'suter-row.c',
)

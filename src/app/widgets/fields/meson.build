app_sources += files(
  'assumed-marks.c',
  'choice-row.c',
  'chosen-sliders.c',
  'field-row.c',
  'number-row.c',
  'pattern-row.c',
  'points-editor.c',
  'target.c',
  'text-row.c',
)

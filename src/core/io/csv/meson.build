core_sources += files(
  'cell-number.c',
  'cells.c',
  'column.c',
  'curve-reader.c',
  'element-reader.c',
  'find-columns.c',
  'id-column.c',
  'pattern-reader.c',
  'points-reader.c',
  'reader.c',
  'suter-reader.c',
)

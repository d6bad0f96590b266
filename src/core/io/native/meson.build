core_sources += files(
  'json-scan.c',
  'json-tree.c',
  'read.c',
  'record-read.c',
  'record-write.c',
  'variants.c',
  'write.c',
)

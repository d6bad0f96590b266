core_sources += files(
  'file-write.c',
  'file.c',
  'json-scan.c',
  'json-tree.c',
  'json-writer.c',
  'native-read.c',
  'native-write.c',
  'record-read.c',
  'record-write.c',
  'sheet.c',
  'text.c',
  'variants.c',
)

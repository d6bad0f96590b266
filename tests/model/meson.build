core_tests += {
  'model': files(
    'main.c',
    'test-assumed.c',
    'test-document.c',
    'test-files.c',
    'test-native.c',
    'test-units.c',
  ),
}

core_tests += {
  'inp': files(
    '../fuzz/targets.c',
    'main.c',
    'test-export.c',
    'test-findings.c',
    'test-layout.c',
    'test-quirks.c',
    'test-read.c',
  ),
}
window_tests += {'supply': window_harness + files('test-supply-window.c', 'test-table-window.c')}
window_tests += {'import': window_harness + files('test-import-window.c')}
benchmarks += {'table': window_harness + files('bench-table.c')}

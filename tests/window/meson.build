window_harness = files('harness.c', 'harness-find.c', 'harness-input.c', 'harness-leaks.c')

core_tests += {'catalogue': files('test-catalogue.c'), 'saving': files('test-saving.c')}
core_tests += {'tables': files('test-tables.c')}
window_tests += {
  'window': window_harness + files(
    'ladder.c',
    'test-files.c',
    'test-inspector.c',
    'test-teaching.c',
    'test-window.c',
  ),
  'arrival': window_harness + files('test-arrival.c'),
  'focus': window_harness + files('test-focus.c'),
  'sidebar': window_harness + files('test-sidebar.c'),
  'grids': window_harness + files('test-grids.c'),
  'portal': window_harness + files('test-portal.c'),
}
benchmarks += {'window': window_harness + files('bench-window.c', 'ladder.c')}

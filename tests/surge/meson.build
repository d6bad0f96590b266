core_tests += {
  'surge': files(
    'main.c',
    'random-station.c',
    'support.c',
    'test-accuracy.c',
    'test-devices.c',
    'test-machines.c',
    'test-networks.c',
    'test-runs.c',
    'test-safe.c',
    'test-stations.c',
  ),
}
benchmarks += {'surge': files('bench-surge.c', 'support.c')}
window_tests += {'surge-pane': files('test-pane.c') + window_harness}

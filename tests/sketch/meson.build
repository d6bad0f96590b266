draw_tests += {
  'sketch': files(
    'main.c',
    'test-assumptions.c',
    'test-edits.c',
    'test-random.c',
    'test-scene.c',
    'town.c',
  ),
}
window_tests += {'canvas': window_harness + files('test-canvas.c')}
benchmarks += {'canvas': window_harness + files('bench-canvas.c', 'town.c')}

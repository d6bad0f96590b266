core_tests += {
  'results': files(
    '../pump/support.c',
    'main.c',
    'test-datum.c',
    'test-low-water.c',
    'test-noise.c',
    'test-power.c',
    'test-pressure.c',
    'test-reverse.c',
    'test-slips.c',
    'test-time.c',
  ),
}
draw_tests += {'results-drawn': files('../pump/support.c', 'test-drawn.c')}
window_tests += {'results-window': window_harness + files('test-results-window.c')}

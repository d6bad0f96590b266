core_tests += {
  'steady': files(
    'main.c',
    'networks.c',
    'test-cases.c',
    'test-kernels.c',
    'test-physics.c',
    'test-properties.c',
    'test-simulate.c',
    'test-still.c',
  ),
}

executable('steady-probe', '../bench/probe.c',
  dependencies: core_dependency,
  build_by_default: false,
)

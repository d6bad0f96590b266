# The programs, as {'name': sources}.
core_tests = {
  'api': [files('core/api/test-api.c'), api_sources],
  'inp': files(
    'core/io/test-fuzz-findings.c',
    'core/io/test-inp-export.c',
    'core/io/test-inp-quirks.c',
    'core/io/test-inp-read.c',
    'core/sketch/test-auto-layout.c',
    'fuzz/targets.c',
    'support/inp-main.c',
  ),
  'model': files(
    'core/base/test-units.c',
    'core/io/test-files.c',
    'core/io/test-native.c',
    'core/model/test-assumed.c',
    'core/model/test-document.c',
    'support/model-main.c',
  ),
  'pump': files(
    'core/io/test-csv-curves.c',
    'core/results/test-results.c',
    'core/study/test-pump-design.c',
    'core/study/test-pump-study.c',
    'core/study/test-seek.c',
    'support/documents.c',
    'support/pump-main.c',
    'support/pump-station.c',
  ),
  'results': files(
    'core/base/test-datum.c',
    'core/results/test-low-water.c',
    'core/results/test-noise.c',
    'core/results/test-power.c',
    'core/results/test-pressure.c',
    'core/results/test-reverse.c',
    'core/results/test-slips.c',
    'core/study/test-seek-in-time.c',
    'support/documents.c',
    'support/results-main.c',
  ),
  'steady': files(
    'core/physics/test-physics.c',
    'core/steady/test-cases.c',
    'core/steady/test-kernels.c',
    'core/steady/test-properties.c',
    'core/steady/test-simulate.c',
    'core/steady/test-still.c',
    'support/networks.c',
    'support/steady-main.c',
  ),
  'surge': files(
    'core/study/test-safe.c',
    'core/surge/test-accuracy.c',
    'core/surge/test-devices.c',
    'core/surge/test-machines.c',
    'core/surge/test-networks.c',
    'core/surge/test-runs.c',
    'core/surge/test-stations.c',
    'support/surge-main.c',
    'support/surge-station.c',
    'support/surges.c',
  ),
  'catalogue': files('core/physics/test-catalogue.c'),
  'saving': files('core/base/test-saving.c'),
  'tables': files('core/io/test-csv-tables.c'),
}
draw_tests = {
  'calc': files(
    'core/teach/test-calc.c',
    'draw/calc/test-backwards.c',
    'draw/math/test-math.c',
    'draw/report/test-report.c',
  ),
  'results-drawn': files('draw/pump/test-drawn.c', 'support/documents.c'),
  'sketch': files(
    'core/sketch/test-assumptions.c',
    'core/sketch/test-edits.c',
    'draw/scene/test-random-edits.c',
    'draw/scene/test-scene.c',
    'support/sketch-main.c',
    'support/town.c',
  ),
  'steps': files(
    'core/study/test-profile.c',
    'core/teach/test-random-steps.c',
    'core/teach/test-steps.c',
    'draw/chart/test-chart.c',
    'support/steps-main.c',
  ),
}
window_tests = {
  'calc-window': files('app/dialogs/test-calc-window.c', 'app/window/test-examples.c'),
  'help': files('app/dialogs/test-help.c'),
  'supply': files('app/dialogs/test-supply.c', 'app/panes/test-table.c'),
  'import': files('app/window/test-import.c'),
  'pump-window': files('app/panes/test-pump.c'),
  'results-window': files('app/inspector/test-results.c'),
  'canvas': files('app/canvas/test-canvas.c'),
  'steps-window': files('app/panes/test-steps.c'),
  'surge-pane': files('app/panes/test-surge.c'),
  'window': files(
    'app/inspector/test-inspector.c',
    'app/session/test-files.c',
    'app/window/test-teaching.c',
    'app/window/test-window.c',
  ),
  'arrival': files('app/widgets/test-arrival.c'),
  'focus': files('app/window/test-focus.c'),
  'sidebar': files('app/inspector/test-sidebar.c'),
  'grids': files('app/widgets/test-grids.c'),
  'portal': files('app/window/test-portal.c'),
}
benchmarks = {
  'table': files('bench/bench-table.c'),
  'pump': files('bench/bench-pump.c', 'support/pump-station.c'),
  'canvas': files('bench/bench-canvas.c', 'support/town.c'),
  'surge': files('bench/bench-surge.c', 'support/surges.c'),
  'window': files('bench/bench-window.c'),
}

test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'print_stacktrace=1',
  'GSETTINGS_BACKEND': 'memory',
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data/settings',
  'GRADELINE': gradeline.full_path(),
  'GRADELINE_CLI': gradeline_cli.full_path(),
})
test_args = '-DGRL_SOURCE_ROOT="@0@"'.format(meson.project_source_root())
test_include = include_directories('.')

harness_library = static_library('harness',
  'support/harness.c',
  'support/harness-find.c',
  'support/harness-input.c',
  'support/harness-leaks.c',
  'support/ladder.c',
  c_args: test_args,
  dependencies: app_dependency.partial_dependency(compile_args: true, includes: true),
  include_directories: test_include,
  override_options: ['werror=false'] + quick_build,
  build_by_default: false,
)
harness_dependency = declare_dependency(link_with: harness_library, dependencies: app_dependency)

executable('steady-probe', 'bench/probe.c', dependencies: core_dependency, build_by_default: false)

foreach suite, group : {
  'core': [core_tests, core_dependency],
  'draw': [draw_tests, draw_dependency],
  'window': [window_tests, harness_dependency],
  'bench': [benchmarks, harness_dependency],
}
  foreach name, sources : group[0]
    program = executable((suite == 'bench' ? 'bench-' : 'test-') + name, sources,
      c_args: test_args,
      dependencies: group[1],
      include_directories: test_include,
      override_options: ['werror=false'] + quick_build,
      build_by_default: false,
    )
    if suite == 'window'
      test(name, files('with-display'), args: program, env: test_environment, suite: suite,
        protocol: 'tap', timeout: 300, depends: [gradeline, gradeline_cli])
    elif suite == 'bench'
      benchmark(name, files('with-display'), args: program, env: test_environment, timeout: 900)
    else
      test(name, program, env: test_environment, suite: suite, protocol: 'tap', timeout: 300,
        depends: gradeline_cli)
    endif
  endforeach
endforeach

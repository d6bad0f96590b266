# A program for each folder, and `folder:name` for tests that need a process of their own. The
# slowest come first, so that two cores end together. A window test that stops the watch for leaks
# is in its program's last file.
programs = {
  'core/surge': [
    'test-accuracy.c',
    'test-air.c',
    'test-chainage.c',
    'test-demands.c',
    'test-check-valves.c',
    'test-events.c',
    'test-devices.c',
    'test-forces.c',
    'test-machines.c',
    'test-networks.c',
    'test-quadrants.c',
    'test-restated.c',
    'test-runs.c',
    'test-sharing.c',
    'test-slams.c',
    'test-stated.c',
    'test-stations.c',
    'test-stores.c',
    'test-strokes.c',
  ],
  'core/study': [
    'test-profile.c',
    'test-pump-design.c',
    'test-pump-study.c',
    'test-safe.c',
    'test-sizing.c',
    'test-pump-systems.c',
    'test-seek.c',
    'test-stated-pumps.c',
  ],
  'app/panes': [
    'test-moody.c',
    'test-profile.c',
    'test-pump.c',
    'test-steps.c',
    'test-surge.c',
    'test-table.c',
    'test-time.c',
  ],
  'app/window:focus': ['test-focus.c'],
  'app/inspector': ['test-fluid.c', 'test-inspector.c', 'test-results.c', 'test-sidebar.c', 'test-stated.c', 'test-suter.c'],
  'app/dialogs': [
    'test-calc.c',
    'test-help.c',
    'test-pump.c',
    'test-report.c',
    'test-solve-for.c',
    'test-supply.c',
    'test-export-inp.c',
  ],
  'app/widgets': ['test-arrival.c', 'test-units.c', 'test-grids.c'],
  'app/canvas': ['test-canvas.c'],
  'app/window': [
    'test-window.c',
    'test-examples.c',
    'test-import.c',
    'test-teaching.c',
    'test-export.c',
  ],
  'app/session': ['test-session.c', 'test-runner.c', 'test-files.c'],
  'app/window:portal': ['test-portal.c'],
  'draw': [
    'base/test-placer.c',
    'calc/test-calc.c',
    'chart/test-chart.c',
    'math/test-math.c',
    'pump/test-pump.c',
    'report/test-report.c',
    'scene/test-random-edits.c',
    'scene/test-scene.c',
    'steps/test-steps.c',
    'surge/test-surge.c',
    'time/test-history.c',
  ],
  'cli': ['test-commands.c'],
  'core/api': ['test-api.c'],
  'core/base': [
    'test-saving.c',
    'test-search.c',
    'test-sheet.c',
    'test-text.c',
    'test-typed-quantities.c',
    'test-units.c',
  ],
  'core/io': ['test-csv-curves.c', 'test-csv-suter.c', 'test-csv-tables.c', 'test-native.c'],
  'core/io:inp': [
    'comma-locale.c',
    'test-fuzz-findings.c',
    'test-inp-export.c',
    'test-inp-quirks.c',
    'test-inp-read.c',
  ],
  'core/model': ['test-assumed.c', 'test-catalogue.c', 'test-document.c', 'test-fluid.c'],
  'core/physics': ['test-catalogue.c', 'test-liquids.c', 'test-physics.c', 'test-pump-equation.c'],
  'core/results': [
    'test-crests.c',
    'test-givens.c',
    'test-low-water.c',
    'test-noise.c',
    'test-power.c',
    'test-pressure.c',
    'test-results.c',
    'test-reverse.c',
    'test-slips.c',
    'test-sources.c',
  ],
  'core/sketch': [
    'test-assumptions.c',
    'test-auto-layout.c',
    'test-edits.c',
    'test-pump-rig.c',
    'test-restate.c',
    'test-stated.c',
  ],
  'core/steady': [
    'test-cases.c',
    'test-kernels.c',
    'test-properties.c',
    'test-simulate.c',
    'test-still.c',
  ],
  'core/teach': [
    'test-backwards.c',
    'test-calc-fill.c',
    'test-calc.c',
    'test-find.c',
    'test-random-stated.c',
    'test-random-steps.c',
    'test-stated-steps.c',
    'test-steps.c',
    'test-tex.c',
  ],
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
test_options = {
  'c_args': '-DGRL_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  'include_directories': include_directories('.'),
  'override_options': ['werror=false'] + quick_build,
  'build_by_default': false,
}

# Each library has a main. A program gets the first in its link, unless it has its own.
support_library = static_library('support',
  'fuzz/targets.c',
  'support/documents.c',
  'support/files.c',
  'support/main.c',
  'support/networks.c',
  'support/printed-working.c',
  'support/pumped-network.c',
  'support/station.c',
  'support/surges.c',
  'support/teaching.c',
  'support/test.c',
  'support/town.c',
  dependencies: core_dependency,
  kwargs: test_options,
)
harness_library = static_library('harness',
  'support/harness.c',
  'support/harness-find.c',
  'support/harness-input.c',
  'support/harness-leaks.c',
  'support/harness-main.c',
  'support/ladder.c',
  dependencies: app_dependencies,
  link_with: support_library,
  kwargs: test_options,
)
layers = {
  'core': {'link_with': support_library, 'dependencies': core_dependency},
  'draw': {'link_with': support_library, 'dependencies': draw_dependency},
  'cli': {'link_with': support_library, 'dependencies': core_dependency},
  'app': {'link_with': harness_library, 'dependencies': app_dependency},
}

foreach key, names : programs
  name = key.underscorify().replace('_', '-')
  layer = name.split('-')[0]
  sources = key == 'core/api' ? api_sources : []
  foreach file : names
    sources += key.split(':')[0] / file
  endforeach

  program = executable('test-' + name, sources, kwargs: test_options + layers[layer])
  how = {'env': test_environment, 'suite': layer, 'protocol': 'tap', 'timeout': 300}
  if layer == 'app'
    test(name, files('with-display'), args: program, depends: gradeline, kwargs: how)
  else
    test(name, program, depends: layer == 'cli' ? gradeline_cli : [], kwargs: how)
  endif
endforeach

foreach name : ['canvas', 'pump', 'surge', 'table', 'window']
  program = executable('bench-' + name, 'bench/bench-@0@.c'.format(name),
    kwargs: test_options + layers[name == 'surge' ? 'draw' : 'app'],
  )
  benchmark(name, files('with-display'), args: program, env: test_environment, timeout: 900)
endforeach
executable('steady-probe', 'bench/probe.c', dependencies: core_dependency, build_by_default: false)
executable('liquid-probe', 'bench/liquid-probe.c',
  dependencies: core_dependency,
  build_by_default: false,
)

# Each folder adds its programs to these, as {'name': sources}.
core_tests = {}
draw_tests = {}
window_tests = {}
benchmarks = {}

subdir('window')
subdir('model')
subdir('api')
subdir('help')
subdir('steady')
subdir('inp')
subdir('surge')
subdir('pump')
subdir('results')
subdir('sketch')
subdir('steps')
subdir('calc')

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

foreach suite, group : {
  'core': [core_tests, core_dependency],
  'draw': [draw_tests, draw_dependency],
  'window': [window_tests, app_dependency],
  'bench': [benchmarks, app_dependency],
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

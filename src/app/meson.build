app_dependencies = [
  draw_dependency,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('md4c', include_type: 'system'),
]

app_sources = []
subdir('session')
subdir('widgets')
subdir('widgets/fields')
subdir('dialogs')
subdir('dialogs/calc')
subdir('dialogs/pump')
subdir('dialogs/supply')
subdir('canvas')
subdir('inspector')
subdir('panes')
subdir('panes/pump')
subdir('panes/steps')
subdir('panes/surge')
subdir('panes/table')
subdir('panes/time')
subdir('window')

app_library = static_library('gradeline-app', app_sources,
  c_args: strict_args,
  dependencies: app_dependencies,
  override_options: quick_build,
)
# Resources register themselves, so the linker must not drop them.
resource_library = static_library('gradeline-resources', resources, dependencies: app_dependencies)
app_dependency = declare_dependency(
  link_with: app_library,
  link_whole: resource_library,
  dependencies: app_dependencies,
)

gradeline = executable('gradeline', 'main.c',
  c_args: [strict_args, locale_arg],
  dependencies: app_dependency,
  install: true,
)

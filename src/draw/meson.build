draw_dependencies = [
  core_dependency,
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
]

draw_sources = []
subdir('base')
subdir('chart')
subdir('math')
subdir('sheet')
subdir('scene')
subdir('profile')
subdir('moody')
subdir('pump')
subdir('surge')
subdir('time')
subdir('steps')
subdir('calc')
subdir('report')

draw_library = static_library('gradeline-draw', draw_sources,
  c_args: strict_args,
  dependencies: draw_dependencies,
)
draw_dependency = declare_dependency(link_with: draw_library, dependencies: draw_dependencies)

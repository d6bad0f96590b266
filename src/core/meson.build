suitesparse_include = []
foreach folder : [get_option('prefix') / 'include/suitesparse', '/usr/include/suitesparse']
  if suitesparse_include.length() == 0 and import('fs').is_dir(folder)
    suitesparse_include = [include_directories(folder, is_system: true)]
  endif
endforeach

core_dependencies = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('gsl', include_type: 'system'),
  cc.find_library('m'),
  declare_dependency(
    include_directories: suitesparse_include,
    dependencies: [cc.find_library('amd'), cc.find_library('ldl'), cc.find_library('cholmod')],
  ),
]

core_sources = []
subdir('base')
subdir('physics')
subdir('physics/catalogue')
subdir('surge/solver')
subdir('model')
subdir('steady')
subdir('results')
subdir('surge')
subdir('surge/devices')
subdir('study/profile')
subdir('study/pump')
subdir('study/sizing')
subdir('study')
subdir('sketch')
subdir('io/inp')
subdir('io/native')
subdir('io/csv')
subdir('io')
subdir('teach/equations')
subdir('teach/calc')
subdir('teach/steps')

core_library = static_library('gradeline-core', core_sources,
  c_args: strict_args,
  dependencies: core_dependencies,
  include_directories: src_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dependency = declare_dependency(
  link_with: core_library,
  dependencies: core_dependencies,
  include_directories: src_include,
)

subdir('api')

project('gradeline', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'buildtype=debugoptimized', 'warning_level=1'],
)

app_id = 'app.gradeline.Gradeline'
gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

add_project_arguments(
  '-DGETTEXT_PACKAGE="gradeline"',
  '-DGRL_APP_ID="@0@"'.format(app_id),
  '-DGRL_RESOURCES="/@0@/"'.format(app_id.replace('.', '/')),
  '-DGRL_VERSION="@0@"'.format(meson.project_version()),
  '-DG_LOG_DOMAIN="gradeline"',
  '-D_GNU_SOURCE',
  # Debian 12 is the floor.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # Records are read through their common head.
  '-fno-strict-aliasing',
  # Nothing reads errno after a maths call, and without it sqrt vectorises.
  '-fno-math-errno',
  language: 'c',
)

strict_args = cc.get_supported_arguments(
  '-Wextra', '-Wno-unused-parameter', '-Wno-missing-field-initializers', '-Wshadow',
  '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wno-format-nonliteral',
  '-Wundef', '-Wvla', '-Wwrite-strings', '-Wpointer-arith', '-Wno-psabi',
)

# Under a sanitizer, the window and the tests take longer to optimise than to run.
quick_build = get_option('b_sanitize') == 'none' ? [] : ['optimization=0']

# What is installed. Building just this target leaves out the tests.
product = []

subdir('data')
subdir('docs')
subdir('ui')
subdir('src')
subdir('po')
subdir('tests')

alias_target('product', [product, gradeline, gradeline_cli, public_library])

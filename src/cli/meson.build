cli_sources = files(
  'base/answer.c',
  'base/options.c',
  'base/progress.c',
  'calc.c',
  'convert.c',
  'curves.c',
  'main.c',
  'plot.c',
  'profile.c',
  'report.c',
  'seek.c',
  'simulate.c',
  'solve.c',
  'steps.c',
  'surge.c',
  'sweep.c',
)

gradeline_cli = executable('gradeline-cli', cli_sources,
  c_args: [strict_args, locale_arg],
  dependencies: draw_dependency,
  install: true,
)

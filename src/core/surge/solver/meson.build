core_sources += files(
  'boundaries.c',
  'cluster.c',
  'grid.c',
  'kernel.c',
  'march.c',
  'quadrants.c',
  'recorder.c',
  'rotor.c',
  'schedule.c',
  'settling.c',
  'storage.c',
)

core_sources += files(
  'air-valve.c',
  'chamber.c',
  'feed-tank.c',
  'relief-valve.c',
  'surge-tank.c',
  'vessels.c',
)

core_sources += files('air-valve.c', 'air-vessel.c', 'chamber.c', 'relief-valve.c', 'surge-tank.c')

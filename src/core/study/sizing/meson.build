core_sources += files('protection.c', 'safe-limits.c', 'safe.c', 'threshold.c', 'trials.c')

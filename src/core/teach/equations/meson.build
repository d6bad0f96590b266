core_sources += files('tex-plain.c', 'tex-tree.c', 'tex.c')

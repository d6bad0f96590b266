draw_sources += files('pages.c', 'report-sheets.c', 'report.c')

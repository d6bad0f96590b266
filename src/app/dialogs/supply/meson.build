app_sources += files('logic-page.c', 'pattern-page.c', 'supply-editor.c')

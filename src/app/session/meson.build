app_sources += files(
  'document-file.c',
  'draft.c',
  'opened-file.c',
  'runner.c',
  'session.c',
  'settings.c',
  'solve-queue.c',
)

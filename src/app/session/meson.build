app_sources += files(
  'document-file.c',
  'draft.c',
  'latest-job.c',
  'opened-file.c',
  'session.c',
  'settings.c',
  'solve-queue.c',
)

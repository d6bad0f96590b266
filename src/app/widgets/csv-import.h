/* Reads a pasted or opened table, and asks the user whatever its text leaves in doubt. */
#pragma once

#include "app/session/session.h"
#include "core/io/csv/reader.h"

typedef struct {
  char *text;
  char *name; /* of its file, or NULL */
  GrlCsvAnswers answers;
} GrlCsvInput;

typedef struct {
  /* One try at reading the text. It is called again after each answer. */
  void (*attempt) (gpointer owner, const GrlCsvInput *input, GrlCsvOutcome *outcome,
                   GError **error);
  /* For an error that no answer would get past. */
  void (*refused) (gpointer owner, const char *message);
  gboolean asks_units; /* where the text has none; else they are those on show */
} GrlImporter;

/* `owner` is a widget. */
void grl_csv_import_text (gpointer owner, GrlSession *session, const char *text,
                          const GrlImporter *importer);
void grl_csv_import_file (gpointer owner, GrlSession *session, const char *path,
                          const GrlImporter *importer);

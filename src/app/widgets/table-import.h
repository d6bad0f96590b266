/* Reads a pasted or opened table, and asks the user whatever its text leaves in doubt. */
#pragma once

#include "core/io/csv/reader.h"

#include <adwaita.h>

/* One try at reading the text. It is called again after each answer. */
typedef void (*GrlImportAttempt) (GtkWidget *owner, const char *text, const GrlCsvAnswers *answers,
                                  GrlCsvOutcome *outcome, gpointer data, GError **error);

/* For an error that no answer would get past. */
typedef void (*GrlImportRefused) (GtkWidget *owner, const GError *error, gpointer data);

typedef struct {
  GrlImportAttempt attempt;
  GrlImportRefused refused;
  gpointer data;
  GDestroyNotify free_data; /* may be NULL */
} GrlImporter;

/* `units` are the ones offered first. */
void grl_table_import (GtkWidget *owner, const char *text, const GrlCsvAnswers *answers,
                       const GrlUnits *units, const GrlImporter *importer);

/* Calls back only if the owner is still on show. */
typedef void (*GrlTextReceived) (gpointer owner, const char *text);
void grl_clipboard_read (GtkWidget *owner, GrlTextReceived received); /* empty if it has no text */

/* The elements that a row edits, and the field of theirs that it stands for. */
#pragma once

#include "core/model/address.h"

typedef struct {
  GrlKey *keys;
  guint count;           /* at least one */
  char *path;            /* or NULL */
  const GrlField *field; /* or NULL */
} GrlTarget;

/* NULL if there is a path and the first element has no such field. */
GrlTarget *grl_target_new (const GrlDocument *document, const GrlKey *keys, guint count,
                           const char *path);
GrlTarget *grl_target_copy (const GrlTarget *elements); /* without the field */
void grl_target_free (gpointer data);

/* The record of that element that holds the field, or NULL if it has gone. */
gconstpointer grl_target_record (const GrlTarget *target, const GrlDocument *document, guint index);

/* The number, flag or choice that all the elements share, else NaN. */
double grl_target_number (const GrlTarget *target, const GrlDocument *document, gboolean *mixed);

/* The text that they share, which may be empty. NULL if it differs. */
const char *grl_target_text (const GrlTarget *target, const GrlDocument *document);

/* With several elements, the error names the one at fault. Cancel the undo step on failure. */
gboolean grl_target_set_number (const GrlTarget *target, GrlDocument *document, double value,
                                const GrlUnits *units, GError **error);
gboolean grl_target_set_text (const GrlTarget *target, GrlDocument *document, const char *text,
                              GError **error);

/* Finds where JSON values lie in their text. json-glib reads the values, but it keeps no lines,
 * sets no limit on depth, and would hold a whole network as one tree. */
#pragma once

#include <glib.h>

typedef struct {
  const char *start, *end;
} GrlSpan;

/* Checks that the text, which ends in a zero byte, is one JSON value within the limits. On failure
 * the span starts at the fault. */
gboolean grl_json_scan_check (const char *text, GrlSpan *value, GError **error);

/* Steps through a checked object or array. Start with `item` empty. `name`, optional, is in quotes.
 */
gboolean grl_json_scan_next (GrlSpan container, GrlSpan *name, GrlSpan *item);

/* The member at a dotted path in a checked object, or failing that the nearest thing around it. */
GrlSpan grl_json_scan_find (GrlSpan object, const char *path);

gboolean grl_json_scan_is_named (GrlSpan name, const char *word, gsize size);

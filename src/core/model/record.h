/* Records: plain C data that the table of fields describes. A number that is not given is NaN.
 * Text, points and lists that are not given are NULL. A record owns all that it points to. */
#pragma once

#include "core/base/points.h"
#include "core/model/kinds.h"

/* Names an element for the life of its document, through undo, renaming and snapshots. */
typedef guint32 GrlKey;
#define GRL_NO_KEY ((GrlKey) 0)
#define GRL_SETTINGS_KEY ((GrlKey) 1)

/* Far past any real value, and far short of overflow in the loss laws. */
#define GRL_LARGEST_VALUE 1e20

/* `unknown` is a JSON object of the fields that this version does not know, kept for saving. */
#define GRL_RECORD_HEAD \
  GrlKind kind;         \
  char *unknown

/* Change `id` through grl_document_rename only. Notes and the settings have none.
 * `assumed` has a bit for each field of the kind: see assumed.h. */
#define GRL_ELEMENT_HEAD      \
  GRL_RECORD_HEAD;            \
  gatomicrefcount references; \
  GrlKey key;                 \
  guint64 assumed;            \
  char *id;                   \
  char *tag;                  \
  char *description

typedef struct {
  GRL_RECORD_HEAD;
} GrlRecord;

typedef struct {
  GRL_ELEMENT_HEAD;
} GrlElement;

/* A record with every field at its file default. Required numbers are NaN. */
gpointer grl_record_new (GrlKind kind);
gpointer grl_record_copy (gconstpointer record); /* deep */
void grl_record_free (gpointer record);          /* for a record that no document holds */
gboolean grl_record_equal (gconstpointer a, gconstpointer b);

/* Passes every key that a record or its lists refer to through `map`. */
typedef GrlKey (*GrlKeyMap) (GrlKey key, gconstpointer data);
void grl_record_map_keys (gpointer record, GrlKeyMap map, gconstpointer data);

/* Replaces a text member. Empty text becomes NULL. */
void grl_text_set (char **member, const char *text);

/* A list is a GPtrArray of records that frees its items. */
static inline guint
grl_list_length (const GPtrArray *list)
{
  return list ? list->len : 0;
}

/* Appends a new record at its defaults, and returns it. */
gpointer grl_list_add (GPtrArray **list, GrlKind kind);

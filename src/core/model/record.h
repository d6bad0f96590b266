/* Records: plain C data that the table of fields describes. A number that is not given is NaN.
 * Text, points and lists that are not given are NULL. A record owns all that it points to. */
#pragma once

#include <glib.h>
#include <math.h>

/* Names an element for the life of its document, through undo, renaming and snapshots. */
typedef guint32 GrlKey;
#define GRL_NO_KEY ((GrlKey) 0)
#define GRL_SETTINGS_KEY ((GrlKey) 1)

typedef enum {
  /* Elements, which have keys. */
  GRL_KIND_JUNCTION,
  GRL_KIND_RESERVOIR,
  GRL_KIND_TANK,
  GRL_KIND_OUTLET,
  GRL_KIND_PIPE,
  GRL_KIND_PUMP,
  GRL_KIND_VALVE,
  GRL_KIND_TURBINE,
  GRL_KIND_NOTE,
  GRL_KIND_SETTINGS,
  /* Items of an element's lists. */
  GRL_KIND_FITTING,
  GRL_KIND_CANDIDATE,
  GRL_KIND_DEMAND,
  GRL_KIND_PATTERN,
  GRL_KIND_CONTROL,
  GRL_KIND_RULE,
  GRL_KIND_CONDITION,
  GRL_KIND_ACTION,
  GRL_KIND_KEPT_SECTION,
  GRL_KIND_SLIDER,
  GRL_KIND_VARIANT,
  GRL_N_KINDS
} GrlKind;

#define GRL_KIND_BIT(kind) (1U << (kind))
#define GRL_NODE_KINDS 0x0FU
#define GRL_LINK_KINDS 0xF0U

static inline gboolean
grl_kind_is_node (GrlKind kind)
{
  return (GRL_KIND_BIT (kind) & GRL_NODE_KINDS) != 0;
}

static inline gboolean
grl_kind_is_link (GrlKind kind)
{
  return (GRL_KIND_BIT (kind) & GRL_LINK_KINDS) != 0;
}

const char *grl_kind_name (GrlKind kind);  /* as in files: "pipe" */
const char *grl_kind_label (GrlKind kind); /* translated: "Pipe" */

/* The kind of that name among `allowed` (GRL_KIND_BITs). */
gboolean grl_kind_parse (const char *name, guint allowed, GrlKind *kind, GError **error);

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

typedef struct {
  double x, y;
} GrlPoint;

/* Points are a GArray of GrlPoint. */
static inline guint
grl_points_length (const GArray *points)
{
  return points ? points->len : 0;
}

static inline GrlPoint *
grl_points_at (const GArray *points, guint index)
{
  return &g_array_index (points, GrlPoint, index);
}

void grl_points_append (GArray **points, double x, double y);
void grl_points_set (GArray **points, const GrlPoint *values, guint count);
void grl_points_copy (GArray **points, const GArray *from);

/* A list is a GPtrArray of records that frees its items. */
static inline guint
grl_list_length (const GPtrArray *list)
{
  return list ? list->len : 0;
}

/* Appends a new record at its defaults, and returns it. */
gpointer grl_list_add (GPtrArray **list, GrlKind kind);

/* The kinds of record, and what the model knows of each.
 *
 * Each layer builds its own table from the two lists below, by pasting the name into those of its
 * rows or functions. So a kind that a layer does not describe fails to compile. */
#pragma once

#include <glib.h>

#define GRL_EACH_NODE_KIND(X) \
  X (JUNCTION, junction)      \
  X (RESERVOIR, reservoir)    \
  X (TANK, tank)              \
  X (OUTLET, outlet)          \
  X (GAUGE, gauge)

#define GRL_EACH_LINK_KIND(X) \
  X (PIPE, pipe)              \
  X (PUMP, pump)              \
  X (VALVE, valve)            \
  X (TURBINE, turbine)        \
  X (EQUIPMENT, equipment)

#define GRL_KIND_ENTRY(NAME, name) GRL_KIND_##NAME,
typedef enum {
  /* Elements, which have keys. Those before the note make up the network. */
  GRL_EACH_NODE_KIND (GRL_KIND_ENTRY) GRL_EACH_LINK_KIND (GRL_KIND_ENTRY) GRL_KIND_NOTE,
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
  GRL_KIND_EVENT,
  GRL_N_KINDS
} GrlKind;

G_STATIC_ASSERT (GRL_N_KINDS <= 32);
#define GRL_KIND_BIT(kind) (1U << (kind))
#define GRL_OR_KIND_BIT(NAME, name) | GRL_KIND_BIT (GRL_KIND_##NAME)
enum {
  GRL_NODE_KINDS = 0 GRL_EACH_NODE_KIND (GRL_OR_KIND_BIT),
  GRL_LINK_KINDS = 0 GRL_EACH_LINK_KIND (GRL_OR_KIND_BIT),
};

/* A row of a layer's table, which points to its `pipe_kind`, `pump_kind` and so on. */
#define GRL_KIND_ROW(NAME, name) [GRL_KIND_##NAME] = &name##_kind,

/* Code that suits any element with a trait asks for the trait. It names a kind only to get at that
 * kind's own data. */
typedef enum {
  GRL_TRAIT_BOUNDARY = 1 << 0, /* a node whose head is given, and whose flow is found */
  GRL_TRAIT_VESSEL = 1 << 1,   /* a node with a water surface: see grl_node_surface */
  GRL_TRAIT_JET = 1 << 2,      /* a node at which the water leaves with its velocity head */
  GRL_TRAIT_LENGTH = 1 << 3,   /* a link that is a line; the others are symbols at a point */
  GRL_TRAIT_BORE = 1 << 4,     /* a link that may have a bore, and so a velocity */
  GRL_TRAIT_MACHINE = 1 << 5,  /* a link that gives or takes shaft work */
} GrlTrait;

/* What the ratios of an element's surge event are of. */
typedef enum { GRL_EVENT_NONE, GRL_EVENT_OPENING, GRL_EVENT_SPEED, GRL_EVENT_DEMAND } GrlEventSort;

/* Text is untranslated. Only nodes and links have what follows `size`. */
typedef struct {
  const char *name;  /* in files: "pipe" */
  const char *label; /* "Pipe" */
  gsize size;
  const char *plural, *add_label; /* "Pipes", "Add Pipe" */
  const char *id_prefix;          /* "P" */
  const char *how_to_draw;
  char shortcut; /* of its tool; with none, the tool is under More */
  guint traits;
  GrlEventSort event;
  const char *usual_field; /* the one that people vary first; optional */
  gboolean (*check) (gconstpointer element, GError **error); /* across its fields; optional */
  void (*fill_typical) (gpointer element); /* what is not a number in the table; optional */
} GrlKindInfo;

const GrlKindInfo *grl_kind_info (GrlKind kind);

static inline gboolean
grl_kind_has (GrlKind kind, GrlTrait trait)
{
  return (grl_kind_info (kind)->traits & trait) != 0;
}

/* The GRL_KIND_BITs of those that take that sort of event. */
guint grl_kinds_with_event (GrlEventSort event);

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

static inline gboolean
grl_kind_is_vessel (GrlKind kind)
{
  return grl_kind_has (kind, GRL_TRAIT_VESSEL);
}

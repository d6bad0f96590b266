#include "app/panes/surge/event-cards.h"

#include "app/panes/surge/event-rows.h"
#include "app/session/adopt-event.h"
#include "app/widgets/template.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

/* A large network's cards stay short. The inspector reaches the rest. */
#define MAX_GROUPS 12
#define MAX_NAMED 3 /* in a card's title */

typedef struct {
  GrlSession *session; /* the sidebar holds it */
  GArray *events;      /* the keys of all elements with one */
  GArray *keys;        /* of the card's own */
  guint index;         /* in their timelines */
} Card;

static void
card_free (gpointer data)
{
  Card *card = data;

  g_array_unref (card->events);
  g_array_unref (card->keys);
  g_free (card);
}

static const GrlElement *
element_at (const GrlDocument *document, const GArray *keys, guint index)
{
  return grl_document_element (document, g_array_index (keys, GrlKey, index));
}

/* Not if they are drawn, as a chart edits one element. */
static gboolean
are_same_ramp (const GArray *a, const GArray *b)
{
  if (!a || !b)
    return a == b;
  for (guint i = 0; i < 2; i++)
    if (a->len != 2 || b->len != 2 || grl_points_at (a, i)->x != grl_points_at (b, i)->x ||
        grl_points_at (a, i)->y != grl_points_at (b, i)->y)
      return FALSE;
  return TRUE;
}

static gboolean
share_cards (const GrlElement *one, const GrlElement *other)
{
  g_autoptr (GArray) a = grl_timeline (one), b = grl_timeline (other);

  if (a->len != b->len || !grl_timeline_trips (one))
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (GRL_TIMED (a, i)->start != GRL_TIMED (b, i)->start ||
        !are_same_ramp (GRL_TIMED (a, i)->schedule, GRL_TIMED (b, i)->schedule))
      return FALSE;
  return TRUE;
}

/* A GArray of GrlKey for each set of elements that share their cards. */
static GPtrArray *
group_events (const GrlDocument *document, const GArray *events)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < events->len; i++) {
    const GrlElement *element = element_at (document, events, i);
    guint group = 0;
    while (group < groups->len &&
           !share_cards (element, element_at (document, groups->pdata[group], 0)))
      group++;
    if (group == MAX_GROUPS)
      continue;
    if (group == groups->len)
      g_ptr_array_add (groups, g_array_new (FALSE, FALSE, sizeof (GrlKey)));
    g_array_append_val (groups->pdata[group], element->key);
  }
  return groups;
}

void
grl_event_cards_outline (const GrlDocument *shown, const GArray *events, GString *outline)
{
  g_autoptr (GPtrArray) groups = group_events (shown, events);

  for (guint group = 0; group < groups->len; group++) {
    const GArray *keys = groups->pdata[group];
    for (guint i = 0; i < keys->len; i++) {
      const GrlElement *element = element_at (shown, keys, i);
      g_string_append_printf (outline, "\n%u %u %s %d", group, element->key, element->id,
                              element->kind);
      grl_event_rows_outline (element, outline);
    }
  }
}

static void
on_remove (Card *card)
{
  GrlDocument *document = grl_session_begin (card->session, _ ("Remove Event"));

  for (guint i = 0; i < card->keys->len; i++) {
    const GrlElement *element = element_at (document, card->keys, i);
    g_autoptr (GArray) timeline = element ? grl_timeline (element) : NULL;
    if (element && card->index < timeline->len)
      grl_timeline_remove (grl_document_edit (document, element->key),
                           *GRL_TIMED (timeline, card->index));
  }
  grl_session_commit (card->session);
}

static void
on_add (Card *card)
{
  GrlDocument *document = grl_session_begin (card->session, _ ("Add Event"));
  const GrlElement *first = element_at (document, card->keys, 0);
  GrlKey key = first ? first->key : GRL_NO_KEY;

  grl_events_adopt (document, card->session, card->events);
  if (first && grl_event_is_set (grl_event_of (grl_document_element (document, key)))) {
    grl_event_add_usual (document, grl_session_solution (card->session), key);
    g_autoptr (GArray) timeline = grl_timeline (grl_document_element (document, key));
    const GrlTimedEvent *added = GRL_TIMED (timeline, timeline->len - 1);
    for (guint i = 1; i < card->keys->len; i++)
      if (element_at (document, card->keys, i))
        grl_timeline_add (grl_document_edit (document, g_array_index (card->keys, GrlKey, i)),
                          added->schedule ? grl_points_at (added->schedule, 0) : NULL,
                          grl_points_length (added->schedule), added->start);
  }
  grl_session_commit (card->session);
}

/* The box remembers it, for when the cards are made again. */
static void
on_expanded (AdwExpanderRow *row, GParamSpec *spec, GObject *box)
{
  g_object_set_data (box, "expanded", GINT_TO_POINTER (adw_expander_row_get_expanded (row)));
}

static char *
name_card (const GrlDocument *document, const Card *card)
{
  g_autoptr (GString) ids = g_string_new (NULL);

  if (card->keys->len > MAX_NAMED)
    return g_strdup_printf (card->index ? _ ("Then at %u pumps") : _ ("Event at %u pumps"),
                            card->keys->len);
  for (guint i = 0; i < card->keys->len; i++)
    g_string_append_printf (ids, "%s%s", i ? ", " : "", element_at (document, card->keys, i)->id);
  /* Translators: the title of a later event, at the elements that are named. */
  return g_strdup_printf (card->index ? _ ("Then at %s") : _ ("Event at %s"), ids->str);
}

/* Takes the card. */
static void
add_card (GtkBox *box, const GrlDocument *shown, Card *card, gboolean last, GtkWidget *suggestion)
{
  g_autofree char *title = name_card (shown, card);
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (GRL_RESOURCES "panes/surge/event-card.ui");
  GObject *event = gtk_builder_get_object (builder, "event");
  GtkListBox *list = GTK_LIST_BOX (gtk_builder_get_object (builder, "card"));
  AdwExpanderRow *more = ADW_EXPANDER_ROW (gtk_builder_get_object (builder, "more"));
  GObject *remove = gtk_builder_get_object (builder, "remove_event");
  GObject *add = gtk_builder_get_object (builder, "add_later_event");
  g_autofree char *name = g_strdup_printf ("event-%u", card->index);

  gtk_widget_set_name (GTK_WIDGET (event), name);
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "title")), title);
  g_object_set_data_full (event, "card", card, card_free);
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (on_remove), card);
  g_signal_connect_swapped (add, "clicked", G_CALLBACK (on_add), card);
  gtk_widget_set_visible (GTK_WIDGET (add), last);
  g_object_bind_property (suggestion, "visible", remove, "visible",
                          G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  grl_event_rows_add (card->session, card->keys, card->index, list, more);
  if (card->index == 0) {
    adw_expander_row_set_expanded (more, g_object_get_data (G_OBJECT (box), "expanded") != NULL);
    g_signal_connect_object (more, "notify::expanded", G_CALLBACK (on_expanded), box, 0);
  }
  gtk_list_box_append (list, GTK_WIDGET (more));
  gtk_box_append (box, GTK_WIDGET (event));
}

/* Tells a card from the others, when they are made again. */
static char *
identify (GtkWidget *widget)
{
  const Card *card = g_object_get_data (G_OBJECT (widget), "card");
  return g_strdup_printf ("%u %u", g_array_index (card->keys, GrlKey, 0), card->index);
}

/* Pumps that part company get new cards too, so it is the one that is latest in its timeline. */
static GtkWidget *
find_added (GtkBox *box, GHashTable *before)
{
  GtkWidget *added = NULL;
  guint count = 0, latest = 0;

  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (box)); child;
       child = gtk_widget_get_next_sibling (child), count++) {
    const Card *card = g_object_get_data (G_OBJECT (child), "card");
    g_autofree char *identity = identify (child);
    if (!g_hash_table_contains (before, identity) && card->index >= latest) {
      added = child;
      latest = card->index;
    }
  }
  return count > g_hash_table_size (before) ? added : NULL;
}

GtkWidget *
grl_event_cards_fill (GtkBox *box, GrlSession *session, const GrlDocument *shown, GArray *events,
                      GtkWidget *suggestion)
{
  g_autoptr (GPtrArray) groups = group_events (shown, events);
  g_autoptr (GHashTable) before = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box)));) {
    g_hash_table_add (before, identify (child));
    gtk_box_remove (box, child);
  }
  for (guint group = 0; group < groups->len; group++) {
    GArray *keys = groups->pdata[group];
    g_autoptr (GArray) timeline = grl_timeline (element_at (shown, keys, 0));
    for (guint i = 0; i < timeline->len; i++) {
      Card card = {session, g_array_ref (events), g_array_ref (keys), i};
      add_card (box, shown, g_memdup2 (&card, sizeof card), i + 1 == timeline->len, suggestion);
    }
  }
  return g_hash_table_size (before) > 0 ? find_added (box, before) : NULL;
}

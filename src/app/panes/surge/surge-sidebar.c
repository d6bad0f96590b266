#include "app/panes/surge/surge-sidebar.h"

#include "app/dialogs/safe-dialog.h"
#include "app/panes/surge/event-cards.h"
#include "app/panes/surge/forces-window.h"
#include "app/panes/surge/stroke-rows.h"
#include "app/session/adopt-event.h"
#include "app/session/session-control.h"
#include "app/widgets/fields/choice-row.h"
#include "app/widgets/fields/chosen-sliders.h"
#include "app/widgets/fields/field-row.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/rows.h"
#include "app/widgets/template.h"
#include "core/base/quantity-text.h"
#include "core/results/problem-runs.h"
#include "core/study/sizing/protection.h"
#include "core/surge/crests.h"
#include "core/surge/events.h"
#include "core/surge/line.h"

#include <glib/gi18n-lib.h>

/* A large network's menu and cards stay short. The inspector reaches the rest. */
#define MAX_LISTED 12
#define MAX_UNFOLDED 2
#define MAX_NOTES 3

struct _GrlSurgeSidebar {
  GtkBox parent;
  GtkBox *events;
  GtkWidget *outcome, *suggestion, *more_notes, *inset;
  GtkCheckButton *keep_suggestion;
  GtkLabel *assumptions, *folded_notes;
  GtkListBox *protection, *stroke_times, *results, *own_results, *estimates, *settings;
  GrlNumberRow *duration, *time_step;

  GrlSession *session;
  GrlSolution *solution;
  GrlKey junction;       /* that the Protection row acts on */
  char *outline;         /* of the rows on show */
  GrlSurgeLimits limits; /* as last typed in Solve For… */
  guint update_source;
};

G_DEFINE_FINAL_TYPE (GrlSurgeSidebar, grl_surge_sidebar, GTK_TYPE_BOX)

static GArray *
list_events (GrlSurgeSidebar *self)
{
  return grl_events_list (self->solution ? grl_solution_document (self->solution)
                                         : grl_session_document (self->session));
}

static const GrlDevice *
device_of (const GrlDocument *document, GrlKey key)
{
  const GrlNode *node = grl_document_element_of (document, key, GRL_KIND_JUNCTION);
  return node ? &node->junction.device : NULL;
}

/* The selected junction, or else the one at which the main begins. */
static GrlKey
choose_junction (GrlSurgeSidebar *self, const GArray *events)
{
  const GrlDocument *document = grl_session_document (self->session);
  GrlKey key = grl_session_selected (self->session);
  if (!device_of (document, key) && self->solution && events->len > 0)
    grl_surge_event_line (self->solution, g_array_index (events, GrlKey, 0), &key);
  return device_of (document, key) ? key : GRL_NO_KEY;
}

static const GrlChoice *
device_choices (const GrlDocument *document, GrlKey junction)
{
  const GrlField *field = grl_document_field (document, junction, "device.type", NULL, NULL);
  return field ? field->choices : NULL;
}

static void
list_devices (const GrlDocument *document, GMenu *menu, const GrlUnits *units, gpointer data)
{
  const GrlChoice *choices = device_choices (document, GRL_SURGE_SIDEBAR (data)->junction);
  for (int i = 0; choices && choices[i].name; i++)
    grl_choice_menu_append (menu, _ (choices[i].label), i);
}

static int
get_device (const GrlDocument *document, GString *text, gpointer data)
{
  GrlKey junction = GRL_SURGE_SIDEBAR (data)->junction;
  const GrlDevice *device = device_of (document, junction);
  if (!device)
    return -1;
  g_string_assign (text, _ (device_choices (document, junction)[device->type].label));
  return device->type;
}

static gboolean
set_device (GrlDocument *document, int type, gpointer data, GError **error)
{
  GrlSurgeSidebar *self = data;
  const GrlDevice *device = device_of (document, self->junction);
  g_autoptr (GArray) events = list_events (self);
  if (!device || (int) device->type == type)
    return TRUE;

  /* Protection is against something, so it keeps a suggested event. */
  grl_surge_protect (document, grl_session_solution (self->session), self->junction, type);
  grl_events_adopt (document, self->session, events);
  return TRUE;
}

static GtkWidget *
size_row_new (GrlSurgeSidebar *self, const GrlNode *node, const char *path)
{
  GtkWidget *row = grl_field_row_new (self->session, &node->key, 1, path, TRUE);
  grl_slider_star_add (GRL_NUMBER_ROW (row), self->session, node->key, path);
  return row;
}

/* It stands over the size of a device at another junction. */
static GtkWidget *
caption_row_new (GrlSurgeSidebar *self, const GrlNode *node)
{
  const GrlChoice *choices = device_choices (grl_session_document (self->session), node->key);
  /* Translators: a device or a field, and its place, as in "Air valve at J1". */
  g_autofree char *text =
      g_strdup_printf (_ ("%s at %s"), _ (choices[grl_node_device (node)].label), node->id);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                   PANGO_ELLIPSIZE_MIDDLE, "margin-start", 12, "margin-top", 4,
                                   "margin-bottom", 4, NULL);

  gtk_widget_add_css_class (label, "caption-heading");
  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", FALSE, "focusable",
                       FALSE, NULL);
}

static void
add_protection_row (GrlSurgeSidebar *self, GtkWidget *fold, GtkWidget *row)
{
  if (fold)
    adw_expander_row_add_row (ADW_EXPANDER_ROW (fold), row);
  else
    gtk_list_box_append (self->protection, row);
}

/* Many devices would push the results out of sight, so all but the chosen one fold away. */
static void
add_size_rows (GrlSurgeSidebar *self, const GPtrArray *protected)
{
  GtkWidget *others = NULL;

  for (guint i = 0; i < protected->len; i++) {
    const GrlNode *node = protected->pdata[i];
    GtkWidget *row =
        size_row_new (self, node, grl_device_info (grl_node_device (node))->size_field);
    if (!others && node->key != self->junction && protected->len > MAX_UNFOLDED) {
      others =
          g_object_new (ADW_TYPE_EXPANDER_ROW, "title", i ? _ ("Other Devices") : _ ("Devices"),
                        "name", "other-devices", NULL);
      gtk_list_box_append (self->protection, others);
    }
    if (node->key != self->junction)
      add_protection_row (self, others, caption_row_new (self, node));
    add_protection_row (self, others, row);
    if (node->key == self->junction && grl_node_device (node) == GRL_DEVICE_BLADDER_VESSEL)
      gtk_list_box_append (self->protection, size_row_new (self, node, "device.precharge"));
  }
}

/* An air valve that stands open at a part-full leg is a free surface, whatever its size. */
static gboolean
plays_part (GrlSurgeSidebar *self, const GrlNode *node)
{
  return grl_node_device (node) != GRL_DEVICE_NONE &&
         !(self->solution && grl_surge_is_on_leg (self->solution, node->key));
}

/* The junctions that have a device, with the chosen one first. */
static GPtrArray *
list_protected (GrlSurgeSidebar *self)
{
  const GrlDocument *document = grl_session_document (self->session);
  GPtrArray *nodes = g_ptr_array_new ();
  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if (plays_part (self, node) && (nodes->len < MAX_LISTED || node->key == self->junction))
      g_ptr_array_insert (nodes, node->key == self->junction ? 0 : -1, (gpointer) node);
  }
  return nodes;
}

static void
fill_protection (GrlSurgeSidebar *self, const GPtrArray *protected)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->protection, 0));)
    gtk_list_box_remove (self->protection, GTK_WIDGET (row));
  gtk_widget_set_visible (GTK_WIDGET (self->protection),
                          self->junction != GRL_NO_KEY || protected->len > 0);

  if (self->junction != GRL_NO_KEY) {
    const GrlNode *node = grl_document_node (grl_session_document (self->session), self->junction);
    g_autofree char *title = g_strdup_printf (_ ("Protection at %s"), node->id);
    GtkWidget *row = grl_choice_row_new (
        self->session, title, &(GrlChoiceAccess){list_devices, get_device, set_device, self});
    gtk_widget_set_name (row, "protection");
    gtk_list_box_append (self->protection, row);
  }
  add_size_rows (self, protected);
}

static gboolean
update_rows (gpointer data)
{
  GrlSurgeSidebar *self = data;
  const GrlDocument *document = grl_session_document (self->session);
  const GrlDocument *shown = self->solution ? grl_solution_document (self->solution) : document;
  g_autoptr (GArray) events = list_events (self);
  g_autoptr (GString) outline = g_string_new (NULL);

  self->update_source = 0;
  gtk_widget_set_visible (self->suggestion, !grl_events_any (document) && events->len > 0);
  self->junction = choose_junction (self, events);
  g_autoptr (GPtrArray) protected = list_protected (self);
  grl_event_cards_outline (shown, events, outline);
  gsize events_end = g_string_append_c (outline, '\f')->len;
  g_string_append (outline, self->junction ? grl_document_node (document, self->junction)->id : "");
  for (guint i = 0; i < protected->len; i++) {
    const GrlNode *node = protected->pdata[i];
    g_string_append_printf (outline, "\n%u %s %d", node->key, node->id, grl_node_device (node));
  }

  if (!self->outline || strncmp (outline->str, self->outline, events_end) != 0) {
    GtkWidget *added =
        grl_event_cards_fill (self->events, self->session, shown, events, self->suggestion);
    if (added && self->outline && grl_events_any (document))
      grl_scroll_to_new (added);
  }
  if (g_strcmp0 (outline->str, self->outline) != 0)
    fill_protection (self, protected);
  g_free (self->outline);
  self->outline = g_strdup (outline->str);
  return G_SOURCE_REMOVE;
}

void
grl_surge_sidebar_set_case (GrlSurgeSidebar *self, GrlSolution *solution)
{
  GrlSolution *old = self->solution;
  self->solution = solution ? grl_solution_ref (solution) : NULL;
  g_clear_pointer (&old, grl_solution_unref);

  /* Later, as the edit may have come from a row that is about to go. Rows stay put in a drag. */
  if (!self->update_source && !grl_session_is_editing (self->session) &&
      !grl_session_is_stale (self->session))
    self->update_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, update_rows, self, NULL);
}

gboolean
grl_surge_sidebar_keeps_suggestion (GrlSurgeSidebar *self)
{
  return gtk_check_button_get_active (self->keep_suggestion);
}

static void
add_note (GString *text, const char *note)
{
  g_string_append_printf (text, "%s%s", text->len ? "\n\n" : "", note);
}

/* Doubts about the result always show. Hints fold away after the first few. */
static void
list_assumptions (GrlSurgeSidebar *self, const GrlSurge *surge)
{
  g_autoptr (GString) text = g_string_new (NULL), folded = g_string_new (NULL);
  guint hints = 0;

  if (surge && surge->overrun)
    add_note (text, surge->overrun->message);
  for (guint i = 0; surge && i < surge->problems->len; i++) {
    const GrlProblem *problem = surge->problems->pdata[i];
    if (g_str_equal (problem->code, "short-run") || g_str_equal (problem->code, "coarse-step") ||
        g_str_equal (problem->code, "instant-valve"))
      add_note (text, problem->message);
    else if (problem->severity == GRL_SEVERITY_HINT && !grl_problem_continues (surge->problems, i))
      add_note (hints++ < MAX_NOTES ? text : folded, problem->message);
  }
  add_note (folded->len ? folded : text, _ ("Surge heads and pressures are total ones."));
  grl_label_show (self->assumptions, text->str);
  grl_label_update (self->folded_notes, folded->str);
  gtk_widget_set_visible (self->more_notes, folded->len > 0);
}

void
grl_surge_sidebar_set_results (GrlSurgeSidebar *self, const GrlSurgeResults *results)
{
  const GrlSurge *surge = results->surge;
  const GrlUnits *units = results->units;
  const GrlNode *selected =
      grl_document_node (grl_session_document (self->session), results->selected);

  gtk_widget_set_visible (self->inset, surge && plays_part (self, selected));
  grl_surge_results_show_own (self->own_results, results);
  grl_stroke_rows_update (self->stroke_times, self->session, surge);
  gtk_widget_set_visible (self->outcome, surge != NULL);
  grl_surge_results_show (self->results, self->estimates, results);
  grl_forces_window_offer (self->results, self->session, surge);
  list_assumptions (self, surge);
  grl_number_row_set_placeholder (self->duration,
                                  surge ? grl_show (units, GRL_QUANTITY_TIME, surge->duration).text
                                        : _ ("Automatic"));
  grl_number_row_set_placeholder (self->time_step,
                                  surge ? grl_show (units, GRL_QUANTITY_TIME, surge->time_step).text
                                        : _ ("Automatic"));
}

static void
clear_results (GrlSurgeSidebar *self)
{
  grl_surge_sidebar_set_results (self,
                                 &(GrlSurgeResults){.units = grl_session_units (self->session)});
}

GtkWidget *
grl_surge_sidebar_get_inset (GrlSurgeSidebar *self)
{
  return self->inset;
}

static gboolean
offer_event (GMenu *menu, const GrlSolution *solution, const GArray *events,
             const GrlElement *element)
{
  if (!grl_event_is_possible (solution, element->key))
    return FALSE;
  gboolean again = FALSE;
  for (guint i = 0; i < events->len; i++)
    again |= g_array_index (events, GrlKey, i) == element->key;
  g_autofree char *label = g_strdup_printf (again ? _ ("%s (%s), later") : "%s (%s)", element->id,
                                            grl_kind_label (element->kind));
  grl_choice_menu_append (menu, label, (int) element->key);
  return TRUE;
}

static void
list_candidates (const GrlDocument *document, GMenu *menu, const GrlUnits *units, gpointer data)
{
  GrlSurgeSidebar *self = data;
  const GrlSolution *solution = grl_session_solution (self->session);
  const GrlElement *selected =
      grl_document_element (document, grl_session_selected (self->session));
  g_autoptr (GArray) events = list_events (self);
  guint n_links = grl_document_n_links (document);
  int listed = selected && offer_event (menu, solution, events, selected);

  for (guint i = 0; i < n_links + grl_document_n_nodes (document) && listed < MAX_LISTED; i++) {
    const GrlElement *element = i < n_links
                                    ? (gconstpointer) grl_document_link_at (document, i)
                                    : (gconstpointer) grl_document_node_at (document, i - n_links);
    listed += element != selected && offer_event (menu, solution, events, element);
  }
  if (listed == 0)
    g_menu_append (menu, _ ("No valve, pump or demand"), "choice.none");
}

static gboolean
add_candidate (GrlDocument *document, int key, gpointer data, GError **error)
{
  GrlSurgeSidebar *self = data;
  g_autoptr (GArray) events = list_events (self);
  grl_events_adopt (document, self->session, events);
  if (grl_event_is_set (grl_event_of (grl_document_element (document, key))))
    grl_event_add_usual (document, grl_session_solution (self->session), key);
  else
    grl_event_adopt (document, self->session, key);
  return TRUE;
}

static void
on_solve_for (GrlSurgeSidebar *self)
{
  if (self->solution)
    grl_safe_dialog_open (GTK_WIDGET (self), self->session, self->solution, self->junction,
                          &self->limits);
}

static void
start_afresh (GrlSurgeSidebar *self)
{
  self->limits = (GrlSurgeLimits){NAN, 0, .mains_only = TRUE};
  g_clear_pointer (&self->outline, g_free);
  g_clear_pointer (&self->solution, grl_solution_unref);
}

static void
grl_surge_sidebar_dispose (GObject *object)
{
  GrlSurgeSidebar *self = GRL_SURGE_SIDEBAR (object);
  g_clear_handle_id (&self->update_source, g_source_remove);
  gtk_widget_dispose_template (GTK_WIDGET (self), GRL_TYPE_SURGE_SIDEBAR);
  start_afresh (self);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (grl_surge_sidebar_parent_class)->dispose (object);
}

static void
grl_surge_sidebar_class_init (GrlSurgeSidebarClass *class)
{
  G_OBJECT_CLASS (class)->dispose = grl_surge_sidebar_dispose;
  GRL_TEMPLATE (class, "panes/surge/surge-sidebar.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlSurgeSidebar, events, suggestion, keep_suggestion, protection,
                         stroke_times, inset, own_results, more_notes, folded_notes, outcome,
                         results, estimates, assumptions, settings);
  GRL_TEMPLATE_CALLBACKS (class, on_solve_for);
}

static void
grl_surge_sidebar_init (GrlSurgeSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_surge_results_fill (self->results, self->estimates);
  grl_rows_keep_suggestion (GTK_WIDGET (self->events));
  start_afresh (self);
}

static GtkWidget *
add_setting (GrlSurgeSidebar *self, const char *path)
{
  GtkWidget *row = grl_field_row_new (self->session, &(GrlKey){GRL_SETTINGS_KEY}, 1, path, FALSE);
  gtk_list_box_append (self->settings, row);
  return row;
}

GtkWidget *
grl_surge_sidebar_new (GrlSession *session)
{
  GrlSurgeSidebar *self = g_object_new (GRL_TYPE_SURGE_SIDEBAR, NULL);
  self->session = g_object_ref (session);
  GRL_FOLLOW (session, "document-replaced", start_afresh, self);
  GRL_FOLLOW (session, "document-replaced", clear_results, self);

  GtkWidget *add = grl_choice_row_new (
      session, _ ("Add an Event"), &(GrlChoiceAccess){list_candidates, NULL, add_candidate, self});
  grl_choice_row_set_action (GRL_CHOICE_ROW (add), "list-add-symbolic", _ ("Add Event"));
  gtk_widget_set_name (add, "add-event");
  gtk_list_box_append (self->settings, add);
  self->duration = GRL_NUMBER_ROW (add_setting (self, "surge.duration"));
  self->time_step = GRL_NUMBER_ROW (add_setting (self, "surge.time_step"));
  add_setting (self, "surge.friction");
  add_setting (self, "surge.cavitation");
  return GTK_WIDGET (self);
}

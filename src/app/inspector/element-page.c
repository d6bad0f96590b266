#include "app/inspector/element-page.h"

#include "app/inspector/curves-row.h"
#include "app/inspector/demand-editor.h"
#include "app/inspector/fittings-row.h"
#include "app/inspector/section-rows.h"
#include "app/widgets/fields/assumed-marks.h"
#include "app/widgets/fields/field-row.h"
#include "app/widgets/fields/text-row.h"
#include "app/widgets/labels.h"
#include "app/widgets/problem-list.h"
#include "app/widgets/rows.h"
#include "core/sketch/restate.h"

#include <glib/gi18n-lib.h>

/* What an expander holds: a section of the table of fields, or one of these. */
enum { FITTINGS = GRL_N_SECTIONS, FURTHER_RESULTS, N_PARTS };

static const char *const part_names[N_PARTS] = {
    [GRL_SECTION_CURVES] = "curves",         [GRL_SECTION_FLUID] = "fluid-section",
    [GRL_SECTION_SURGE] = "surge-section",   [GRL_SECTION_PROTECTION] = "protection-section",
    [GRL_SECTION_ENERGY] = "energy-section", [GRL_SECTION_SUPPLY] = "supply-section",
    [GRL_SECTION_TIME] = "time-section",     [GRL_SECTION_MORE] = "more-section",
    [FITTINGS] = "fittings-section",         [FURTHER_RESULTS] = "results-section",
};

typedef struct {
  GtkBox *box;
  GtkWidget *before_results;
  GrlSession *session;
  GrlTarget *elements;
  GrlKind kind;
  GHashTable *expanded;
  AdwExpanderRow *expanders[N_PARTS];
  gboolean filled[N_PARTS];
} Page;

static void
page_free (gpointer data)
{
  Page *page = data;
  g_object_unref (page->session);
  grl_target_free (page->elements);
  g_hash_table_unref (page->expanded);
  g_free (page);
}

static gboolean
lacks_efficiency (const GrlDocument *document, GrlKey key)
{
  const GrlLink *link = grl_document_element_of (document, key, GRL_KIND_PUMP);

  return link && isnan (link->pump.efficiency) && !link->pump.efficiency_curve &&
         !link->pump.efficiency_equation &&
         isnan (grl_document_settings (document)->supply.pump_efficiency);
}

/* With no shaft power to show, the hydraulic power takes its place. */
static gboolean
is_headline (const Page *page, const GrlResultField *result)
{
  return result->headline ||
         (g_str_equal (result->name, "hydraulic_power") &&
          lacks_efficiency (grl_session_document (page->session), page->elements->keys[0]));
}

static GPtrArray *
result_rows_new (const Page *page, gboolean headline)
{
  GPtrArray *rows = g_ptr_array_new ();

  for (const GrlResultField *const *result = grl_kind_results (page->kind); *result; result++)
    if (is_headline (page, *result) == headline)
      g_ptr_array_add (rows,
                       grl_result_row_new_live (page->session, page->elements->keys[0], *result));
  return rows;
}

/* Rows are made when their expander first opens, so that selecting an element stays quick. */
static void
fill_expander (Page *page, int part)
{
  g_autoptr (GPtrArray) rows =
      part == FITTINGS          ? grl_fitting_rows_new (page->session, page->elements)
      : part == FURTHER_RESULTS ? result_rows_new (page, FALSE)
                                : grl_section_rows_new (page->session, page->elements, part);

  page->filled[part] = TRUE;
  for (guint i = 0; i < rows->len; i++)
    adw_expander_row_add_row (page->expanders[part], rows->pdata[i]);
  if (part == GRL_SECTION_SUPPLY && page->kind == GRL_KIND_JUNCTION && page->elements->count == 1) {
    GtkWidget *demands = grl_demand_editor_new (page->session, page->elements->keys[0]);
    g_object_bind_property (page->expanders[part], "expanded", demands, "visible",
                            G_BINDING_DEFAULT);
    gtk_box_append (page->box, demands);
  }
}

static void
on_expanded (AdwExpanderRow *row, GParamSpec *spec, Page *page)
{
  int part = 0;

  while (page->expanders[part] != row)
    part++;
  if (!adw_expander_row_get_expanded (row)) {
    g_hash_table_remove (page->expanded, part_names[part]);
    return;
  }
  g_hash_table_add (page->expanded, (gpointer) part_names[part]);
  if (!page->filled[part])
    fill_expander (page, part);
}

static void
watch_expander (Page *page, GtkWidget *row, int part)
{
  page->expanders[part] = ADW_EXPANDER_ROW (row);
  g_signal_connect (row, "notify::expanded", G_CALLBACK (on_expanded), page);
  adw_expander_row_set_expanded (ADW_EXPANDER_ROW (row),
                                 g_hash_table_contains (page->expanded, part_names[part]));
}

static void
add_expander (Page *page, GtkWidget *card, GtkWidget *row, int part)
{
  gtk_widget_set_name (row, part_names[part]);
  gtk_list_box_append (GTK_LIST_BOX (card), row);
  watch_expander (page, row, part);
}

static GtkWidget *
expander_new (const char *title)
{
  return g_object_new (ADW_TYPE_EXPANDER_ROW, "title", title, NULL);
}

/* Takes the array, which may be NULL. */
static GtkWidget *
add_card (Page *page, GPtrArray *rows)
{
  g_autoptr (GPtrArray) owned = rows;
  GtkWidget *card = grl_card_new ();

  for (guint i = 0; owned && i < owned->len; i++)
    gtk_list_box_append (GTK_LIST_BOX (card), owned->pdata[i]);
  gtk_box_append (page->box, card);
  return card;
}

static void
add_title (Page *page)
{
  const GrlTarget *elements = page->elements;
  const char *kind = grl_kind_label (page->kind);
  g_autofree char *many = g_strdup_printf ("%s × %u", kind, elements->count);

  if (page->kind == GRL_KIND_SETTINGS || page->kind == GRL_KIND_NOTE || elements->count > 1) {
    gtk_box_append (page->box, grl_heading_new (page->kind == GRL_KIND_SETTINGS ? _ ("Whole System")
                                                : elements->count > 1           ? many
                                                                                : kind));
    return;
  }
  GtkWidget *row = grl_field_row_new (page->session, elements->keys, 1, "id", FALSE);
  const char *id =
      grl_document_element (grl_session_document (page->session), elements->keys[0])->id;
  GtkWidget *label = gtk_label_new (g_str_equal (id, kind) ? "" : kind);
  GtkWidget *list = add_card (page, NULL);
  gtk_widget_add_css_class (label, "dim-label");
  grl_text_row_make_heading (GRL_TEXT_ROW (row), label);
  gtk_widget_set_css_classes (list, (const char *[]){"title-list", NULL});
  gtk_list_box_append (GTK_LIST_BOX (list), row);
}

static void
add_main_card (Page *page)
{
  GtkWidget *card =
      add_card (page, grl_section_rows_new (page->session, page->elements, GRL_SECTION_MAIN));
  GrlKey key = page->elements->keys[0];

  gtk_widget_set_name (card, "main-card");
  if (page->kind == GRL_KIND_PUMP) { /* its last row is the curves' own expander */
    page->filled[GRL_SECTION_CURVES] = TRUE;
    watch_expander (page, gtk_widget_get_last_child (card), GRL_SECTION_CURVES);
  }
  if (page->elements->count == 1 &&
      grl_pipes_have (grl_session_document (page->session), page->elements).bore) {
    gtk_list_box_append (GTK_LIST_BOX (card), grl_bends_row_new (page->session, key));
    add_expander (page, card, grl_fittings_row_new (page->session, key), FITTINGS);
  }
}

static GtkWidget *
results_heading_new (const char *title)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *heading = grl_heading_new (title);

  gtk_widget_set_hexpand (heading, TRUE);
  gtk_box_append (GTK_BOX (box), heading);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_BUTTON, "label", _ ("Solve For…"), "action-name",
                                "win.solve-for", "tooltip-text",
                                _ ("Vary a value until a result reaches a target"), NULL));
  gtk_widget_add_css_class (box, "results-heading");
  return box;
}

static void
add_results (Page *page)
{
  gboolean further = FALSE;

  page->before_results = gtk_widget_get_last_child (GTK_WIDGET (page->box));
  gtk_box_append (page->box, results_heading_new (_ ("Results")));
  GtkWidget *card = add_card (page, result_rows_new (page, TRUE));
  for (const GrlResultField *const *result = grl_kind_results (page->kind); *result; result++)
    further = further || !(*result)->headline;
  if (further)
    add_expander (page, card, expander_new (_ ("More results")), FURTHER_RESULTS);
}

/* A section that is the point of the element stands open, with a heading. */
static gboolean
stands_open (const Page *page, GrlSection section)
{
  const GrlDocument *document = grl_session_document (page->session);

  return (section == GRL_SECTION_FLUID && page->kind == GRL_KIND_SETTINGS) ||
         (section == GRL_SECTION_PROTECTION &&
          grl_node_device (grl_document_node (document, page->elements->keys[0])) !=
              GRL_DEVICE_NONE);
}

static void
add_open_sections (Page *page)
{
  for (GrlSection section = GRL_SECTION_FLUID; section < GRL_N_SECTIONS; section++)
    if (stands_open (page, section)) {
      gtk_box_append (page->box, grl_heading_new (grl_section_label (section)));
      add_card (page, grl_section_rows_new (page->session, page->elements, section));
    }
}

static void
add_closed_sections (Page *page)
{
  GtkWidget *card = NULL;

  for (GrlSection section = GRL_SECTION_FLUID; section < GRL_N_SECTIONS; section++) {
    if (stands_open (page, section) ||
        !grl_section_has_rows (grl_session_document (page->session), page->elements, section))
      continue;
    card = card ? card : add_card (page, NULL);
    add_expander (page, card, expander_new (grl_section_label (section)), section);
  }
}

GtkWidget *
grl_element_page_new (GrlSession *session, const GrlTarget *elements, GHashTable *expanded)
{
  const GrlDocument *document = grl_session_document (session);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  Page *page = g_new0 (Page, 1);

  page->box = GTK_BOX (box);
  page->session = g_object_ref (session);
  page->elements = grl_target_copy (elements);
  page->kind = grl_document_element (document, elements->keys[0])->kind;
  page->expanded = g_hash_table_ref (expanded);
  g_object_set_data_full (G_OBJECT (box), "page", page, page_free);

  g_autofree char *page_name = g_strconcat (grl_kind_name (page->kind), "-page", NULL);
  gtk_widget_add_css_class (box, "page");
  gtk_widget_set_name (box, page_name);

  add_title (page);
  add_main_card (page);
  add_open_sections (page);
  /* Below the sliders, which must not move as problems come and go. */
  gtk_box_append (page->box, grl_assumed_card_new (session, elements));
  if (elements->count == 1)
    gtk_box_append (page->box, grl_problem_list_new (session, elements->keys[0]));
  if (elements->count == 1 && (grl_kind_is_node (page->kind) || grl_kind_is_link (page->kind)))
    add_results (page);
  else if (grl_kind_is_link (page->kind))
    gtk_box_append (page->box, results_heading_new (_ ("Together")));
  add_closed_sections (page);
  return box;
}

void
grl_element_page_set_inset (GtkWidget *widget, GtkWidget *inset)
{
  const Page *page = g_object_get_data (G_OBJECT (widget), "page");

  if (page->before_results)
    gtk_box_insert_child_after (page->box, inset, page->before_results);
}

void
grl_element_page_outline (const GrlDocument *document, const GrlTarget *elements, GString *outline)
{
  const GrlElement *first = grl_document_element (document, elements->keys[0]);
  const GPtrArray *fittings =
      first->kind == GRL_KIND_PIPE ? ((const GrlLink *) first)->pipe.fittings : NULL;
  GrlPipeTraits pipes = grl_pipes_have (document, elements);

  g_string_append_printf (outline, "%d %u %d%d%d ", first->kind, elements->count, pipes.stated_loss,
                          pipes.wall_friction, pipes.bore);
  g_string_append_printf (outline, "%d%d ", lacks_efficiency (document, first->key),
                          grl_pumps_show_efficiency (document, elements->keys, elements->count));
  if (pipes.bore)
    g_string_append_printf (outline, "%u %u ", ((const GrlLink *) first)->from,
                            ((const GrlLink *) first)->to);
  for (guint i = 0; i < grl_list_length (fittings); i++)
    g_string_append_printf (outline, "%d", grl_fitting_way (fittings->pdata[i]));
  GRL_FOR_EACH_FIELD (field, first)
    g_string_append_c (outline, grl_field_has_row (document, elements, field) ? '+' : '-');
}

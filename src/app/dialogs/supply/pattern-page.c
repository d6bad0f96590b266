#include "app/dialogs/supply/pattern-page.h"

#include "app/widgets/chart-view.h"
#include "app/widgets/csv-import.h"
#include "app/widgets/fields/field-row.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/number-grid.h"
#include "app/widgets/template.h"
#include "core/base/arrays.h"
#include "core/io/csv/pattern-reader.h"
#include "core/io/inp/patterns.h"
#include "draw/time/history-plot.h"

#include <glib/gi18n-lib.h>

#define DAY 86400.0
#define MAX_NEW_FACTORS 96

struct _GrlPatternPage {
  AdwBin parent;
  GtkStack *stack;
  GtkWidget *editing_page, *empty_page;
  GtkStringList *names;
  GtkSingleSelection *selection;
  GtkEditable *pattern_name;
  GrlNumberGrid *pattern_factors;
  GtkLabel *pattern_reason;
  GtkListBox *settings_rows;
  GrlChartView *pattern_chart;

  GrlSession *session;
  guint index;
  char *shown_name;      /* what the entry was given */
  GArray *shown_factors; /* and the grid */
  GrlDocument *dragged;  /* the session's, during a drag */
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (GrlPatternPage, grl_pattern_page, ADW_TYPE_BIN)

static const GrlSettings *
settings_of (GrlPatternPage *self)
{
  return grl_document_settings (grl_session_document (self->session));
}

static GrlPattern *
edit_pattern (GrlPatternPage *self, GrlDocument *document)
{
  return ((GrlSettings *) grl_document_edit (document, GRL_SETTINGS_KEY))
      ->supply.patterns->pdata[self->index];
}

static void
show_reason (gpointer page, const char *reason)
{
  grl_label_show (GRL_PATTERN_PAGE (page)->pattern_reason, reason);
}

static void
list_names (GrlPatternPage *self, const GPtrArray *patterns)
{
  guint listed = g_list_model_get_n_items (G_LIST_MODEL (self->names)),
        count = grl_list_length (patterns);

  if (listed > count)
    gtk_string_list_splice (self->names, count, listed - count, NULL);
  for (guint i = 0; i < count; i++) {
    const char *names[] = {((const GrlPattern *) patterns->pdata[i])->id, NULL};

    if (g_strcmp0 (gtk_string_list_get_string (self->names, i), names[0]) != 0)
      gtk_string_list_splice (self->names, i, i < listed, names);
  }
  gtk_single_selection_set_selected (self->selection, self->index);
}

/* Takes the text. What is being typed stays unless the value has changed. */
static void
give_text (GtkEditable *entry, char **shown, char *text)
{
  if (g_strcmp0 (*shown, text) != 0)
    gtk_editable_set_text (entry, text);
  g_free (*shown);
  *shown = text;
}

static void
remember_factors (GrlPatternPage *self, GArray *factors)
{
  g_clear_pointer (&self->shown_factors, g_array_unref);
  self->shown_factors = factors ? g_array_copy (factors) : NULL;
}

static void
follow_document (GrlPatternPage *self)
{
  const GPtrArray *patterns = settings_of (self)->supply.patterns;
  guint count = grl_list_length (patterns);
  const GrlPattern *pattern;

  self->updating = TRUE;
  self->index = MIN (self->index, MAX (count, 1) - 1);
  list_names (self, patterns);
  gtk_stack_set_visible_child (self->stack, count > 0 ? self->editing_page : self->empty_page);
  self->updating = FALSE;
  if (count == 0)
    return;

  pattern = patterns->pdata[self->index];
  give_text (self->pattern_name, &self->shown_name, g_strdup (pattern->id));
  grl_number_grid_set_time_step (self->pattern_factors,
                                 settings_of (self)->simulation.pattern_step);
  if (!grl_arrays_equal (pattern->factors, self->shown_factors)) {
    remember_factors (self, pattern->factors);
    grl_number_grid_set_values (self->pattern_factors, pattern->factors);
  }
  grl_chart_view_set_plot (self->pattern_chart,
                           grl_pattern_plot (pattern, settings_of (self)->simulation.pattern_step,
                                             grl_session_units (self->session)));
}

static void
show_pattern (GrlPatternPage *self, guint index)
{
  self->index = index;
  g_clear_pointer (&self->shown_name, g_free);
  remember_factors (self, NULL);
  show_reason (self, NULL);
  follow_document (self);
}

/* Empty rows at the end are passed over. */
static GArray *
read_factors (GrlNumberGrid *grid, GError **error)
{
  g_autoptr (GArray) factors = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint row = 0; row < grl_number_grid_n_rows (grid); row++) {
    const char *reason = grl_number_grid_get_reason (grid, row);

    if (!reason && grl_number_grid_is_empty (grid, row))
      continue;
    if (reason || factors->len < row) {
      grl_refuse (error, _ ("Row %u: %s"), (reason ? row : factors->len) + 1,
                  reason ? reason : _ ("A number is needed"));
      return NULL;
    }
    g_array_append_vals (factors, grl_number_grid_get_row (grid, row), 1);
  }
  if (factors->len > 0)
    return g_steal_pointer (&factors);
  g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT,
                       _ ("A pattern needs at least one multiplier."));
  return NULL;
}

static gboolean
check_name (GrlPatternPage *self, const char *name, GError **error)
{
  int holder = grl_pattern_index (grl_session_document (self->session), name);

  if (*name == '\0')
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("A pattern needs a name."));
  else if (holder >= 0 && holder != (int) self->index)
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("Another pattern is called “%s”."), name);
  return *error == NULL;
}

static void
store_factors (GrlPatternPage *self, GrlDocument *document, GArray *factors)
{
  g_clear_pointer (&edit_pattern (self, document)->factors, g_array_unref);
  edit_pattern (self, document)->factors = g_array_copy (factors);
}

static gboolean
store (GrlPatternPage *self)
{
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->pattern_name)));
  g_autoptr (GArray) factors = NULL;
  g_autoptr (GError) error = NULL;

  if (self->updating || self->dragged ||
      self->index >= grl_list_length (settings_of (self)->supply.patterns))
    return TRUE;
  if (check_name (self, name, &error))
    factors = read_factors (self->pattern_factors, &error);
  show_reason (self, error ? error->message : NULL);
  if (!factors)
    return FALSE;

  gboolean renamed = g_strcmp0 (name, self->shown_name) != 0;
  if (!renamed && grl_arrays_equal (factors, self->shown_factors))
    return TRUE;
  GrlDocument *document = grl_session_begin (self->session, _ ("Edit Pattern"));
  if (renamed)
    grl_pattern_rename (document, self->index, name);
  store_factors (self, document, factors);
  remember_factors (self, factors);
  grl_session_commit (self->session);
  return TRUE;
}

gboolean
grl_pattern_page_apply (GrlPatternPage *self)
{
  grl_number_grid_finish_typing (self->pattern_factors);
  return store (self);
}

static void
read_table (gpointer page, const GrlCsvInput *input, GrlCsvOutcome *outcome, GError **error)
{
  GrlPatternPage *self = GRL_PATTERN_PAGE (page);
  g_autoptr (GArray) factors = grl_pattern_parse (
      input->text, settings_of (self)->simulation.pattern_step, &input->answers, outcome, error);

  if (!factors || self->index >= grl_list_length (settings_of (self)->supply.patterns))
    return;
  store_factors (self, grl_session_begin (self->session, _ ("Edit Pattern")), factors);
  grl_session_commit (self->session);
  show_pattern (self, self->index);
  grl_number_grid_show_remarks (self->pattern_factors, outcome->remarks);
}

static void
on_table_pasted (GrlPatternPage *self, const char *text)
{
  grl_csv_import_text (self, self->session, text, &(GrlImporter){read_table, show_reason});
}

static void
on_selected (GrlPatternPage *self)
{
  guint chosen = gtk_single_selection_get_selected (self->selection);

  if (self->updating || !self->session || chosen == GTK_INVALID_LIST_POSITION)
    return;
  grl_pattern_page_apply (self);
  show_pattern (self, chosen);
}

static void
on_focus_left (GrlPatternPage *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    grl_pattern_page_apply (self);
}

static void
on_add (GrlPatternPage *self)
{
  GrlDocument *document = grl_session_begin (self->session, _ ("Add Pattern"));
  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);
  guint count = (guint) CLAMP (round (DAY / settings->simulation.pattern_step), 1, MAX_NEW_FACTORS);
  GrlPattern *pattern;
  char *id = NULL;

  for (guint n = 1; !id || grl_pattern_index (document, id) >= 0; n++) {
    g_free (id);
    id = g_strdup_printf ("%s%u", _ ("Pattern"), n);
  }
  pattern = grl_list_add (&settings->supply.patterns, GRL_KIND_PATTERN);
  pattern->id = id;
  pattern->factors = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < count; i++)
    g_array_append_vals (pattern->factors, &(double){1}, 1);
  self->index = settings->supply.patterns->len - 1;

  /* The first pattern takes effect at once, on every demand. */
  if (self->index == 0)
    grl_text_set (&settings->supply.default_pattern, id);
  grl_session_commit (self->session);
  show_pattern (self, self->index);
}

static void
on_remove (GrlPatternPage *self)
{
  grl_pattern_remove (grl_session_begin (self->session, _ ("Remove Pattern")), self->index);
  grl_session_commit (self->session);
  show_pattern (self, self->index);
}

static void
on_drag_begin (GrlPatternPage *self)
{
  self->dragged = grl_session_begin (self->session, _ ("Edit Pattern"));
}

static void
on_drag_update (GrlPatternPage *self, guint handle, double time, double factor)
{
  GArray *factors = edit_pattern (self, self->dragged)->factors;

  if (handle <= factors->len)
    g_array_index (factors, double, handle - 1) = round (factor * 100) / 100;
  grl_session_update (self->session);
}

static void
on_drag_end (GrlPatternPage *self, guint handle, gboolean cancelled)
{
  self->dragged = NULL;
  grl_session_end (self->session, !cancelled);
}

void
grl_pattern_page_attach (GrlPatternPage *self, GrlSession *session)
{
  const GrlKey settings = GRL_SETTINGS_KEY;

  self->session = g_object_ref (session);
  grl_number_grid_add_column (self->pattern_factors, _ ("Multiplier"), GRL_QUANTITY_NUMBER,
                              grl_session_units (session));
  grl_chart_view_set_session (self->pattern_chart, session);
  gtk_list_box_append (self->settings_rows,
                       grl_field_row_new (session, &settings, 1, "simulation.pattern_step", FALSE));
  gtk_list_box_append (self->settings_rows,
                       grl_field_row_new (session, &settings, 1, "supply.default_pattern", FALSE));
  GRL_FOLLOW (session, "document-changed", follow_document, self);
  GRL_FOLLOW (session, "style-changed", follow_document, self);
  follow_document (self);
}

static void
grl_pattern_page_dispose (GObject *object)
{
  GrlPatternPage *self = GRL_PATTERN_PAGE (object);

  self->updating = TRUE;
  if (self->session)
    g_signal_handlers_disconnect_by_data (self->session, self);
  G_OBJECT_CLASS (grl_pattern_page_parent_class)->dispose (object);
  g_clear_object (&self->session);
  g_clear_pointer (&self->shown_name, g_free);
  remember_factors (self, NULL);
}

static void
grl_pattern_page_class_init (GrlPatternPageClass *class)
{
  G_OBJECT_CLASS (class)->dispose = grl_pattern_page_dispose;
  g_type_ensure (GRL_TYPE_CHART_VIEW);
  g_type_ensure (GRL_TYPE_NUMBER_GRID);
  GRL_TEMPLATE (class, "dialogs/supply/pattern-page.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlPatternPage, stack, editing_page, empty_page, names, selection,
                         pattern_name, pattern_factors, pattern_reason, settings_rows,
                         pattern_chart);
  GRL_TEMPLATE_CALLBACKS (class, on_selected, store, on_table_pasted, on_focus_left, on_add,
                          on_remove, on_drag_begin, on_drag_update, on_drag_end,
                          grl_pattern_page_apply);
}

static void
grl_pattern_page_init (GrlPatternPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

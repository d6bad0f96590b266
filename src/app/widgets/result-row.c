#include "app/widgets/result-row.h"

#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/template.h"
#include "core/base/quantity-text.h"
#include "core/results/caveats.h"

#include <glib/gi18n-lib.h>

struct _GrlResultRow {
  AdwPreferencesRow parent;
  GtkLabel *note, *value, *change;
  GrlTone tone;

  /* Of a live row. */
  GrlSession *session;
  GrlKey key;
  const GrlResultField *result;
};

G_DEFINE_FINAL_TYPE (GrlResultRow, grl_result_row, ADW_TYPE_PREFERENCES_ROW)

static void
show_value (GrlResultRow *self, const char *value, const char *change, GrlTone tone)
{
  static const char *const styles[] = {"plain", "success", "warning", "error"};

  grl_label_update (self->value, value);
  grl_label_show (self->change, change);
  if (tone != self->tone) {
    gtk_widget_remove_css_class (GTK_WIDGET (self->value), styles[self->tone]);
    gtk_widget_add_css_class (GTK_WIDGET (self->value), styles[tone]);
    self->tone = tone;
  }
}

void
grl_result_row_set_note (GrlResultRow *self, const char *note)
{
  grl_label_show (self->note, note);
}

void
grl_result_row_set (GrlResultRow *self, const char *value, const char *note, GrlTone tone)
{
  show_value (self, value, NULL, tone);
  grl_result_row_set_note (self, note);
}

void
grl_result_row_lead_on (GrlResultRow *self, const char *tooltip)
{
  gtk_grid_attach (GTK_GRID (gtk_widget_get_parent (GTK_WIDGET (self->value))),
                   gtk_image_new_from_icon_name ("go-next-symbolic"), 2, 0, 1, 3);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (self), TRUE);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), tooltip);
}

const char *
grl_result_row_get_value (GrlResultRow *self)
{
  return gtk_label_get_text (self->value);
}

static char *
describe_change (const GrlUnits *units, GrlQuantity quantity, double value, double pinned)
{
  if (isnan (value) || isnan (pinned))
    return NULL;
  if (g_str_equal (grl_show (units, quantity, value).text, grl_show (units, quantity, pinned).text))
    return g_strdup (_ ("as pinned"));

  GrlUnits rounder = *units;
  rounder.digits = MAX (units->digits - 1, 2);
  double change = value - pinned + units->unit[quantity]->offset;
  g_autofree char *text =
      g_strconcat (value > pinned ? "+" : "", grl_show (&rounder, quantity, change).text, NULL);
  /* Translators: %s is a change, such as “+1.2 m”. */
  return g_strdup_printf (_ ("%s from pinned"), text);
}

void
grl_result_row_set_number (GrlResultRow *self, const GrlUnits *units, GrlQuantity quantity,
                           double value, double pinned, GrlTone tone)
{
  g_autofree char *change = describe_change (units, quantity, value, pinned);
  show_value (self, grl_show (units, quantity, value).text, change, tone);
}

static gboolean
show_word (GrlResultRow *self, const GrlSolution *solution)
{
  const GrlChoice *word = self->result->word (solution, self->key);
  g_autofree char *reason =
      word && g_str_equal (self->result->name, "status")
          ? grl_solution_explain_status (solution, self->key, grl_session_units (self->session))
          : NULL;

  if (word)
    grl_result_row_set (self, _ (word->label), reason, GRL_TONE_PLAIN);
  return word != NULL;
}

static gboolean
show_number (GrlResultRow *self, const GrlSolution *solution)
{
  const GrlSolution *pinned = grl_session_pinned (self->session);
  double value = self->result->number (solution, self->key);
  gboolean margin = g_str_has_suffix (self->result->name, "margin");

  grl_result_row_set_number (self, grl_session_units (self->session), self->result->quantity, value,
                             pinned ? grl_solution_get (pinned, self->key, self->result->name)
                                    : NAN,
                             !margin     ? GRL_TONE_PLAIN
                             : value > 0 ? GRL_TONE_GOOD
                                         : GRL_TONE_DANGER);
  grl_result_row_set_note (
      self, grl_result_caveat (grl_document_element (grl_solution_document (solution), self->key),
                               self->result->name));
  return !isnan (value);
}

static void
refresh (GrlResultRow *self)
{
  const GrlSolution *solution = grl_session_solution (self->session);
  const GrlElement *element = grl_document_element (grl_solution_document (solution), self->key);
  gboolean known = element && (GRL_KIND_BIT (element->kind) & self->result->kinds) &&
                   (self->result->word ? show_word (self, solution) : show_number (self, solution));

  gtk_widget_set_visible (GTK_WIDGET (self), known);
  gtk_widget_set_opacity (GTK_WIDGET (self->value), grl_session_is_stale (self->session) ? 0.4 : 1);
}

static void
grl_result_row_class_init (GrlResultRowClass *class)
{
  GRL_TEMPLATE (class, "widgets/result-row.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlResultRow, note, value, change);
}

static void
grl_result_row_init (GrlResultRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
grl_result_row_new (const char *title)
{
  return g_object_new (GRL_TYPE_RESULT_ROW, "title", title, NULL);
}

GtkWidget *
grl_result_row_new_live (GrlSession *session, GrlKey key, const GrlResultField *result)
{
  GtkWidget *row = grl_result_row_new (_ (result->label));
  GrlResultRow *self = GRL_RESULT_ROW (row);

  self->session = session;
  self->key = key;
  self->result = result;
  gtk_widget_set_name (row, result->name);
  grl_row_follow (row, session, "solved", (GrlRowRefresh) refresh);
  grl_row_follow (row, session, "pinned-changed", (GrlRowRefresh) refresh);
  return row;
}

#include "app/widgets/problem-list.h"

#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/rows.h"
#include "core/results/problem-runs.h"

#include <glib/gi18n-lib.h>

#define MAX_ROWS 100

struct _GrlProblemList {
  GtkBox parent;
  GtkListBox *list;
  GtkLabel *footer;
  GrlSession *session;
  GrlKey element; /* GRL_NO_KEY lists all */
};

G_DEFINE_FINAL_TYPE (GrlProblemList, grl_problem_list, GTK_TYPE_BOX)

static const struct {
  const char *icon, *style, *name;
} severities[] = {
    [GRL_SEVERITY_HINT] = {"dialog-information-symbolic", "accent", N_ ("Hint")},
    [GRL_SEVERITY_WARNING] = {"dialog-warning-symbolic", "warning", N_ ("Warning")},
    [GRL_SEVERITY_DANGER] = {"dialog-error-symbolic", "error", N_ ("Danger")},
};

static guint
count_at_least (const GPtrArray *problems, GrlSeverity severity)
{
  guint count = 0;
  for (guint i = 0; problems && i < problems->len; i++)
    count += ((const GrlProblem *) problems->pdata[i])->severity >= severity;
  return count;
}

char *
grl_problems_count_in_words (const GPtrArray *problems)
{
  guint count = 0;

  /* A sketch has one such hint for each element, which would swamp the count. */
  for (guint i = 0; i < problems->len; i++)
    count += !((const GrlProblem *) problems->pdata[i])->lists_assumed &&
             !grl_problem_continues (problems, i);
  if (count == 0)
    return g_strdup (problems->len > 0 ? _ ("Assumed values") : _ ("No problems"));
  if (count_at_least (problems, GRL_SEVERITY_WARNING) == 0)
    return g_strdup_printf (ngettext ("%u hint", "%u hints", count), count);
  return g_strdup_printf (ngettext ("%u problem", "%u problems", count), count);
}

void
grl_problems_style_widget (GtkWidget *widget, const GPtrArray *problems)
{
  const char *styles[] = {count_at_least (problems, GRL_SEVERITY_DANGER)    ? "has-danger"
                          : count_at_least (problems, GRL_SEVERITY_WARNING) ? "has-warning"
                                                                            : "has-none",
                          NULL};
  if (!gtk_widget_has_css_class (widget, styles[0]))
    gtk_widget_set_css_classes (widget, styles);
}

/* A grid, as a box would search for the message's best width whenever a drag changes its text. */
static GtkListBoxRow *
add_row (GrlProblemList *self)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 10, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", grid, NULL);
  GtkWidget *message = g_object_new (
      GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "hexpand",
      TRUE, "width-chars", self->element ? 12 : 48, "max-width-chars", 48, NULL);

  gtk_grid_attach (grid, g_object_new (GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, NULL), 0, 0, 1,
                   1);
  gtk_grid_attach (grid, message, 1, 0, 1, 1);
  gtk_widget_add_css_class (row, "problem");
  gtk_list_box_append (self->list, row);
  return GTK_LIST_BOX_ROW (row);
}

static char *
message_with_place (GrlProblemList *self, const GrlProblem *problem)
{
  const GrlElement *element =
      grl_document_element (grl_session_document (self->session), problem->element);
  gboolean unnamed =
      !self->element && element && element->id && !strstr (problem->message, element->id);

  return unnamed ? g_strconcat (element->id, ": ", problem->message, NULL)
                 : g_strdup (problem->message);
}

static void
show_problem (GrlProblemList *self, int position, const GrlProblem *problem)
{
  GtkListBoxRow *existing = gtk_list_box_get_row_at_index (self->list, position);
  GtkListBoxRow *row = existing ? existing : add_row (self);
  GtkWidget *icon = gtk_widget_get_first_child (gtk_list_box_row_get_child (row));
  const char *styles[] = {severities[problem->severity].style, NULL};
  g_autofree char *message = message_with_place (self, problem);

  if (!gtk_widget_has_css_class (icon, styles[0])) {
    gtk_widget_set_css_classes (icon, styles);
    gtk_image_set_from_icon_name (GTK_IMAGE (icon), severities[problem->severity].icon);
    gtk_accessible_update_property (GTK_ACCESSIBLE (icon), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    _ (severities[problem->severity].name), -1);
  }
  grl_label_update (GTK_LABEL (gtk_widget_get_next_sibling (icon)), message);
  gtk_list_box_row_set_activatable (row, !self->element && problem->element > GRL_SETTINGS_KEY);
  g_object_set_data (G_OBJECT (row), "element", GUINT_TO_POINTER (problem->element));
}

/* An element's page has its own card for what is assumed. */
static gboolean
belongs (GrlProblemList *self, const GrlProblem *problem)
{
  return !self->element ||
         (MAX (problem->element, GRL_SETTINGS_KEY) == self->element && !problem->lists_assumed);
}

static void
refresh (GrlProblemList *self)
{
  const GPtrArray *problems = grl_session_problems (self->session);
  guint count = 0;

  for (int severity = GRL_SEVERITY_DANGER; severity >= GRL_SEVERITY_HINT; severity--)
    for (guint i = 0; i < problems->len; i++) {
      const GrlProblem *problem = problems->pdata[i];
      if ((int) grl_problem_rank (problem) != severity || !belongs (self, problem) ||
          (grl_problem_continues (problems, i) && belongs (self, problems->pdata[i - 1])))
        continue;
      if (count < MAX_ROWS)
        show_problem (self, count, problem);
      count++;
    }
  for (GtkListBoxRow *spare; (spare = gtk_list_box_get_row_at_index (self->list, count));)
    gtk_list_box_remove (self->list, GTK_WIDGET (spare));

  guint unlisted = count - MIN (count, MAX_ROWS);
  g_autofree char *more = g_strdup_printf (
      ngettext ("%u more is not listed.", "%u more are not listed.", unlisted), unlisted);
  grl_label_show (self->footer, unlisted ? more : count ? NULL : _ ("No problems"));
  gtk_widget_set_visible (GTK_WIDGET (self), count > 0 || !self->element);
}

static void
on_row_activated (GrlProblemList *self, GtkListBoxRow *row)
{
  GrlKey element = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (row), "element"));
  GtkWidget *popover = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_POPOVER);

  if (popover)
    gtk_popover_popdown (GTK_POPOVER (popover));
  grl_session_reveal (self->session, element);
}

static void
grl_problem_list_class_init (GrlProblemListClass *class)
{
}

static void
grl_problem_list_init (GrlProblemList *self)
{
  self->list = GTK_LIST_BOX (grl_card_new ());
  self->footer = GTK_LABEL (gtk_label_new (NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self->footer), "footer");
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->list));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->footer));
  g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (on_row_activated), self);
}

GtkWidget *
grl_problem_list_new (GrlSession *session, GrlKey element)
{
  GrlProblemList *self = g_object_new (GRL_TYPE_PROBLEM_LIST, NULL);

  self->session = session;
  self->element = element;
  grl_row_follow (GTK_WIDGET (self), session, "problems-changed", (GrlRowRefresh) refresh);
  return GTK_WIDGET (self);
}

GtkWidget *
grl_problem_popover_new (GrlSession *session)
{
  GrlProblemList *list = GRL_PROBLEM_LIST (grl_problem_list_new (session, GRL_NO_KEY));
  GtkWidget *scroller =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                    "propagate-natural-height", TRUE, "max-content-height", 440, NULL);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", scroller, NULL);

  gtk_widget_remove_css_class (GTK_WIDGET (list->list), "boxed-list");
  gtk_widget_add_css_class (popover, "list");
  return popover;
}

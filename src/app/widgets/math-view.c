#include "app/widgets/math-view.h"

#include "core/teach/equations/tex.h"
#include "draw/math/math.h"

#include <math.h>

#define LEAST_WIDTH 240
#define LINE_GAP 14
#define LEGEND_SIZE 13

struct _GrlMathView {
  GtkWidget parent;
  GStrv lines;
  char *legend;
  GrlTheme theme;
};

G_DEFINE_FINAL_TYPE (GrlMathView, grl_math_view, GTK_TYPE_WIDGET)

/* Returns the height. With no context it only measures. */
static double
set_lines (GrlMathView *self, cairo_t *cr, int width)
{
  double y = 0;
  for (GStrv line = self->lines; line && *line; line++) {
    g_autoptr (GrlMath) math = grl_math_new (*line, &self->theme, 0, width);
    if (cr)
      grl_math_draw (math, cr, &self->theme, GRL_COLOUR_INK, 0, y);
    y += grl_math_height (math) + LINE_GAP;
  }
  if (!self->legend)
    return y;

  g_autoptr (GrlMath) legend = grl_math_new (self->legend, &self->theme, LEGEND_SIZE, width);
  if (cr)
    grl_math_draw (legend, cr, &self->theme, GRL_COLOUR_DIM, 0, y + LINE_GAP / 2.0);
  return y + LINE_GAP + grl_math_height (legend);
}

static GtkSizeRequestMode
grl_math_view_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* Lines shrink as well as break, so height does not fall steadily with width as GTK expects of a
 * minimum. It is asked for as the natural size, which the scrolled window grants. */
static void
grl_math_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  *minimum = across ? LEAST_WIDTH : 0;
  *natural = across ? LEAST_WIDTH : ceil (set_lines (GRL_MATH_VIEW (widget), NULL, for_size));
}

static void
grl_math_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  int width = gtk_widget_get_width (widget);
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (-4, -4, width + 8, gtk_widget_get_height (widget) + 8));

  set_lines (GRL_MATH_VIEW (widget), cr, width);
  cairo_destroy (cr);
}

static void
grl_math_view_finalize (GObject *object)
{
  g_strfreev (GRL_MATH_VIEW (object)->lines);
  g_free (GRL_MATH_VIEW (object)->legend);
  G_OBJECT_CLASS (grl_math_view_parent_class)->finalize (object);
}

static void
grl_math_view_class_init (GrlMathViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = grl_math_view_finalize;
  widget_class->get_request_mode = grl_math_view_get_request_mode;
  widget_class->measure = grl_math_view_measure;
  widget_class->snapshot = grl_math_view_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_MATH);
}

static void
grl_math_view_init (GrlMathView *self)
{
}

void
grl_math_view_set_lines (GrlMathView *self, GStrv lines, char *legend, const GrlTheme *theme)
{
  g_strfreev (self->lines);
  g_free (self->legend);
  self->lines = lines;
  self->legend = legend;
  self->theme = *theme;

  g_autofree char *plain = grl_math_view_to_plain (self);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, plain, -1);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

char *
grl_math_view_to_plain (GrlMathView *self)
{
  GString *text = g_string_new (NULL);
  for (GStrv line = self->lines; line && *line; line++) {
    g_autofree char *plain = grl_tex_to_plain (*line);
    g_string_append_printf (text, "%s\n", plain);
  }
  return g_string_free (text, FALSE);
}

char *
grl_math_view_to_latex (GrlMathView *self)
{
  GString *text = g_string_new (NULL);
  for (GStrv line = self->lines; line && *line; line++)
    g_string_append_printf (text, "\\[ %s \\]\n", *line);
  return g_string_free (text, FALSE);
}

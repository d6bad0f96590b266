#include "app/panes/steps/working-view.h"

#include "app/widgets/follow.h"
#include "draw/base/text.h"
#include "draw/steps/working-layout.h"

#define SIDE_MARGIN 20.0
#define TOP_MARGIN 12.0
#define LINE_STEP 40.0

struct _GrlWorkingView {
  GtkWidget parent;
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  GrlWorking *working;
  char *message;
  GrlTheme theme;
  GrlWorkingLayout *layout;
  int layout_width;
  int stage;
};

G_DEFINE_FINAL_TYPE_WITH_CODE (GrlWorkingView, grl_working_view, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };
static guint stage_pressed_signal;

static GtkAdjustment *
scroll_of (GrlWorkingView *self)
{
  return self->adjustments[GTK_ORIENTATION_VERTICAL];
}

/* Of the layout's top, in the widget. */
static double
origin (GrlWorkingView *self)
{
  return TOP_MARGIN - (scroll_of (self) ? round (gtk_adjustment_get_value (scroll_of (self))) : 0);
}

static void
lay_out (GrlWorkingView *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self));
  double page = gtk_widget_get_height (GTK_WIDGET (self)), total = 0;

  if (width != self->layout_width)
    g_clear_pointer (&self->layout, grl_working_layout_free);
  if (self->working && !self->layout)
    self->layout = grl_working_layout_new (self->working, &self->theme, width - 2 * SIDE_MARGIN);
  self->layout_width = width;
  if (self->layout)
    total = grl_working_layout_piece_top (self->layout, G_MAXUINT) + 2 * TOP_MARGIN;
  if (scroll_of (self))
    gtk_adjustment_configure (scroll_of (self), gtk_adjustment_get_value (scroll_of (self)), 0,
                              fmax (total, page), LINE_STEP, 0.9 * page, page);
}

/* The first piece that reaches below a height in the widget. */
static guint
piece_below (GrlWorkingView *self, double y)
{
  guint piece = 0;
  while (piece < grl_working_layout_n_pieces (self->layout) &&
         origin (self) + grl_working_layout_piece_top (self->layout, piece + 1) <= y)
    piece++;
  return piece;
}

static GrlRect
stage_box (GrlWorkingView *self, guint index)
{
  const GrlStage *stage = self->working->stages->pdata[index];
  double top = grl_working_layout_block_top (self->layout, stage->first_block);
  return (GrlRect){0, origin (self) + top, self->layout_width,
                   grl_working_layout_block_top (self->layout, stage->end_block) - top};
}

static void
paint_in_view (GrlWorkingView *self, cairo_t *cr, double height)
{
  if (self->stage >= 0 && self->stage < (int) self->working->stages->len) {
    GrlRect box = stage_box (self, self->stage);
    grl_theme_set_source (&self->theme, cr, GRL_COLOUR_SELECTION, 0.07);
    cairo_rectangle (cr, 0, box.y, box.width, box.height);
    cairo_fill (cr);
    grl_theme_set_source (&self->theme, cr, GRL_COLOUR_SELECTION, 1);
    cairo_rectangle (cr, 0, box.y, 4, box.height);
    cairo_fill (cr);
  }
  guint first = piece_below (self, 0);
  grl_working_layout_paint (self->layout, cr, first, piece_below (self, height) + 1, SIDE_MARGIN,
                            origin (self) + grl_working_layout_piece_top (self->layout, first));
}

static void
grl_working_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GrlWorkingView *self = GRL_WORKING_VIEW (widget);
  GrlRect area = {0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget)};
  cairo_t *cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, area.width, area.height));

  grl_theme_set_source (&self->theme, cr, GRL_COLOUR_PAPER, 1);
  cairo_paint (cr);
  if (self->layout)
    paint_in_view (self, cr, area.height);
  else if (self->message)
    grl_text_draw_message (cr, &self->theme, self->message, area);
  cairo_destroy (cr);
}

void
grl_working_view_paint (GrlWorkingView *self, cairo_t *cr, double width, double height,
                        const GrlTheme *theme)
{
  if (!self->layout) {
    grl_text_draw_message (cr, theme, self->message ? self->message : "",
                           (GrlRect){0, 0, width, height});
    return;
  }
  g_autoptr (GrlWorkingLayout) layout =
      grl_working_layout_new (self->working, theme, width - 2 * SIDE_MARGIN);
  guint first = piece_below (self, TOP_MARGIN);
  guint end = MAX (grl_working_layout_fit (layout, first, height - TOP_MARGIN), first + 1);
  grl_working_layout_paint (layout, cr, first, end, SIDE_MARGIN, TOP_MARGIN);
}

static void
on_released (GrlWorkingView *self, int n_presses, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  for (guint i = 0; self->layout && i < self->working->stages->len; i++)
    if (grl_rect_contains (stage_box (self, i), x, y)) {
      g_signal_emit (self, stage_pressed_signal, 0, (int) i);
      return;
    }
}

static gboolean
on_key (GrlWorkingView *self, guint key)
{
  GtkAdjustment *scroll = scroll_of (self);
  if (!scroll || (key != GDK_KEY_Up && key != GDK_KEY_Down))
    return FALSE;
  gtk_adjustment_set_value (scroll, gtk_adjustment_get_value (scroll) +
                                        (key == GDK_KEY_Up ? -LINE_STEP : LINE_STEP));
  return TRUE;
}

static void
grl_working_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  lay_out (GRL_WORKING_VIEW (widget));
}

static void
grl_working_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object (value, GRL_WORKING_VIEW (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
grl_working_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id > PROP_VADJUSTMENT)
    return;
  GtkAdjustment **slot = &GRL_WORKING_VIEW (object)->adjustments[id - PROP_HADJUSTMENT];
  if (g_set_object (slot, g_value_get_object (value)) && *slot)
    GRL_FOLLOW (*slot, "value-changed", gtk_widget_queue_draw, object);
}

static void
clear_content (GrlWorkingView *self)
{
  g_clear_pointer (&self->layout, grl_working_layout_free);
  g_clear_pointer (&self->working, grl_working_free);
  g_clear_pointer (&self->message, g_free);
}

static void
grl_working_view_finalize (GObject *object)
{
  GrlWorkingView *self = GRL_WORKING_VIEW (object);
  clear_content (self);
  g_clear_object (&self->adjustments[0]);
  g_clear_object (&self->adjustments[1]);
  G_OBJECT_CLASS (grl_working_view_parent_class)->finalize (object);
}

static void
grl_working_view_class_init (GrlWorkingViewClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->get_property = grl_working_view_get_property;
  object_class->set_property = grl_working_view_set_property;
  object_class->finalize = grl_working_view_finalize;
  widget_class->snapshot = grl_working_view_snapshot;
  widget_class->size_allocate = grl_working_view_size_allocate;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DOCUMENT);
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  stage_pressed_signal = g_signal_new ("stage-pressed", GRL_TYPE_WORKING_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

/* A screen reader gets the working as text, made only when the view is reached. */
static void
describe (GrlWorkingView *self)
{
  if (!gtk_widget_has_focus (GTK_WIDGET (self)))
    return;
  g_autofree char *text =
      self->working ? grl_working_to_text (self->working) : g_strdup (self->message);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text ? text : "", -1);
}

static void
grl_working_view_init (GrlWorkingView *self)
{
  GtkEventController *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->stage = -1;
  self->theme = grl_theme_make (FALSE, FALSE, 1);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (describe), NULL);
  gtk_widget_add_controller (GTK_WIDGET (self), click);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}

void
grl_working_view_set (GrlWorkingView *self, GrlWorking *working, const char *message,
                      const GrlTheme *theme)
{
  clear_content (self);
  self->working = working;
  self->message = g_strdup (message);
  self->theme = *theme;
  describe (self);
  if (gtk_widget_get_width (GTK_WIDGET (self)) > 0)
    lay_out (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const GrlWorking *
grl_working_view_get_working (GrlWorkingView *self)
{
  return self->working;
}

const char *
grl_working_view_get_message (GrlWorkingView *self)
{
  return self->message;
}

void
grl_working_view_set_stage (GrlWorkingView *self, int stage)
{
  self->stage = stage;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
grl_working_view_scroll_to (GrlWorkingView *self, guint block)
{

  if (scroll_of (self))
    gtk_adjustment_set_value (scroll_of (self),
                              block > 0 && self->layout
                                  ? TOP_MARGIN + grl_working_layout_block_top (self->layout, block)
                                  : 0);
}

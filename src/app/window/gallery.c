#include "app/window/gallery.h"

#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/window/examples.h"
#include "draw/scene/scene.h"

#include <glib/gi18n-lib.h>

#define CORNER_RADIUS 7

typedef struct {
  const char *name;
  GrlDocument *document;
  GrlGallery *gallery;
  GtkWidget *picture;
  GrlSolution *solution; /* NULL until its turn */
} Card;

struct _GrlGallery {
  GtkBox parent;
  GrlSession *session;
  GPtrArray *cards;
  guint n_solved, solve_source;
};

G_DEFINE_FINAL_TYPE (GrlGallery, grl_gallery, GTK_TYPE_BOX)

static guint example_chosen_signal;

static void
card_free (gpointer data)
{
  Card *card = data;
  g_clear_pointer (&card->solution, grl_solution_unref);
  grl_document_free (card->document);
  g_free (card);
}

static void
draw_thumbnail (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Card *card = data;
  GrlSession *session = card->gallery->session;
  GrlFigureRequest request = {card->solution, grl_session_theme (session),
                              grl_session_units (session), .thumbnail = TRUE};

  grl_rect_rounded_path (cr, (GrlRect){0, 0, width, height}, CORNER_RADIUS);
  cairo_clip (cr);
  grl_theme_set_source (request.theme, cr, GRL_COLOUR_PAPER, 1);
  cairo_paint (cr);
  if (!card->solution)
    return;

  const GrlSettings *settings = grl_document_settings (grl_solution_document (card->solution));
  GrlFigureFunc *figure =
      settings->view.projection == GRL_PROJECTION_SIDE ? grl_figure_side : grl_figure_plan;
  figure (cr, width, height, &request, NULL);
}

static gboolean
solve_next (gpointer data)
{
  GrlGallery *self = data;
  Card *card = self->cards->pdata[self->n_solved++];

  card->solution = grl_solve (card->document, NULL, NULL, NULL);
  gtk_widget_queue_draw (card->picture);
  if (self->n_solved < self->cards->len)
    return G_SOURCE_CONTINUE;
  self->solve_source = 0;
  return G_SOURCE_REMOVE;
}

static void
choose_card (const Card *card)
{
  g_signal_emit (card->gallery, example_chosen_signal, 0, card->name);
}

static void
add_card (GrlGallery *self, GtkFlowBox *box, const char *name)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (GRL_RESOURCES "window/example-card.ui");
  GtkWidget *child = GTK_WIDGET (gtk_builder_get_object (builder, "child"));
  GtkWidget *button = GTK_WIDGET (gtk_builder_get_object (builder, "button"));
  Card *card = g_new (Card, 1);

  *card = (Card){name, grl_example_open (name), self,
                 GTK_WIDGET (gtk_builder_get_object (builder, "picture"))};
  const GrlSettings *settings = grl_document_settings (card->document);
  g_ptr_array_add (self->cards, card);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (card->picture), draw_thumbnail, card, NULL);
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "title")), settings->title);
  gtk_widget_set_name (button, name);
  gtk_widget_set_tooltip_text (button, settings->notes);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  settings->title, -1);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (choose_card), card);
  gtk_flow_box_append (box, child);
}

static void
add_group (GrlGallery *self, const GrlExampleGroup *group)
{
  GtkFlowBox *box =
      g_object_new (GTK_TYPE_FLOW_BOX, "homogeneous", TRUE, "selection-mode", GTK_SELECTION_NONE,
                    "column-spacing", 6, "row-spacing", 6, "min-children-per-line", 2,
                    "max-children-per-line", 5, "margin-bottom", 12, NULL);

  for (const char *const *name = group->names; *name; name++)
    add_card (self, box, *name);
  gtk_box_append (GTK_BOX (self), grl_heading_new (_ (group->title)));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (box));
}

static void
redraw_thumbnails (GrlGallery *self)
{
  for (guint i = 0; i < self->cards->len; i++)
    gtk_widget_queue_draw (((Card *) self->cards->pdata[i])->picture);
}

static void
grl_gallery_map (GtkWidget *widget)
{
  GrlGallery *self = GRL_GALLERY (widget);

  GTK_WIDGET_CLASS (grl_gallery_parent_class)->map (widget);
  if (self->n_solved < self->cards->len)
    self->solve_source = g_idle_add (solve_next, self);
}

static void
grl_gallery_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&GRL_GALLERY (widget)->solve_source, g_source_remove);
  GTK_WIDGET_CLASS (grl_gallery_parent_class)->unmap (widget);
}

static void
grl_gallery_finalize (GObject *object)
{
  GrlGallery *self = GRL_GALLERY (object);

  g_ptr_array_unref (self->cards);
  G_OBJECT_CLASS (grl_gallery_parent_class)->finalize (object);
}

static void
grl_gallery_class_init (GrlGalleryClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_gallery_finalize;
  GTK_WIDGET_CLASS (class)->map = grl_gallery_map;
  GTK_WIDGET_CLASS (class)->unmap = grl_gallery_unmap;
  example_chosen_signal = g_signal_new ("example-chosen", GRL_TYPE_GALLERY, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
grl_gallery_init (GrlGallery *self)
{
  self->cards = g_ptr_array_new_with_free_func (card_free);
  for (const GrlExampleGroup *group = grl_example_groups; group->title; group++)
    add_group (self, group);
}

GtkWidget *
grl_gallery_new (GrlSession *session)
{
  GrlGallery *self =
      g_object_new (GRL_TYPE_GALLERY, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);

  self->session = grl_widget_hold_session (self, session);
  GRL_FOLLOW (session, "style-changed", redraw_thumbnails, self);
  return GTK_WIDGET (self);
}

gboolean
grl_gallery_choose (GrlGallery *self, const char *name)
{
  for (guint i = 0; i < self->cards->len; i++) {
    const Card *card = self->cards->pdata[i];
    if (g_str_equal (card->name, name)) {
      choose_card (card);
      return TRUE;
    }
  }
  return FALSE;
}

#include "app/widgets/picture.h"

static cairo_surface_t *
lend_image (cairo_pattern_t *pattern, void *image, cairo_surface_t *target,
            const cairo_rectangle_int_t *extents)
{
  return image;
}

static cairo_status_t
share_image (cairo_pattern_t *pattern, void *image, const cairo_pattern_t *original)
{
  cairo_surface_reference (image);
  return CAIRO_STATUS_SUCCESS;
}

static void
drop_image (cairo_pattern_t *pattern, void *image)
{
  cairo_surface_destroy (image);
}

/* The node records what is drawn. It would copy a surface's pixels, but shares a raster source's.
 */
static GskRenderNode *
as_cairo_node (cairo_surface_t *image, const graphene_rect_t *bounds)
{
  int width = cairo_image_surface_get_width (image),
      height = cairo_image_surface_get_height (image);
  cairo_pattern_t *source = cairo_pattern_create_raster_source (
      cairo_surface_reference (image), CAIRO_CONTENT_COLOR_ALPHA, width, height);
  GskRenderNode *node = gsk_cairo_node_new (bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);

  cairo_raster_source_pattern_set_acquire (source, lend_image, NULL);
  cairo_raster_source_pattern_set_copy (source, share_image);
  cairo_raster_source_pattern_set_finish (source, drop_image);
  cairo_scale (cr, (double) bounds->size.width / width, (double) bounds->size.height / height);
  cairo_set_source (cr, source);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_pattern_destroy (source);
  return node;
}

static GskRenderNode *
as_texture_node (cairo_surface_t *image, const graphene_rect_t *bounds)
{
  int height = cairo_image_surface_get_height (image);
  gsize stride = cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) pixels = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (image), stride * height, (GDestroyNotify) cairo_surface_destroy,
      cairo_surface_reference (image));
  g_autoptr (GdkTexture) texture = gdk_memory_texture_new (
      cairo_image_surface_get_width (image), height, GDK_MEMORY_DEFAULT, pixels, stride);

  return gsk_texture_node_new (texture, bounds);
}

GskRenderNode *
grl_picture_new (GtkWidget *widget, const GrlTheme *theme, GrlPictureFunc paint)
{
  int width = MAX (gtk_widget_get_width (widget), 1),
      height = MAX (gtk_widget_get_height (widget), 1);
  int scale = gtk_widget_get_scale_factor (widget);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, width, height);
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width * scale, height * scale);

  cairo_surface_set_device_scale (image, scale, scale);
  cairo_t *cr = cairo_create (image);
  grl_theme_set_source (theme, cr, GRL_COLOUR_PAPER, 1);
  cairo_paint (cr);
  paint (widget, cr);
  cairo_destroy (cr);
  cairo_surface_flush (image);

  /* GTK 4.8's software renderer turns a texture into floats and back each time that it draws it. */
  gboolean software =
      GSK_IS_CAIRO_RENDERER (gtk_native_get_renderer (gtk_widget_get_native (widget)));
  GskRenderNode *node =
      software ? as_cairo_node (image, &bounds) : as_texture_node (image, &bounds);
  cairo_surface_destroy (image);
  return node;
}

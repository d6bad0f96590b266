#include "draw/base/export.h"

#include "core/base/error.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define PNG_SCALE 2

gboolean
grl_image_format_for_path (const char *path, GrlImageFormat *format, GError **error)
{
  static const char *const endings[] = {
      [GRL_IMAGE_PNG] = ".png", [GRL_IMAGE_SVG] = ".svg", [GRL_IMAGE_PDF] = ".pdf"};
  const char *ending = strrchr (path, '.');

  for (guint i = 0; ending && i < G_N_ELEMENTS (endings); i++)
    if (g_ascii_strcasecmp (ending, endings[i]) == 0) {
      *format = i;
      return TRUE;
    }
  g_autofree char *name = g_filename_display_name (path);
  g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT,
               _ ("%s: the name of a picture must end in .svg, .png or .pdf."), name);
  return FALSE;
}

static cairo_status_t
append_bytes (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

cairo_surface_t *
grl_image_surface_new (GrlImageFormat format, double width, double height, GByteArray *bytes)
{
  if (format == GRL_IMAGE_PDF)
    return cairo_pdf_surface_create_for_stream (append_bytes, bytes, width, height);
  if (format == GRL_IMAGE_SVG)
    return cairo_svg_surface_create_for_stream (append_bytes, bytes, width, height);

  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_RGB24, (int) ceil (width * PNG_SCALE), (int) ceil (height * PNG_SCALE));
  cairo_surface_set_device_scale (surface, PNG_SCALE, PNG_SCALE);
  return surface;
}

GBytes *
grl_image_render (GrlImageFormat format, double width, double height, const GrlTheme *theme,
                  GrlPaintFunc paint, gpointer data, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface = grl_image_surface_new (format, width, height, bytes);
  cairo_t *cr = cairo_create (surface);

  grl_theme_set_source (theme, cr, GRL_COLOUR_PAPER, 1);
  cairo_paint (cr);
  gboolean painted = paint (cr, width, height, theme, data, error);
  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);

  if (painted && status == CAIRO_STATUS_SUCCESS && format == GRL_IMAGE_PNG)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, bytes);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);

  if (!painted)
    return NULL;
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("The picture could not be drawn: %s."),
                 cairo_status_to_string (status));
    return NULL;
  }
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

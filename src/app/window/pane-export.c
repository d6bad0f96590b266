#include "app/window/pane-export.h"

#include "app/widgets/dialog.h"
#include "app/widgets/file-chooser.h"
#include "core/io/file.h"
#include "draw/base/export.h"

#include <glib/gi18n-lib.h>

/* For a pane that is hidden, or squeezed too small to read. */
#define LEAST_WIDTH 480
#define LEAST_HEIGHT 240

static const struct {
  const char *ending, *mime_type, *name;
} formats[] = {
    [GRL_IMAGE_PNG] = {"png", "image/png", N_ ("PNG images")},
    [GRL_IMAGE_SVG] = {"svg", "image/svg+xml", N_ ("SVG images")},
    [GRL_IMAGE_PDF] = {"pdf", "application/pdf", N_ ("PDF documents")},
};

static gboolean
paint_pane (cairo_t *cr, double width, double height, const GrlTheme *theme, gpointer pane,
            GError **error)
{
  GRL_PANE_GET_IFACE (pane)->paint (pane, cr, width, height, theme);
  return TRUE;
}

/* These two tell the user when they give NULL. */
static GBytes *
render (GrlPane *pane, GrlSession *session, GrlImageFormat format)
{
  const GrlTheme *shown = grl_session_theme (session);
  GrlTheme theme = grl_theme_make (FALSE, shown->high_contrast, shown->scale);
  g_autoptr (GError) error = NULL;

  if (!GRL_PANE_GET_IFACE (pane)->paint) {
    grl_session_notify (session, _ ("This pane has no picture. Copy or export its data instead."));
    return NULL;
  }
  GBytes *bytes =
      grl_image_render (format, MAX (gtk_widget_get_width (GTK_WIDGET (pane)), LEAST_WIDTH),
                        MAX (gtk_widget_get_height (GTK_WIDGET (pane)), LEAST_HEIGHT), &theme,
                        paint_pane, pane, &error);
  if (!bytes)
    grl_session_notify (session, error->message);
  return bytes;
}

static GrlSheet *
tabulate (GrlPane *pane, GrlSession *session)
{
  GrlPaneInterface *methods = GRL_PANE_GET_IFACE (pane);
  GrlSheet *sheet = methods->get_sheet ? methods->get_sheet (pane) : NULL;

  if (!sheet)
    grl_session_notify (session, _ ("This pane has no table of data."));
  return sheet;
}

void
grl_pane_copy_picture (GrlPane *pane, GrlSession *session)
{
  g_autoptr (GPtrArray) offers = g_ptr_array_new_with_free_func (g_object_unref);

  for (GrlImageFormat format = 0; format < G_N_ELEMENTS (formats); format++) {
    g_autoptr (GBytes) bytes = render (pane, session, format);
    if (!bytes)
      return;
    g_ptr_array_add (offers, gdk_content_provider_new_for_bytes (formats[format].mime_type, bytes));
  }
  gsize count;
  g_autofree GdkContentProvider **parts =
      (GdkContentProvider **) g_ptr_array_steal (offers, &count);
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_union (parts, count);
  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (pane)), content);
  grl_session_notify (session, _ ("Copied the picture"));
}

void
grl_pane_copy_data (GrlPane *pane, GrlSession *session)
{
  g_autoptr (GrlSheet) sheet = tabulate (pane, session);
  g_autofree char *text = sheet ? grl_sheet_to_clipboard (sheet) : NULL;

  if (text) {
    gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (pane)), text);
    grl_session_notify (session, _ ("Copied the data, ready to paste into a spreadsheet"));
  }
}

static void
write_export (gpointer pane, const char *path)
{
  g_autoptr (GBytes) bytes = g_object_steal_data (pane, "export");
  g_autoptr (GError) error = NULL;

  if (bytes &&
      !grl_file_write (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), &error))
    grl_show_error (pane, _ ("Cannot Export"), error->message);
}

static GBytes *
data_as_csv (GrlPane *pane, GrlSession *session)
{
  g_autoptr (GrlSheet) sheet = tabulate (pane, session);
  char *text = sheet ? grl_sheet_to_csv (sheet) : NULL;
  return text ? g_bytes_new_take (text, strlen (text)) : NULL;
}

/* What is saved is what was on show when the user asked. */
void
grl_pane_export (GrlPane *pane, GrlSession *session, const char *ending, const char *folder,
                 const char *name)
{
  GrlImageFormat format = 0;
  while (format < G_N_ELEMENTS (formats) && !g_str_equal (formats[format].ending, ending))
    format++;

  gboolean picture = format < G_N_ELEMENTS (formats);
  GrlFileType type = {picture ? _ (formats[format].name) : _ ("CSV tables"), ending};
  GBytes *bytes = picture ? render (pane, session, format) : data_as_csv (pane, session);
  if (!bytes)
    return;
  g_object_set_data_full (G_OBJECT (pane), "export", bytes, (GDestroyNotify) g_bytes_unref);
  grl_choose_file_to_save (GTK_WIDGET (pane), _ ("Export"), &type, folder, name, write_export,
                           pane);
}

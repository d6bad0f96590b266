#include "cli/base/command.h"
#include "core/io/file.h"
#include "draw/base/export.h"
#include "draw/moody/moody-plot.h"
#include "draw/profile/profile-plot.h"
#include "draw/pump/pump-plot.h"
#include "draw/scene/scene.h"
#include "draw/surge/surge-plot.h"

#include <glib/gi18n-lib.h>

static const struct {
  const char *name;
  GrlFigureFunc *paint;
} charts[] = {
    {"plan", grl_figure_plan}, {"side", grl_figure_side},   {"profile", grl_figure_profile},
    {"pump", grl_figure_pump}, {"surge", grl_figure_surge}, {"moody", grl_figure_moody},
};

typedef struct {
  GrlFigureFunc *paint;
  GrlFigureRequest request;
} Plot;

static gboolean
paint_plot (cairo_t *cr, double width, double height, const GrlTheme *theme, gpointer data,
            GError **error)
{
  Plot *plot = data;

  plot->request.theme = theme;
  return plot->paint (cr, width, height, &plot->request, error);
}

static GrlFigureFunc *
find_chart (const GrlCliCall *call, GError **error)
{
  const char *name = grl_cli_required_option (call, "chart", error);

  for (gsize i = 0; name && i < G_N_ELEMENTS (charts); i++)
    if (g_ascii_strcasecmp (name, charts[i].name) == 0)
      return charts[i].paint;
  if (name)
    grl_refuse (error, _ ("“%s” is not one of %s"), name,
                "plan, side, profile, pump, surge, moody");
  return NULL;
}

static gboolean
read_size (const GrlCliCall *call, guint64 *width, guint64 *height, GError **error)
{
  const char *size = grl_cli_option (call, "size");
  g_auto (GStrv) parts = g_strsplit (size ? size : "1000x560", "x", 2);

  if (g_strv_length (parts) == 2 &&
      g_ascii_string_to_unsigned (parts[0], 10, 200, 5000, width, NULL) &&
      g_ascii_string_to_unsigned (parts[1], 10, 200, 5000, height, NULL))
    return TRUE;
  return grl_refuse (error,
                     _ ("--size needs a width and a height from 200 to 5000, such as 800x600"));
}

static gboolean
add_subjects (const GrlCliCall *call, const char *option, guint kinds, GArray *subjects,
              GError **error)
{
  g_autoptr (GArray) keys = grl_cli_option_keys (call, option, kinds, error);

  if (keys)
    g_array_append_vals (subjects, keys->data, keys->len);
  return keys != NULL;
}

static gboolean
run_plot (GrlCliCall *call, GError **error)
{
  g_autoptr (GArray) subjects = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  Plot plot = {find_chart (call, error)};
  const char *output = plot.paint ? grl_cli_required_option (call, "output", error) : NULL;
  GrlImageFormat format;
  guint64 width = 0, height = 0;

  if (!output || !grl_image_format_for_path (output, &format, error) ||
      !read_size (call, &width, &height, error) ||
      !add_subjects (call, "path", GRL_NODE_KINDS, subjects, error) ||
      !add_subjects (call, "pump", GRL_KIND_BIT (GRL_KIND_PUMP), subjects, error))
    return FALSE;

  g_autoptr (GrlSolution) solution = grl_cli_solve_document (call, error);
  if (!solution)
    return FALSE;

  GrlTheme theme = grl_theme_make (grl_cli_flag (call, "dark"), FALSE, 1);
  plot.request =
      (GrlFigureRequest){solution, &theme, &call->units, (GrlKey *) subjects->data, subjects->len};
  plot.request.pressure = grl_cli_flag (call, "pressure");
  if (plot.request.pressure && plot.paint != grl_figure_surge)
    return grl_refuse (error, _ ("--pressure is only for --chart surge."));
  g_autoptr (GBytes) image =
      grl_image_render (format, width, height, &theme, paint_plot, &plot, error);
  if (!image ||
      !grl_file_write (output, g_bytes_get_data (image, NULL), g_bytes_get_size (image), error))
    return FALSE;
  grl_cli_put_problems (call);
  return TRUE;
}

static const GOptionEntry options[] = {
    {"chart", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("What to draw"),
     "plan|side|profile|pump|surge|moody"},
    {"output", 'o', 0, G_OPTION_ARG_STRING, NULL, N_ ("The file to write: .svg, .png or .pdf"),
     "OUT"},
    {"path", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL,
     N_ ("The nodes that a profile or an envelope goes through"), "A,B,…"},
    {"pump", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL, N_ ("The pumps to chart"), "ID,…"},
    {"pressure", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Draw a surge in pressures, not heads")},
    {"size", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("The width and height"), "1000x560"},
    {"dark", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Use the dark style")},
    {},
};

const GrlCliCommand grl_cli_plot = {
    .name = "plot",
    .usage = "FILE --chart C -o OUT",
    .summary = N_ ("Draw a view or a chart as SVG, PNG or PDF"),
    .example = "plot rising-main.gradeline --chart pump -o pump.svg",
    .options = options,
    .takes_file = TRUE,
    .run = run_plot,
};

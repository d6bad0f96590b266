/* The line of notes over a plot. Those that do not fit are shortened, and then left out, from the
 * last. */
#include "draw/chart/chart-private.h"

/* In pixels at a scale of 1. */
#define SWATCH 16.0
#define SPACING 16.0
#define MIDDLE 12.0

static GrlTextStyle
style_of (const GrlCaption *caption)
{
  return (GrlTextStyle){grl_text_colour (caption->colour), GRL_TEXT_SMALL,
                        caption->bold ? GRL_TEXT_BOLD : 0};
}

static double
width_of (const GrlCaption *caption, const char *text, const GrlTheme *theme)
{
  GrlTextStyle style = style_of (caption);
  return grl_text_measure (theme, &style, text, 0, 0, 0).width +
         (caption->swatch ? SWATCH * theme->scale : 0);
}

static const char *
text_of (const GrlCaption *caption, gboolean in_full)
{
  return in_full || !caption->brief ? caption->text : caption->brief;
}

static double
total_width (const GrlPlot *plot, guint n_full, const GrlTheme *theme)
{
  double total = -SPACING * theme->scale;
  for (guint i = 0; i < plot->captions->len; i++) {
    const GrlCaption *caption = &g_array_index (plot->captions, GrlCaption, i);
    total += width_of (caption, text_of (caption, i < n_full), theme) + SPACING * theme->scale;
  }
  return total;
}

void
grl_plot_paint_captions (const GrlPlot *plot, cairo_t *cr, const GrlTheme *theme)
{
  double s = theme->scale, y = round (plot->area.y + MIDDLE * s);
  double x = grl_plot_chart (plot, 0)->frame.x, right = plot->area.x + plot->area.width - 6 * s;
  guint n_full = plot->captions->len;

  if (x + total_width (plot, n_full, theme) > right)
    x = plot->area.x + 12 * s;
  while (n_full > 0 && x + total_width (plot, n_full, theme) > right)
    n_full--;
  for (guint i = 0; i < plot->captions->len; i++) {
    const GrlCaption *caption = &g_array_index (plot->captions, GrlCaption, i);
    const char *text = text_of (caption, i < n_full);
    GrlTextStyle style = style_of (caption);
    double width = width_of (caption, text, theme);
    if (x + width > right)
      return;
    if (caption->swatch) {
      cairo_rectangle (cr, round (x), y - 2 * s, (SWATCH - 5) * s, GRL_BAR_HEIGHT * s);
      grl_theme_fill (theme, cr, caption->colour, 1);
    }
    grl_text_draw (cr, theme, &style, text, x + width, y, GRL_ANCHOR_RIGHT);
    x += width + SPACING * s;
  }
}

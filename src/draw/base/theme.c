#include "draw/base/theme.h"

enum { LIGHT, DARK, LIGHT_CONTRAST, DARK_CONTRAST, N_STYLES };

/* From the GNOME palette. */
static const guint32 palette[GRL_N_COLOURS][N_STYLES] = {
    [GRL_COLOUR_PAPER] = {0xffffff, 0x1e1e1e, 0xffffff, 0x000000},
    [GRL_COLOUR_INK] = {0x241f31, 0xf0efed, 0x000000, 0xffffff},
    [GRL_COLOUR_DIM] = {0x706f74, 0xa9a8a5, 0x3d3846, 0xdeddda},
    [GRL_COLOUR_GRID] = {0xe6e5e3, 0x363638, 0xb8b7b4, 0x5e5c64},
    [GRL_COLOUR_WATER] = {0xc6dcf5, 0x27456b, 0xb0cff3, 0x1c4a85},
    [GRL_COLOUR_GROUND] = {0x986a44, 0xcdab8f, 0x63452c, 0xcdab8f},
    [GRL_COLOUR_SELECTION] = {0x3584e4, 0x78aeed, 0x1a5fb4, 0x99c1f1},
    [GRL_COLOUR_BLUE] = {0x1c71d8, 0x62a0ea, 0x124a94, 0x99c1f1},
    [GRL_COLOUR_ORANGE] = {0xe66100, 0xffa348, 0xa63a00, 0xffbe6f},
    [GRL_COLOUR_GREEN] = {0x21955f, 0x57e389, 0x12613b, 0x8ff0a4},
    [GRL_COLOUR_RED] = {0xc01c28, 0xff7b63, 0x94101d, 0xff9c8c},
    [GRL_COLOUR_PURPLE] = {0x813d9c, 0xdc8add, 0x613583, 0xeab0eb},
    [GRL_COLOUR_AMBER] = {0xe5a50a, 0xe5a50a, 0xc88800, 0xf6d32d},
    [GRL_COLOUR_AMBER_TEXT] = {0x9c6e03, 0xf8e45c, 0x6b4a00, 0xf9f06b},
};

GrlTheme
grl_theme_make (gboolean dark, gboolean high_contrast, double scale)
{
  GrlTheme theme = {.scale = scale, .dark = dark, .high_contrast = high_contrast};
  int style = (dark ? DARK : LIGHT) + (high_contrast ? LIGHT_CONTRAST : 0);

  g_strlcpy (theme.font, "Cantarell,Sans", sizeof theme.font);
  for (int i = 0; i < GRL_N_COLOURS; i++) {
    guint32 rgb = palette[i][style];
    theme.colour[i] = (GrlRgb){(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0};
  }
  return theme;
}

void
grl_theme_set_source (const GrlTheme *theme, cairo_t *cr, GrlColour colour, double alpha)
{
  const GrlRgb *rgb = &theme->colour[colour];
  cairo_set_source_rgba (cr, rgb->red, rgb->green, rgb->blue, alpha);
}

void
grl_theme_fill (const GrlTheme *theme, cairo_t *cr, GrlColour colour, double alpha)
{
  grl_theme_set_source (theme, cr, colour, alpha);
  cairo_fill (cr);
}

void
grl_theme_stroke (const GrlTheme *theme, cairo_t *cr, GrlColour colour, double alpha, double width)
{
  grl_theme_set_source (theme, cr, colour, alpha);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}

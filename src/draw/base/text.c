#include "draw/base/text.h"

#include <math.h>
#include <pango/pangocairo.h>
#include <string.h>

#define GENERATION_SIZE 2000
#define LONGEST_UNIT 9 /* bytes */

typedef struct {
  PangoLayout *layout;
  double left, width, height, baseline;
} Shaped;

/* Two generations: text that is not used again before the newer one fills up is dropped. */
typedef struct {
  PangoContext *context;
  GHashTable *recent, *older;
  GString *key;
} Cache;

static void
shaped_free (gpointer data)
{
  Shaped *shaped = data;
  g_object_unref (shaped->layout);
  g_free (shaped);
}

static void
cache_free (gpointer data)
{
  Cache *cache = data;
  g_hash_table_unref (cache->recent);
  g_hash_table_unref (cache->older);
  g_object_unref (cache->context);
  g_string_free (cache->key, TRUE);
  g_free (cache);
}

static GHashTable *
generation_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, shaped_free);
}

static Cache *
get_cache (void)
{
  static GPrivate per_thread = G_PRIVATE_INIT (cache_free);
  Cache *cache = g_private_get (&per_thread);
  if (cache)
    return cache;

  cache = g_new (Cache, 1);
  cache->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cache->recent = generation_new ();
  cache->older = generation_new ();
  cache->key = g_string_new (NULL);

  /* Unhinted metrics make one layout right for every surface and zoom. */
  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (cache->context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (cache->context, FALSE);

  g_private_set (&per_thread, cache);
  return cache;
}

static int
font_size (const GrlTheme *theme, const GrlTextStyle *style)
{
  return pango_units_from_double ((style->size > 0 ? style->size : GRL_TEXT_NORMAL) * theme->scale);
}

/* A short word after a number is taken for its unit. A name such as "P1" is no number. */
PangoAttrList *
grl_text_bind_units (const char *text)
{
  PangoAttrList *list = pango_attr_list_new ();

  for (const char *word = text; *word; word += strspn (word, " \n")) {
    const char *end = word + strcspn (word, " \n");
    gsize unit = *end == ' ' ? strcspn (end + 1, " \n") : 0;
    if (unit > 0 && unit <= LONGEST_UNIT && end > word && g_ascii_isdigit (end[-1]) &&
        !g_ascii_isalpha (*word)) {
      PangoAttribute *whole = pango_attr_allow_breaks_new (FALSE);
      whole->start_index = word - text;
      whole->end_index = end + 1 + unit - text;
      pango_attr_list_insert (list, whole);
    }
    word = end;
  }
  return list;
}

static Shaped *
shape (PangoContext *context, const GrlTheme *theme, const GrlTextStyle *style, const char *text)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  pango_font_description_set_family (font, theme->font);
  pango_font_description_set_absolute_size (font, font_size (theme, style));
  if (style->flags & GRL_TEXT_BOLD)
    pango_font_description_set_weight (font, PANGO_WEIGHT_BOLD);
  if (style->flags & GRL_TEXT_ITALIC)
    pango_font_description_set_style (font, PANGO_STYLE_ITALIC);

  PangoLayout *layout = pango_layout_new (context);
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_text (layout, valid, -1);
  if (style->wrap > 0) {
    g_autoptr (PangoAttrList) bound = grl_text_bind_units (valid);
    pango_layout_set_attributes (layout, bound);
    pango_layout_set_width (layout, (int) style->wrap * PANGO_SCALE);
    pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  }
  if (style->centred)
    pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);

  PangoRectangle box;
  pango_layout_get_extents (layout, NULL, &box);
  Shaped *shaped = g_new (Shaped, 1);
  *shaped = (Shaped){layout, pango_units_to_double (box.x), pango_units_to_double (box.width),
                     pango_units_to_double (box.height),
                     pango_units_to_double (pango_layout_get_baseline (layout))};
  return shaped;
}

static const Shaped *
look_up (const GrlTheme *theme, const GrlTextStyle *style, const char *text)
{
  Cache *cache = get_cache ();
  char prefix[128];
  g_snprintf (prefix, sizeof prefix, "%d %d %d %d %s\n", font_size (theme, style),
              style->flags & ~GRL_TEXT_HALO, (int) style->wrap, style->centred, theme->font);
  g_string_append (g_string_assign (cache->key, prefix), text);

  gpointer shaped = g_hash_table_lookup (cache->recent, cache->key->str);
  if (shaped)
    return shaped;

  gpointer key = NULL;
  if (!g_hash_table_steal_extended (cache->older, cache->key->str, &key, &shaped)) {
    key = g_strdup (cache->key->str);
    shaped = shape (cache->context, theme, style, text);
  }
  if (g_hash_table_size (cache->recent) >= GENERATION_SIZE) {
    g_hash_table_unref (cache->older);
    cache->older = cache->recent;
    cache->recent = generation_new ();
  }
  g_hash_table_insert (cache->recent, key, shaped);
  return shaped;
}

GrlRect
grl_text_measure (const GrlTheme *theme, const GrlTextStyle *style, const char *text, double x,
                  double y, GrlAnchor anchor)
{
  const Shaped *shaped = look_up (theme, style, text);
  return grl_rect_anchored (shaped->width, shaped->height, x, y, anchor);
}

double
grl_text_baseline (const GrlTheme *theme, const GrlTextStyle *style)
{
  return look_up (theme, style, "0")->baseline;
}

GrlRect
grl_text_draw (cairo_t *cr, const GrlTheme *theme, const GrlTextStyle *style, const char *text,
               double x, double y, GrlAnchor anchor)
{
  const Shaped *shaped = look_up (theme, style, text);
  GrlRect box = grl_rect_anchored (shaped->width, shaped->height, x, y, anchor);

  cairo_new_path (cr);
  if (style->flags & GRL_TEXT_HALO) {
    cairo_rectangle (cr, round (box.x - 2), round (box.y), ceil (box.width + 4), ceil (box.height));
    grl_theme_fill (theme, cr, GRL_COLOUR_PAPER, 0.85);
  }
  grl_theme_set_source (theme, cr, style->colour, 1);
  cairo_move_to (cr, box.x - shaped->left, round (box.y + shaped->baseline) - shaped->baseline);
  pango_cairo_show_layout (cr, shaped->layout);
  cairo_new_path (cr);
  return box;
}

void
grl_text_draw_message (cairo_t *cr, const GrlTheme *theme, const char *text, GrlRect area)
{
  GrlTextStyle style = {GRL_COLOUR_DIM, 15, .centred = TRUE,
                        .wrap = CLAMP (area.width - 48, 80, 520 * theme->scale)};
  grl_text_draw (cr, theme, &style, text, area.x + area.width / 2, area.y + area.height / 2,
                 GRL_ANCHOR_CENTRE);
}

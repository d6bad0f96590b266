#include "draw/report/pages.h"

#include "draw/base/export.h"
#include "draw/sheet/sheet-layout.h"

#include <cairo-pdf.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define POINTS_PER_PIXEL 0.72
#define MARGIN 64.0
#define FOOTER_HEIGHT 18.0
#define PARAGRAPH_BYTES 1200 /* a longer one is cut, so that it can go over a page */
#define FOOTER_CHARACTERS 70
#define LEAST_ROWS 3 /* at the foot of a page */

typedef struct {
  double y;
  GrlPieceFunc paint; /* NULL for what is only kept */
  gpointer data;
  GDestroyNotify destroy;
} Piece;

typedef struct {
  char *text;
  GrlTextStyle style;
  int level;     /* of a heading, else 0 */
  double above;  /* the space over it */
  double height; /* with the space around it */
} Words;

struct GrlPages {
  double paper_width, paper_height;
  GrlTheme theme;
  char *footer;
  GPtrArray *pages; /* of GArrays of Piece */
  GArray *kept;     /* of Piece */
  GQueue headings;  /* of Words, waiting for the next piece */
  double y;
};

static void
piece_clear (gpointer data)
{
  Piece *piece = data;
  piece->destroy (piece->data);
}

static GArray *
pieces_new (void)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  g_array_set_clear_func (pieces, piece_clear);
  return pieces;
}

static void
words_free (gpointer data)
{
  g_free (((Words *) data)->text);
  g_free (data);
}

GrlPages *
grl_pages_new (double paper_width, double paper_height, const char *footer)
{
  GrlPages *pages = g_new (GrlPages, 1);
  g_autofree char *valid = g_strdelimit (g_utf8_make_valid (footer, -1), "\r\n", ' ');

  *pages =
      (GrlPages){paper_width,
                 paper_height,
                 grl_theme_make (FALSE, FALSE, 1),
                 g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), FOOTER_CHARACTERS)),
                 g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
                 pieces_new ()};
  grl_pages_turn (pages);
  return pages;
}

void
grl_pages_free (GrlPages *pages)
{
  if (!pages)
    return;
  g_queue_clear_full (&pages->headings, words_free);
  g_ptr_array_unref (pages->pages);
  g_array_unref (pages->kept);
  g_free (pages->footer);
  g_free (pages);
}

const GrlTheme *
grl_pages_theme (const GrlPages *pages)
{
  return &pages->theme;
}

double
grl_pages_width (const GrlPages *pages)
{
  return pages->paper_width / POINTS_PER_PIXEL - 2 * MARGIN;
}

static double
body_height (const GrlPages *pages)
{
  return pages->paper_height / POINTS_PER_PIXEL - 2 * MARGIN - FOOTER_HEIGHT;
}

double
grl_pages_room (const GrlPages *pages)
{
  double room = body_height (pages) - pages->y;
  for (const GList *heading = pages->headings.head; heading; heading = heading->next)
    room -= ((const Words *) heading->data)->height;
  return room;
}

void
grl_pages_turn (GrlPages *pages)
{
  if (pages->y > 0 || pages->pages->len == 0)
    g_ptr_array_add (pages->pages, pieces_new ());
  pages->y = 0;
}

static void
paint_words (cairo_t *cr, const GrlTheme *theme, gconstpointer data)
{
  const Words *words = data;
  grl_text_draw (cr, theme, &words->style, words->text, 0, words->above, GRL_ANCHOR_TOP_LEFT);
}

static void
put (GrlPages *pages, double height, GrlPieceFunc paint, gpointer data, GDestroyNotify destroy)
{
  Piece piece = {pages->y, paint, data, destroy};
  g_array_append_val (pages->pages->pdata[pages->pages->len - 1], piece);
  pages->y += height;
}

void
grl_pages_add_piece (GrlPages *pages, double height, GrlPieceFunc paint, gpointer data,
                     GDestroyNotify destroy)
{
  if (height > grl_pages_room (pages))
    grl_pages_turn (pages);
  for (Words *heading; (heading = g_queue_pop_head (&pages->headings));) {
    if (pages->y == 0)
      pages->y = -heading->above;
    put (pages, heading->height, paint_words, heading, words_free);
  }
  put (pages, height, paint, data, destroy);
}

void
grl_pages_add_space (GrlPages *pages, double height)
{
  pages->y += pages->y > 0 ? height : 0;
}

void
grl_pages_keep (GrlPages *pages, gpointer data, GDestroyNotify destroy)
{
  g_array_prepend_val (pages->kept, ((Piece){0, NULL, data, destroy}));
}

static Words *
words_new (const GrlPages *pages, GrlTextStyle style, char *text, int level, double above)
{
  Words *words = g_new (Words, 1);

  style.wrap = grl_pages_width (pages);
  GrlRect box = grl_text_measure (&pages->theme, &style, text, 0, 0, GRL_ANCHOR_TOP_LEFT);
  *words = (Words){text, style, level, above, above + ceil (box.height) + 5};
  return words;
}

void
grl_pages_add_heading (GrlPages *pages, int level, const char *text)
{
  GrlTextStyle style = {GRL_COLOUR_INK, level == 1 ? 19 : 14, GRL_TEXT_BOLD};
  double above = level == 1 ? 18 : pages->headings.length ? 2 : 8;
  g_queue_push_tail (&pages->headings, words_new (pages, style, g_strdup (text), level, above));
}

/* At a space if there is one, and never within a character. */
static gsize
paragraph_length (const char *text, gsize limit)
{
  gsize length = strcspn (text, "\n");
  if (length <= limit)
    return length;
  const char *space = g_strrstr_len (text, limit, " ");
  return (space && space > text ? space : g_utf8_find_prev_char (text, text + limit)) - text;
}

void
grl_pages_add_text (GrlPages *pages, GrlTextStyle style, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  gsize limit = PARAGRAPH_BYTES / pow (fmax (1, style.size / GRL_TEXT_NORMAL), 2);

  for (const char *at = valid; *at; at += *at == '\n' || *at == ' ') {
    gsize length = paragraph_length (at, limit);
    Words *words = words_new (pages, style, g_strndup (at, length), 0, 0);
    grl_pages_add_piece (pages, words->height, paint_words, words, words_free);
    at += length;
  }
}

typedef struct {
  const GrlSheetLayout *layout;
  guint first, end;
} Rows;

static void
paint_rows (cairo_t *cr, const GrlTheme *theme, gconstpointer data)
{
  const Rows *rows = data;
  grl_sheet_layout_paint (rows->layout, cr, rows->first, rows->end, 0, 0);
}

static void
add_rows (GrlPages *pages, const GrlSheetLayout *layout, guint count)
{
  for (guint first = 0, end; first < count; first = end) {
    if (first > 0 ||
        grl_sheet_layout_height (layout, 0, MIN (LEAST_ROWS, count)) > grl_pages_room (pages))
      grl_pages_turn (pages);
    end = first + 1;
    while (end < count &&
           grl_sheet_layout_height (layout, first, end + 1) <= grl_pages_room (pages))
      end++;
    grl_pages_add_piece (pages, grl_sheet_layout_height (layout, first, end), paint_rows,
                         g_memdup2 (&(Rows){layout, first, end}, sizeof (Rows)), g_free);
  }
  grl_pages_add_space (pages, 10);
}

void
grl_pages_add_table (GrlPages *pages, GrlSheet *sheet)
{
  GPtrArray *parts = grl_sheet_layout_split (sheet, &pages->theme, grl_pages_width (pages));

  grl_pages_keep (pages, sheet, (GDestroyNotify) grl_sheet_free);
  grl_pages_keep (pages, parts, (GDestroyNotify) g_ptr_array_unref);
  for (guint i = 0; i < parts->len; i++)
    add_rows (pages, parts->pdata[i], grl_sheet_n_rows (sheet));
}

guint
grl_pages_count (const GrlPages *pages)
{
  return pages->pages->len;
}

static void
paint_footer (const GrlPages *pages, cairo_t *cr, guint page)
{
  g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), page + 1, pages->pages->len);
  GrlTextStyle style = {GRL_COLOUR_DIM, GRL_TEXT_SMALL};
  double y = body_height (pages) + FOOTER_HEIGHT;

  grl_text_draw (cr, &pages->theme, &style, pages->footer, 0, y, GRL_ANCHOR_TOP_LEFT);
  grl_text_draw (cr, &pages->theme, &style, number, grl_pages_width (pages), y,
                 GRL_ANCHOR_TOP_RIGHT);
}

void
grl_pages_paint (const GrlPages *pages, cairo_t *cr, guint page)
{
  const GArray *pieces = pages->pages->pdata[page];

  cairo_save (cr);
  cairo_scale (cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
  cairo_translate (cr, MARGIN, MARGIN);
  for (guint i = 0; i < pieces->len; i++) {
    const Piece *piece = &g_array_index (pieces, Piece, i);
    cairo_save (cr);
    cairo_translate (cr, 0, piece->y);
    piece->paint (cr, &pages->theme, piece->data);
    cairo_restore (cr);
  }
  paint_footer (pages, cr, page);
  cairo_restore (cr);
}

static void
add_outline (const GrlPages *pages, cairo_surface_t *surface)
{
  int section = CAIRO_PDF_OUTLINE_ROOT;

  for (guint page = 0; page < pages->pages->len; page++) {
    const GArray *pieces = pages->pages->pdata[page];
    g_autofree char *link = g_strdup_printf ("page=%u", page + 1);
    for (guint i = 0; i < pieces->len; i++) {
      const Piece *piece = &g_array_index (pieces, Piece, i);
      const Words *words = piece->paint == paint_words ? piece->data : NULL;
      if (words && words->level == 1)
        section =
            cairo_pdf_surface_add_outline (surface, CAIRO_PDF_OUTLINE_ROOT, words->text, link, 0);
      else if (words && words->level == 2)
        cairo_pdf_surface_add_outline (surface, section, words->text, link, 0);
    }
  }
}

GBytes *
grl_pages_to_pdf (const GrlPages *pages, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface =
      grl_image_surface_new (GRL_IMAGE_PDF, pages->paper_width, pages->paper_height, bytes);
  cairo_t *cr = cairo_create (surface);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, pages->footer);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Gradeline " GRL_VERSION);
  for (guint page = 0; page < pages->pages->len; page++) {
    grl_pages_paint (pages, cr, page);
    cairo_show_page (cr);
  }
  add_outline (pages, surface);
  cairo_surface_finish (surface);

  cairo_status_t status = cairo_status (cr) ? cairo_status (cr) : cairo_surface_status (surface);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("The PDF could not be made: %s."),
               cairo_status_to_string (status));
  return NULL;
}

/* Lays text, tables and figures out on pages, one after another, to be painted later. */
#pragma once

#include "core/base/sheet.h"
#include "draw/base/text.h"

typedef struct GrlPages GrlPages;

/* The paper is in points. All else is in the pixels that charts are designed in. */
GrlPages *grl_pages_new (double paper_width, double paper_height, const char *footer);
void grl_pages_free (GrlPages *pages);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPages, grl_pages_free)

const GrlTheme *grl_pages_theme (const GrlPages *pages);
double grl_pages_width (const GrlPages *pages);

/* The height left on this page, once any headings that wait for the next piece are put there. */
double grl_pages_room (const GrlPages *pages);
void grl_pages_turn (GrlPages *pages);

/* Paints with its top left corner at the origin. */
typedef void (*GrlPieceFunc) (cairo_t *cr, const GrlTheme *theme, gconstpointer data);

/* Turns the page first if the piece does not fit. It takes `data`, which `destroy` frees. */
void grl_pages_add_piece (GrlPages *pages, double height, GrlPieceFunc paint, gpointer data,
                          GDestroyNotify destroy);
void grl_pages_add_space (GrlPages *pages, double height);

/* For what several pieces share: it is freed with the pages. */
void grl_pages_keep (GrlPages *pages, gpointer data, GDestroyNotify destroy);

/* Level 1 or 2. It stays with the next piece, and goes into a PDF's outline. */
void grl_pages_add_heading (GrlPages *pages, int level, const char *text);
void grl_pages_add_text (GrlPages *pages, GrlTextStyle style, const char *text);

/* Takes the sheet. Its headings are repeated on each page. */
void grl_pages_add_table (GrlPages *pages, GrlSheet *sheet);

guint grl_pages_count (const GrlPages *pages);
void grl_pages_paint (const GrlPages *pages, cairo_t *cr, guint page); /* in points */
GBytes *grl_pages_to_pdf (const GrlPages *pages, GError **error);

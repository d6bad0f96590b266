/* A working set at one width, as pieces that stack down the page and may be split between pages.
 * A long table is several pieces, each with its headings. */
#pragma once

#include "core/teach/steps/working.h"
#include "draw/base/theme.h"

typedef struct GrlWorkingLayout GrlWorkingLayout;

/* Borrows the working and copies the theme, whose scale sets the size of the type. */
GrlWorkingLayout *grl_working_layout_new (const GrlWorking *working, const GrlTheme *theme,
                                          double width);
void grl_working_layout_free (GrlWorkingLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlWorkingLayout, grl_working_layout_free)

guint grl_working_layout_n_pieces (const GrlWorkingLayout *layout);

/* From the top of the first piece. The index after the last gives the whole height. */
double grl_working_layout_piece_top (const GrlWorkingLayout *layout, guint piece);
double grl_working_layout_block_top (const GrlWorkingLayout *layout, guint block);

/* The end of the run of pieces from `first` that fits in the height, leaving no heading stranded.
 * It is `first` if none fits. No piece is taller than 420 times the theme's scale, bar long text.
 */
guint grl_working_layout_fit (const GrlWorkingLayout *layout, guint first, double height);

/* Paints the pieces from `first` up to `end`, with the top left corner of the first at (x, y). */
void grl_working_layout_paint (const GrlWorkingLayout *layout, cairo_t *cr, guint first, guint end,
                               double x, double y);

/* The working alone on pages of that size, in points. `title` is optional. */
GBytes *grl_working_to_pdf (const GrlWorking *working, const char *title, double page_width,
                            double page_height);

/* The sheet is two bitmaps, one for boxes and one for lines, with a bit for each cell. A row is
 * packed into 64-bit words, so a box is marked or tested with one mask for each word that it spans,
 * and a question costs the same however much has been drawn. */
#include "draw/base/placer.h"

#define CELL 2.0       /* px */
#define MAX_CELLS 8192 /* each way */

struct GrlPlacer {
  GrlRect bounds;
  int columns, rows, stride;
  guint64 *boxes, *lines; /* a bit for each cell */
};

typedef struct {
  int left, top, right, bottom; /* inclusive */
} Cells;

GrlPlacer *
grl_placer_new (GrlRect bounds)
{
  GrlPlacer *placer = g_new (GrlPlacer, 1);
  placer->bounds = bounds;
  placer->columns = (int) fmin (fmax (bounds.width / CELL, 0) + 1, MAX_CELLS);
  placer->rows = (int) fmin (fmax (bounds.height / CELL, 0) + 1, MAX_CELLS);
  placer->stride = (placer->columns + 63) / 64;
  placer->boxes = g_new0 (guint64, (gsize) placer->stride * placer->rows);
  placer->lines = g_new0 (guint64, (gsize) placer->stride * placer->rows);
  return placer;
}

void
grl_placer_free (GrlPlacer *placer)
{
  g_free (placer->boxes);
  g_free (placer->lines);
  g_free (placer);
}

static int
cell_of (double offset, int count)
{
  return offset > 0 ? (int) MIN (offset / CELL, count - 1) : 0;
}

static gboolean
find_cells (const GrlPlacer *placer, GrlRect box, Cells *cells)
{
  double x = box.x - placer->bounds.x, y = box.y - placer->bounds.y;
  *cells =
      (Cells){cell_of (x, placer->columns), cell_of (y, placer->rows),
              cell_of (x + box.width, placer->columns), cell_of (y + box.height, placer->rows)};
  return x + box.width >= 0 && x <= placer->bounds.width && y + box.height >= 0 &&
         y <= placer->bounds.height;
}

static guint64
word_mask (const Cells *cells, int word)
{
  int first = MAX (cells->left - 64 * word, 0), last = MIN (cells->right - 64 * word, 63);
  return (G_MAXUINT64 << first) & (G_MAXUINT64 >> (63 - last));
}

/* The cells of the box that are set, counted no further than the limit. */
static int
count_taken (const GrlPlacer *placer, const guint64 *bits, GrlRect box, int limit)
{
  Cells cells;
  int count = 0;
  if (!find_cells (placer, box, &cells))
    return 0;
  for (int word = cells.left / 64; word <= cells.right / 64; word++) {
    guint64 mask = word_mask (&cells, word);
    for (int row = cells.top; row <= cells.bottom && count < limit; row++) {
      guint64 taken = bits[row * placer->stride + word] & mask;
      if (taken)
        count += __builtin_popcountll (taken);
    }
  }
  return count;
}

void
grl_placer_add_box (GrlPlacer *placer, GrlRect box)
{
  Cells cells;
  if (!find_cells (placer, box, &cells))
    return;
  for (int word = cells.left / 64; word <= cells.right / 64; word++) {
    guint64 mask = word_mask (&cells, word);
    for (int row = cells.top; row <= cells.bottom; row++)
      placer->boxes[row * placer->stride + word] |= mask;
  }
}

void
grl_placer_add_line (GrlPlacer *placer, double x0, double y0, double x1, double y1)
{
  double x = x0 - placer->bounds.x, y = y0 - placer->bounds.y, dx = x1 - x0, dy = y1 - y0;
  double enter, leave;
  if (!grl_clip_line (placer->bounds, (GrlPoint){x0, y0}, (GrlPoint){x1, y1}, &enter, &leave))
    return;

  /* No step is longer than a cell on either axis, so the marks leave no gap. */
  int steps = (int) MIN (MAX (fabs (dx), fabs (dy)) * (leave - enter) / CELL, MAX_CELLS) + 1;
  double step = (leave - enter) / steps;
  for (int i = 0; i <= steps; i++) {
    double t = enter + step * i;
    int column = cell_of (x + t * dx, placer->columns), row = cell_of (y + t * dy, placer->rows);
    placer->lines[row * placer->stride + column / 64] |= (guint64) 1 << (column % 64);
  }
}

gboolean
grl_placer_covers_line (const GrlPlacer *placer, GrlRect box)
{
  return count_taken (placer, placer->lines, box, 1) > 0;
}

gboolean
grl_placer_covers_box (const GrlPlacer *placer, GrlRect box)
{
  return count_taken (placer, placer->boxes, box, 1) > 0;
}

static gboolean
has_room (const GrlPlacer *placer, GrlRect box)
{
  return grl_rect_contains (placer->bounds, box.x, box.y) &&
         grl_rect_contains (placer->bounds, box.x + box.width, box.y + box.height) &&
         !grl_placer_covers_box (placer, box);
}

gboolean
grl_placer_is_clear (const GrlPlacer *placer, GrlRect box)
{
  return has_room (placer, box) && !grl_placer_covers_line (placer, box);
}

int
grl_placer_place (GrlPlacer *placer, const GrlRect *candidates, guint count, gboolean over_lines)
{
  int best = -1, least = over_lines ? G_MAXINT : 1;

  for (guint i = 0; i < count && least > 0; i++) {
    GrlRect box = candidates[i];
    if (!has_room (placer, box))
      continue;
    int covered = count_taken (placer, placer->lines, box, least);
    if (covered < least) {
      least = covered;
      best = (int) i;
    }
  }
  if (best >= 0)
    grl_placer_add_box (placer, candidates[best]);
  return best;
}

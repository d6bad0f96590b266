/* Boxes are sorted by the Morton code of a corner, which interleaves the bits of x and y so that
 * neighbours in the list are mostly neighbours on the sheet. Each run of BUCKET_SIZE gets a
 * bounding box, and a query opens only those that it meets. A stale order is slower, but never
 * wrong. */
#include "draw/scene/box-index.h"

#include <stdlib.h>

#define BUCKET_SIZE 64

static guint
count_buckets (const GrlBoxIndex *index)
{
  return (index->count + BUCKET_SIZE - 1) / BUCKET_SIZE;
}

static void
join (GrlBox *box, const GrlBox *other)
{
  grl_box_add (box, (GrlPoint){other->x0, other->y0});
  grl_box_add (box, (GrlPoint){other->x1, other->y1});
}

static gboolean
meet (const GrlBox *a, const GrlBox *b)
{
  return a->x0 <= b->x1 && b->x0 <= a->x1 && a->y0 <= b->y1 && b->y0 <= a->y1;
}

void
grl_box_index_resize (GrlBoxIndex *index, guint count)
{
  if (count == index->count)
    return;
  index->count = count;
  index->boxes = g_renew (GrlBox, index->boxes, count);
  index->order = g_renew (guint, index->order, count);
  index->buckets = g_renew (GrlBox, index->buckets, count_buckets (index));
  for (guint i = 0; i < count; i++)
    index->order[i] = i;
}

void
grl_box_index_clear (GrlBoxIndex *index)
{
  grl_box_index_resize (index, 0);
}

/* A coordinate's place in its range as 16 bits, with a gap after each. */
static guint32
spread (double value, double low, double high)
{
  double share = (value - low) / (high - low);
  guint32 bits = share > 0 ? (guint32) (MIN (share, 1) * 0xFFFF) : 0;

  bits = (bits | bits << 8) & 0x00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

static int
compare_codes (const void *a, const void *b)
{
  return (*(const guint64 *) a > *(const guint64 *) b) -
         (*(const guint64 *) a < *(const guint64 *) b);
}

static void
sort_items (GrlBoxIndex *index)
{
  g_autofree guint64 *codes = g_new (guint64, index->count);
  GrlBox all = GRL_EMPTY_BOX;

  for (guint i = 0; i < index->count; i++)
    join (&all, &index->boxes[i]);
  for (guint i = 0; i < index->count; i++) {
    guint64 code = spread (index->boxes[i].x0, all.x0, all.x1) |
                   spread (index->boxes[i].y0, all.y0, all.y1) << 1;
    codes[i] = code << 32 | i; /* the item rides along in the low half */
  }
  qsort (codes, index->count, sizeof *codes, compare_codes);
  for (guint i = 0; i < index->count; i++)
    index->order[i] = (guint) codes[i];
}

void
grl_box_index_update (GrlBoxIndex *index, gboolean sort)
{
  if (sort && index->count > BUCKET_SIZE)
    sort_items (index);
  for (guint i = 0; i < index->count; i++) {
    if (i % BUCKET_SIZE == 0)
      index->buckets[i / BUCKET_SIZE] = GRL_EMPTY_BOX;
    join (&index->buckets[i / BUCKET_SIZE], &index->boxes[index->order[i]]);
  }
}

GArray *
grl_box_index_query (const GrlBoxIndex *index, GrlBox area)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint bucket = 0; bucket < count_buckets (index); bucket++) {
    guint items[BUCKET_SIZE], count = 0;

    if (!meet (&index->buckets[bucket], &area))
      continue;
    for (guint i = bucket * BUCKET_SIZE; i < MIN ((bucket + 1) * BUCKET_SIZE, index->count); i++)
      if (meet (&index->boxes[index->order[i]], &area))
        items[count++] = index->order[i];
    g_array_append_vals (found, items, count);
  }
  return found;
}

GrlBox
grl_box_index_bounds (const GrlBoxIndex *index)
{
  GrlBox bounds = GRL_EMPTY_BOX;

  for (guint i = 0; i < count_buckets (index); i++)
    join (&bounds, &index->buckets[i]);
  return bounds;
}

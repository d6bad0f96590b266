#include "core/base/roots.h"

#include <math.h>

#define HALVINGS 200
#define EDGE_HALVINGS 44
#define GOLDEN 0.6180339887498949

typedef struct {
  double x, y;
} Sample;

typedef struct {
  GrlRootFunc func;
  gpointer data;
  double wanted;
  GArray *samples;
} Search;

double
grl_bisect (GrlRootFunc func, gpointer data, double from, double to)
{
  gboolean starts_above = func (from, data) > 0;
  for (int i = 0; i < HALVINGS; i++) {
    double middle = (from + to) / 2;
    if (middle == from || middle == to)
      break;
    if ((func (middle, data) > 0) == starts_above)
      from = middle;
    else
      to = middle;
  }
  return (from + to) / 2;
}

static double
residual (double x, gpointer data)
{
  const Search *search = data;
  double y = search->func (x, search->data);
  return isfinite (y) ? y - search->wanted : NAN;
}

static gboolean
is_met (const Search *search, double y)
{
  return fabs (y) <= 1e-12 * fabs (search->wanted);
}

static double
met_sign (double x, gpointer data)
{
  return is_met (data, residual (x, data)) ? 1 : -1;
}

static double
add_sample (Search *search, double x)
{
  Sample sample = {x, residual (x, search)};
  g_array_append_val (search->samples, sample);
  return sample.y;
}

static Sample
sample_at (const Search *search, guint index)
{
  return g_array_index (search->samples, Sample, index);
}

static int
compare_samples (gconstpointer a, gconstpointer b)
{
  const Sample *first = a, *second = b;
  return (first->x > second->x) - (first->x < second->x);
}

static void
sort_samples (Search *search)
{
  guint kept = 0;
  g_array_sort (search->samples, compare_samples);
  for (guint i = 0; i < search->samples->len; i++)
    if (kept == 0 || sample_at (search, i).x != sample_at (search, kept - 1).x)
      g_array_index (search->samples, Sample, kept++) = sample_at (search, i);
  g_array_set_size (search->samples, kept);
}

static void
sample_edges (Search *search)
{
  for (guint i = 1, count = search->samples->len; i < count; i++) {
    Sample a = sample_at (search, i - 1), b = sample_at (search, i);
    if (!isnan (a.y) == !isnan (b.y))
      continue;

    double inside = isnan (a.y) ? b.x : a.x, outside = isnan (a.y) ? a.x : b.x, start = inside;
    for (int n = 0; n < EDGE_HALVINGS; n++) {
      double middle = (inside + outside) / 2;
      *(isnan (residual (middle, search)) ? &outside : &inside) = middle;
    }
    add_sample (search, inside);
    for (int n = 1; n < 12; n++)
      add_sample (search, inside + (start - inside) * pow (0.4, n));
  }
}

/* Two roots may hide on either side of a turning point, which a golden-section search finds. */
static void
sample_turns (Search *search)
{
  for (guint i = 2, count = search->samples->len; i < count; i++) {
    Sample a = sample_at (search, i - 2), b = sample_at (search, i - 1), c = sample_at (search, i);
    double noise = 1e-9 * fabs (b.y + search->wanted), sense = b.y > a.y ? 1 : -1;
    if (!((b.y - a.y) * sense > noise && (b.y - c.y) * sense > noise))
      continue;

    for (int n = 0; n < 36; n++) {
      double left = c.x - GOLDEN * (c.x - a.x), right = a.x + GOLDEN * (c.x - a.x);
      if (sense * residual (left, search) > sense * residual (right, search))
        c.x = right;
      else
        a.x = left;
    }
    add_sample (search, (a.x + c.x) / 2);
  }
}

/* The stretch of samples from `*index` on that all meet the value. Moves the index to its last. */
static GrlRoot
follow_stretch (Search *search, guint *index)
{
  guint first = *index, last = first, count = search->samples->len;
  while (last + 1 < count && is_met (search, sample_at (search, last + 1).y))
    last++;
  *index = last;

  GrlRoot root = {sample_at (search, first).x, sample_at (search, last).x};
  if (root.to - root.from <= 1e-6 * fabs (root.to))
    return (GrlRoot){root.to, root.to};
  if (first > 0 && !isnan (sample_at (search, first - 1).y))
    root.from = grl_bisect (met_sign, search, root.from, sample_at (search, first - 1).x);
  if (last + 1 < count && !isnan (sample_at (search, last + 1).y))
    root.to = grl_bisect (met_sign, search, root.to, sample_at (search, last + 1).x);
  return root;
}

static void
collect_roots (Search *search, GArray *roots)
{
  for (guint i = 0; i < search->samples->len; i++) {
    Sample a = sample_at (search, i), b = sample_at (search, MIN (i + 1, search->samples->len - 1));
    if (is_met (search, a.y)) {
      GrlRoot root = follow_stretch (search, &i);
      g_array_append_val (roots, root);
    } else if (!is_met (search, b.y) && ((a.y < 0 && b.y > 0) || (a.y > 0 && b.y < 0))) {
      double x = grl_bisect (residual, search, a.x, b.x);
      double scale = fmax (fabs (search->wanted), fmin (fabs (a.y), fabs (b.y)));
      /* The sign also changes at a pole or a step. */
      if (fabs (residual (x, search)) <= 1e-5 * scale)
        g_array_append_val (roots, ((GrlRoot){x, x}));
    }
  }
}

GrlRootSearch
grl_find_roots (GrlRootFunc func, gpointer data, double wanted, const GArray *guesses)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));
  Search search = {func, data, wanted, samples};
  GrlRootSearch found = {g_array_new (FALSE, FALSE, sizeof (GrlRoot)), NAN, NAN, NAN, NAN};

  for (guint i = 0; i < guesses->len; i++)
    add_sample (&search, g_array_index (guesses, double, i));
  sort_samples (&search);
  sample_edges (&search);
  sort_samples (&search);
  sample_turns (&search);
  sort_samples (&search);
  collect_roots (&search, found.roots);

  for (guint i = 0; i < samples->len; i++) {
    Sample sample = sample_at (&search, i);
    if (isnan (sample.y))
      continue;
    found.least = fmin (found.least, sample.y + wanted);
    found.most = fmax (found.most, sample.y + wanted);
    found.first = fmin (found.first, sample.x);
    found.last = sample.x;
  }
  return found;
}

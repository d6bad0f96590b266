/* Ranges and ticks are chosen in the unit shown, so that they are round to the reader. A linear
 * axis steps by 1, 2 or 5 times a power of ten. A logarithmic one has a tick at each digit of a
 * decade, and labels as many as have room. */
#include "draw/chart/axis.h"

#include "core/base/rounding.h"

#define LARGEST 1e100     /* beyond this a value is no result, and spans would overflow */
#define FAR_PIXELS 20000. /* cairo's fixed-point coordinates overflow further out */
#define SLACK 1e-9        /* keeps a tick that rounding error puts just past the end */

void
grl_range_include (GrlRange *range, const GrlAxis *axis, double value)
{
  if (!(fabs (value) < LARGEST) || (axis->log && value < 1 / LARGEST))
    return;
  range->min = MIN (range->min, value);
  range->max = MAX (range->max, value);
}

/* The round step nearest to the rough one, where grl_round_step would give the next above. */
static double
round_step (const GrlAxis *axis, double span, double n_ticks)
{
  double rough = span / fmax (n_ticks, 2);
  double power = grl_decade (rough), share = rough / power;
  double step = power * (share < 1.3 ? 1 : share < 2.9 ? 2 : share < 6.5 ? 5 : 10);
  return axis->whole ? fmax (step, 1) : step;
}

static GrlRange
fit_log (const GrlAxis *axis, GrlRange data)
{
  if (data.min > data.max)
    return (GrlRange){1, 10};
  if (axis->tight && data.min < data.max)
    return data;
  double low = floor (log10 (data.min));
  return (GrlRange){pow (10, low), pow (10, fmax (ceil (log10 (data.max)), low + 1))};
}

/* In the unit shown. */
static GrlRange
fit_linear (const GrlAxis *axis, GrlRange data, double n_ticks, double padding)
{
  if (axis->from_zero)
    data = (GrlRange){fmin (data.min, 0), fmax (data.max, 0)};

  /* Rounding noise on a level line must not fill the chart. */
  double size = fmax (fabs (data.min), fabs (data.max));
  if (size < 1e-9)
    return (GrlRange){axis->from_zero ? 0 : -1, 1};
  if (data.max - data.min < 1e-5 * size)
    data = (GrlRange){data.min - 0.02 * size, data.max + 0.02 * size};
  if (axis->tight)
    return data;

  double margin = padding * (data.max - data.min);
  GrlRange range = {data.min - margin, data.max + margin};
  if (axis->from_zero && data.min == 0)
    range.min = 0;
  /* A padded axis ends at a quarter step, since a whole one could leave much of it empty. */
  double step = round_step (axis, range.max - range.min, n_ticks) / (padding > 0 ? 4 : 1);
  return (GrlRange){step * floor (range.min / step + SLACK),
                    step * ceil (range.max / step - SLACK)};
}

void
grl_scale_fit (GrlScale *scale, const GrlUnits *units, GrlRange data, double n_ticks,
               double padding)
{
  const GrlAxis *axis = &scale->axis;
  GrlQuantity quantity = axis->quantity;

  if (scale->kept)
    return;
  if (axis->min < axis->max && axis->max - axis->min < LARGEST && (!axis->log || axis->min > 0)) {
    scale->range = (GrlRange){axis->min, axis->max};
  } else if (axis->log) {
    scale->range = fit_log (axis, data);
  } else {
    GrlRange shown = {0, 1};
    if (data.min <= data.max)
      shown = fit_linear (axis,
                          (GrlRange){grl_units_to_shown (units, quantity, data.min),
                                     grl_units_to_shown (units, quantity, data.max)},
                          n_ticks, padding);
    scale->range = (GrlRange){grl_units_from_shown (units, quantity, shown.min),
                              grl_units_from_shown (units, quantity, shown.max)};
  }
}

static GrlText
power_of_ten (int exponent)
{
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  GrlText label = {"10"};
  char digits[16];

  g_snprintf (digits, sizeof digits, "%d", exponent);
  for (const char *c = digits; *c; c++)
    g_strlcat (label.text, *c == '-' ? "⁻" : raised[*c - '0'], sizeof label.text);
  return label;
}

static void
add_log_ticks (GArray *ticks, GrlRange range, double n_ticks)
{
  double decades = log10 (range.max / range.min), room = decades / n_ticks * 0.4;
  int stride = (int) ceil (decades / fmax (1.5 * n_ticks, 2));
  gboolean as_powers = decades > 3;
  double last = -INFINITY;

  for (int exponent = (int) floor (log10 (range.min)); exponent <= log10 (range.max) + SLACK;
       exponent++)
    for (int digit = 1; digit <= (decades < 8 ? 9 : 1); digit++) {
      GrlTick tick = {digit * pow (10, exponent)};
      double at = log10 (tick.value);
      if (tick.value < range.min * (1 - SLACK) || tick.value > range.max * (1 + SLACK) ||
          exponent % stride != 0)
        continue;
      if (digit == 1 || (!as_powers && at - last > room && exponent + 1 - at > room)) {
        tick.label = as_powers ? power_of_ten (exponent) : grl_show_number (tick.value, 3);
        last = at;
      }
      g_array_append_val (ticks, tick);
    }
}

static void
add_linear_ticks (GArray *ticks, const GrlAxis *axis, GrlRange range, double n_ticks)
{
  double step = round_step (axis, range.max - range.min, n_ticks);
  /* One tick alone gives no scale. */
  if (floor (range.max / step + SLACK) - ceil (range.min / step - SLACK) < 1)
    step = round_step (axis, step, 2.5);

  double first = ceil (range.min / step - SLACK);
  double count = fmin (floor (range.max / step + SLACK) - first + 1, 200);

  for (int i = 0; i < count; i++) {
    GrlTick tick = {(first + i) * step};
    tick.label = grl_show_number (tick.value + 0.0, 9); /* adding zero turns −0 into 0 */
    g_array_append_val (ticks, tick);
  }
}

GArray *
grl_scale_ticks (const GrlScale *scale, const GrlUnits *units, double n_ticks)
{
  GArray *ticks = g_array_new (FALSE, FALSE, sizeof (GrlTick));
  GrlQuantity quantity = scale->axis.quantity;
  GrlRange shown = {grl_units_to_shown (units, quantity, scale->range.min),
                    grl_units_to_shown (units, quantity, scale->range.max)};

  if (scale->axis.log)
    add_log_ticks (ticks, shown, n_ticks);
  else
    add_linear_ticks (ticks, &scale->axis, shown, n_ticks);
  for (guint i = 0; i < ticks->len; i++) {
    GrlTick *tick = &g_array_index (ticks, GrlTick, i);
    tick->value = grl_units_from_shown (units, quantity, tick->value);
  }
  return ticks;
}

char *
grl_scale_title (const GrlScale *scale, const GrlUnits *units)
{
  const char *title = scale->axis.title, *symbol = grl_units_symbol (units, scale->axis.quantity);
  return *title && *symbol ? g_strdup_printf ("%s (%s)", title, symbol)
                           : g_strconcat (title, symbol, NULL);
}

double
grl_scale_to_pixel (const GrlScale *scale, double value)
{
  GrlRange range = scale->range;
  double share = scale->axis.log ? log (value / range.min) / log (range.max / range.min)
                                 : (value - range.min) / (range.max - range.min);
  double pixel = scale->start + share * (scale->end - scale->start);
  return CLAMP (pixel, -FAR_PIXELS, FAR_PIXELS);
}

double
grl_scale_to_value (const GrlScale *scale, double pixel)
{
  GrlRange range = scale->range;
  double share = (pixel - scale->start) / (scale->end - scale->start);
  return scale->axis.log ? range.min * pow (range.max / range.min, share)
                         : range.min + share * (range.max - range.min);
}

#include "core/physics/suter.h"

#include "core/base/error.h"
#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>

#define DEGREE (G_PI / 180)
#define RATED_SLACK 0.08     /* of W: a table's rated point may be a little off the best */
#define POWER_SLACK 0.02     /* of W: for rounding and scatter */
#define LEAST_EFFICIENCY 0.3 /* of any pump that is tested in four quadrants */
#define LARGEST_SHARE 20

/* W and dW/dx. */
typedef struct {
  double value, slope;
} Share;

static Share
sum_series (const double (*factors)[2], double cosine, double sine)
{
  Share sum = {factors[0][0], 0};
  double c = cosine, s = sine;

  for (int k = 1; k <= GRL_SUTER_HARMONICS; k++) {
    double next = c * cosine - s * sine;
    sum.value += factors[k][0] * c + factors[k][1] * s;
    sum.slope += k * (factors[k][1] * c - factors[k][0] * s);
    s = s * cosine + c * sine;
    c = next;
  }
  return sum;
}

static Share
series_at (const double (*factors)[2], double angle)
{
  return sum_series (factors, cos (angle * DEGREE), sin (angle * DEGREE));
}

double
grl_suter_gap_after (const GArray *table, guint index)
{
  double next = index + 1 < table->len ? grl_points_at (table, index + 1)->x
                                       : grl_points_at (table, 0)->x + 360;
  return next - grl_points_at (table, index)->x;
}

static Share
table_at (const GArray *table, const double (*typical)[2], double angle)
{
  guint low = 0, high = table->len;

  if (angle < grl_points_at (table, 0)->x)
    angle += 360;
  while (high - low > 1) {
    guint middle = (low + high) / 2;
    *(grl_points_at (table, middle)->x <= angle ? &low : &high) = middle;
  }

  GrlPoint from = *grl_points_at (table, low);
  double gap = MAX (grl_suter_gap_after (table, low), 1e-9);
  double to = grl_points_at (table, high % table->len)->y;
  Share shape = {0};
  if (gap > GRL_SUTER_FINE_GAP) {
    shape = series_at (typical, angle);
    from.y -= series_at (typical, from.x).value;
    to -= series_at (typical, from.x + gap).value;
  }
  double slope = (to - from.y) / gap;
  return (Share){shape.value + from.y + slope * (angle - from.x), shape.slope + slope / DEGREE};
}

static GrlPumpEffect
effect_at (const GArray *table, const double (*typical)[2], double speed, double flow)
{
  double square = speed * speed + flow * flow;
  if (!(square > 0))
    return (GrlPumpEffect){0};

  double inverse = 1 / sqrt (square);
  Share share = table ? table_at (table, typical, 180 + atan2 (flow, speed) / DEGREE)
                      : sum_series (typical, -speed * inverse, -flow * inverse);
  return (GrlPumpEffect){square * share.value, 2 * speed * share.value - flow * share.slope,
                         2 * flow * share.value + speed * share.slope};
}

GrlPumpEffect
grl_suter_head (const GrlSuter *suter, double speed, double flow)
{
  return effect_at (suter->head, suter->typical->head, speed, flow);
}

GrlPumpEffect
grl_suter_torque (const GrlSuter *suter, double speed, double flow)
{
  return effect_at (suter->torque, suter->typical->torque, speed, flow);
}

/* Any of the typical characteristics may come to fill its gaps. */
static gboolean
is_loss_on_axes (const GArray *head, const GArray *torque)
{
  const GrlSuterFit *const fits[] = {&grl_suter_radial, &grl_suter_mixed, &grl_suter_axial};

  for (gsize i = 0; i < G_N_ELEMENTS (fits); i++) {
    GrlSuter suter = {fits[i], head, torque};
    for (int sign = -1; sign <= 1; sign += 2)
      if (!(sign * grl_suter_head (&suter, 0, sign).value < 0 &&
            sign * grl_suter_torque (&suter, sign, 0).value > 0))
        return FALSE;
  }
  return TRUE;
}

gboolean
grl_suter_is_pump (const GArray *head, const GArray *torque)
{
  GrlSuter suter = {&grl_suter_radial, head, torque};

  return fabs (grl_suter_head (&suter, 1, 1).value - 1) <= 2 * RATED_SLACK &&
         fabs (grl_suter_torque (&suter, 1, 1).value - 1) <= 2 * RATED_SLACK &&
         is_loss_on_axes (head, torque);
}

/* In shares of the rated shaft power, α β goes in and η v h comes out. */
int
grl_suter_find_gain (const GArray *head, const GArray *torque, double least_efficiency,
                     double most_efficiency)
{
  double most = POWER_SLACK;
  int found = -1;

  for (guint i = 0; i < head->len; i++) {
    const GrlPoint *point = grl_points_at (head, i);
    double out = -sin (point->x * DEGREE) * point->y;
    double in =
        -cos (point->x * DEGREE) * table_at (torque, grl_suter_radial.torque, point->x).value;
    double gain = out * (out > 0 ? least_efficiency : most_efficiency) - in;
    if (gain > most) {
      most = gain;
      found = (int) i;
    }
  }
  return found;
}

static GrlText
show_angle (double degrees)
{
  return grl_show_number (round (10 * fmod (degrees, 360)) / 10, 4);
}

static gboolean
check_column (const GArray *table, double *angle, GError **error)
{
  for (guint i = 0; i < table->len; i++) {
    const GrlPoint *point = grl_points_at (table, i);
    double gap = grl_suter_gap_after (table, i);

    *angle = point->x;
    if (point->x > 360)
      return grl_refuse (error, _ ("A four-quadrant table’s angles run from 0 to 360°"));
    if (fabs (point->y) > LARGEST_SHARE)
      return grl_refuse (error,
                         _ ("%s is too large for a share of the rated head or torque over α² + v²"),
                         grl_show_number (point->y, 4).text);
    if (gap > GRL_SUTER_WIDEST_GAP)
      return grl_refuse (
          error,
          _ ("The four-quadrant table has a gap of %s°. It must cover three quadrants at least"),
          grl_show_number (round (gap), 3).text);
  }
  *angle = NAN;
  return TRUE;
}

gboolean
grl_suter_check (const GArray *head, const GArray *torque, double *angle, GError **error)
{
  *angle = NAN;
  if (grl_points_length (head) == 0 || grl_points_length (torque) == 0)
    return grl_refuse (error, _ ("suter_head and suter_torque go together. Give both, or neither"));
  if (!check_column (head, angle, error) || !check_column (torque, angle, error))
    return FALSE;
  if (!grl_suter_is_pump (head, torque))
    return grl_refuse (
        error,
        _ ("The four-quadrant table is not that of a pump. Its angle is 180° + atan2(v, α), so both shares are 0.5 at 225°, and a pump at rest is a loss"));

  int gain = grl_suter_find_gain (head, torque, LEAST_EFFICIENCY, 1);
  if (gain < 0)
    return TRUE;
  *angle = grl_points_at (head, (guint) gain)->x;
  return grl_refuse (
      error,
      _ ("The pump would give out more power than it takes in, where 180° + atan2(v, α) is %s°. Check the size and sign of the head and the torque there"),
      show_angle (*angle).text);
}

#include "core/base/rounding.h"

#include <math.h>

double
grl_decade (double value)
{
  return pow (10, floor (log10 (fabs (value))));
}

double
grl_round_step (double least)
{
  double power = grl_decade (least), leading = least / power;

  return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

double
grl_round_to_step (double value, double step)
{
  /* Dividing by a whole number gives 0.3 where multiplying by 0.1 gives 0.30000000000000004. */
  double count = round (value / step), inverse = round (1 / step);

  return (step < 1 && fabs (inverse * step - 1) < 1e-12 ? count / inverse : count * step) + 0.0;
}

double
grl_round_to_digits (double value, int digits)
{
  if (value == 0)
    return 0;
  return grl_round_to_step (value, grl_decade (value) / pow (10, digits - 1));
}

/* An axis once its range and its place on the page are known. */
#pragma once

#include "core/base/quantity-text.h"
#include "draw/chart/chart.h"

typedef struct {
  double min, max;
} GrlRange;

#define GRL_RANGE_EMPTY ((GrlRange){INFINITY, -INFINITY})

typedef struct {
  GrlAxis axis; /* owns the title */
  GrlRange range;
  gboolean kept;     /* the range is not to be worked out again */
  double start, end; /* the pixels of range.min and range.max */
} GrlScale;

typedef struct {
  double value;
  GrlText label; /* empty for a minor tick */
} GrlTick;

/* Widens the range to hold the value, if the axis can show it. */
void grl_range_include (GrlRange *range, const GrlAxis *axis, double value);

/* Chooses the range for data, on an axis with room for about that many ticks. `padding` is the
 * share of the data's span to leave clear at each end. */
void grl_scale_fit (GrlScale *scale, const GrlUnits *units, GrlRange data, double n_ticks,
                    double padding);

GArray *grl_scale_ticks (const GrlScale *scale, const GrlUnits *units, double n_ticks);
char *grl_scale_title (const GrlScale *scale, const GrlUnits *units); /* with its unit */

double grl_scale_to_pixel (const GrlScale *scale, double value);
double grl_scale_to_value (const GrlScale *scale, double pixel);

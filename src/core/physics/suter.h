/* A pump at any speed and flow, in Suter's form. With α, v, h and β the speed, flow, head and
 * torque as shares of their rated values,
 *   h = (α² + v²) WH (x)    β = (α² + v²) WB (x)    x = π + atan2 (v, α)
 * So x is 90° for reverse flow at rest, 180° at shut-off, 225° at the rated point, and 270° for
 * forward flow at rest. */
#pragma once

#include "core/base/points.h"

#define GRL_SUTER_HARMONICS 16

/* Degrees. Across a wider gap in a table, the typical characteristic gives the shape. */
#define GRL_SUTER_FINE_GAP 31.0
#define GRL_SUTER_WIDEST_GAP 95.0

/* The specific speeds, in rpm, m³/s and m, above which an impeller is usually of that sort. */
#define GRL_MIXED_FLOW_ABOVE 80
#define GRL_AXIAL_ABOVE 160

/* The factors of cos kx and sin kx. */
typedef struct {
  double head[GRL_SUTER_HARMONICS + 1][2], torque[GRL_SUTER_HARMONICS + 1][2];
} GrlSuterFit;

extern const GrlSuterFit grl_suter_radial, grl_suter_mixed, grl_suter_axial;

/* A maker's table is [x in degrees, W], rising from 0 to 360, and straight between its points. */
typedef struct {
  const GrlSuterFit *typical;
  const GArray *head, *torque; /* both or neither */
} GrlSuter;

/* A head or a torque, with its slopes. */
typedef struct {
  double value, by_speed, by_flow;
} GrlPumpEffect;

GrlPumpEffect grl_suter_head (const GrlSuter *suter, double speed, double flow);
GrlPumpEffect grl_suter_torque (const GrlSuter *suter, double speed, double flow);

/* The degrees from a table's point to the next, round the circle. */
double grl_suter_gap_after (const GArray *table, guint index);

/* Whether the table gives about 0.5 at the rated point, and is a loss when only the shaft or only
 * the water moves. Neither column may be empty. */
gboolean grl_suter_is_pump (const GArray *head, const GArray *torque);

/* The point of `head` at which most power comes from nothing, whatever the rated efficiency between
 * those two; or −1. */
int grl_suter_find_gain (const GArray *head, const GArray *torque, double least_efficiency,
                         double most_efficiency);

/* All that a table must be, whichever pump it is for. `angle` gets the place of a fault, or NaN. */
gboolean grl_suter_check (const GArray *head, const GArray *torque, double *angle, GError **error);

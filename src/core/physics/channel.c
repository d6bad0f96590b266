/* With A the wet area, T its top width and R = A/P its hydraulic radius: the Froude number is
 * Fr² = Q² T / (g A³), and Manning's friction slope is S_f = (n Q / A)² / R^(4/3). The depth is
 * critical where Fr = 1, and normal where S_f is the bed's slope S₀. */
#include "core/physics/channel.h"

#include "core/base/search.h"
#include "core/physics/fluid.h"

#include <gsl/gsl_integration.h>
#include <math.h>

/* A circle carries its greatest flow at this share of its diameter. */
#define BEST_FILLING 0.9381812

/* The angle that the water subtends at a circle's centre. */
static double
wet_angle (const GrlChannel *channel, double depth)
{
  return 4 * asin (sqrt (depth / channel->width));
}

static double
area (const GrlChannel *channel, double depth)
{
  if (channel->shape != GRL_CHANNEL_CIRCLE)
    return (channel->width + channel->side_slope * depth) * depth;
  double angle = wet_angle (channel, depth);
  return channel->width * channel->width / 8 * (angle - sin (angle));
}

static double
perimeter (const GrlChannel *channel, double depth)
{
  if (channel->shape == GRL_CHANNEL_CIRCLE)
    return channel->width * wet_angle (channel, depth) / 2;
  return channel->width + 2 * depth * hypot (1, channel->side_slope);
}

double
grl_channel_top_width (const GrlChannel *channel, double depth)
{
  if (channel->shape == GRL_CHANNEL_CIRCLE)
    return 2 * sqrt (fmax (0, depth * (channel->width - depth)));
  return channel->width + 2 * channel->side_slope * depth;
}

double
grl_channel_energy (const GrlChannel *channel, double depth)
{
  return depth + pow (channel->flow / area (channel, depth), 2) / (2 * GRL_GRAVITY);
}

double
grl_channel_subcriticality (const GrlChannel *channel, double depth)
{
  return 1 - channel->flow * channel->flow * grl_channel_top_width (channel, depth) /
                 (GRL_GRAVITY * pow (area (channel, depth), 3));
}

double
grl_channel_spare_slope (const GrlChannel *channel, double depth)
{
  double wet = area (channel, depth), radius = wet / perimeter (channel, depth);
  return channel->slope - pow (channel->manning * channel->flow / wet, 2) / pow (radius, 4.0 / 3);
}

static double
subcriticality_at (double depth, gpointer channel)
{
  return grl_channel_subcriticality (channel, depth);
}

static double
spare_slope_at (double depth, gpointer channel)
{
  return grl_channel_spare_slope (channel, depth);
}

/* The depth above which a function that rises with depth is positive. It has no value at the bed,
 * so Brent's method has no bracket. */
static double
find_depth (GrlChannel channel, GrlSearchFunc func, double filling)
{
  double top = channel.shape == GRL_CHANNEL_CIRCLE ? filling * channel.width : 1e9;
  return func (top, &channel) > 0 ? grl_search_edge (func, &channel, top, 0, 0) : NAN;
}

double
grl_channel_critical_depth (const GrlChannel *channel)
{
  return find_depth (*channel, subcriticality_at, 1);
}

double
grl_channel_normal_depth (const GrlChannel *channel)
{
  return find_depth (*channel, spare_slope_at, BEST_FILLING);
}

static double
run_per_depth (double depth, void *channel)
{
  return grl_channel_subcriticality (channel, depth) / grl_channel_spare_slope (channel, depth);
}

double
grl_channel_distance (const GrlChannel *channel, double from, double to)
{
  GrlChannel copy = *channel;
  gsl_function function = {run_per_depth, &copy};
  double distance = 0;

  /* CQUAD copes with the pole at normal depth, and never calls GSL's error handler over it. */
  gsl_integration_cquad_workspace *workspace = gsl_integration_cquad_workspace_alloc (40);
  if (from != to)
    gsl_integration_cquad (&function, fmin (from, to), fmax (from, to), 0, 1e-9, workspace,
                           &distance, NULL, NULL);
  gsl_integration_cquad_workspace_free (workspace);
  return to < from ? -distance : distance;
}

/* Steady flow in a prismatic open channel. */
#pragma once

#include <math.h>

typedef enum {
  GRL_CHANNEL_RECTANGLE,
  GRL_CHANNEL_TRAPEZOID,
  GRL_CHANNEL_TRIANGLE,
  GRL_CHANNEL_CIRCLE,
} GrlChannelShape;

typedef struct {
  GrlChannelShape shape;
  double width;      /* of the bed, or the circle's diameter */
  double side_slope; /* across, for each unit up */
  double flow, slope, manning;
} GrlChannel;

double grl_channel_top_width (const GrlChannel *channel, double depth);
double grl_channel_energy (const GrlChannel *channel, double depth); /* y + v²/2g */
double grl_channel_critical_depth (const GrlChannel *channel);

/* The lower one in a circle. NaN if the bed does not fall, or a circle cannot carry the flow. */
double grl_channel_normal_depth (const GrlChannel *channel);

/* 1 − Fr² and S₀ − S_f. A gradually varied surface never passes a depth where either is zero. */
double grl_channel_subcriticality (const GrlChannel *channel, double depth);
double grl_channel_spare_slope (const GrlChannel *channel, double depth);

/* Downstream from one depth to another, by integrating dx/dy = (1 − Fr²) / (S₀ − S_f). */
double grl_channel_distance (const GrlChannel *channel, double from, double to);

/* A surge run in a few lines: the hand estimates, and the extremes that the run found. */
#pragma once

#include "core/base/sheet.h"
#include "core/surge/surge.h"

/* Made on the main of an event. NaN where one does not apply. */
typedef struct {
  double wave_speed;                  /* the line's mean */
  double return_time;                 /* 2L/a */
  double event_time;                  /* that a schedule takes */
  double joukowsky;                   /* a Δv / g */
  double michaud;                     /* 2 L Δv / (g t), for a slow event */
  double rigid_column;                /* L Δv / (g t), for a slow event */
  double tank_amplitude, tank_period; /* of the first surge tank, with no friction */
} GrlSurgeEstimates;

/* For the document's first event, and those that share its main. */
GrlSurgeEstimates grl_surge_estimate (const GrlSolution *solution);

/* The table of estimates, which JSON and the summary run from. */
typedef struct {
  const char *name, *label; /* the label is untranslated; a NULL name ends the list */
  GrlQuantity quantity;
  gsize offset;
} GrlEstimateField;
extern const GrlEstimateField grl_estimate_fields[];

static inline double
grl_estimate_get (const GrlEstimateField *field, const GrlSurgeEstimates *estimates)
{
  return G_STRUCT_MEMBER (double, estimates, field->offset);
}

/* Pa: what is within a millimetre of water of zero, as at a free surface, is shown as zero. */
static inline double
grl_surge_plain_pressure (double pressure)
{
  return fabs (pressure) < 10 ? 0 : pressure;
}

/* The events, the estimates, the grid and the extremes, as two columns of text. */
GrlSheet *grl_surge_summary (const GrlSurge *surge, const GrlUnits *units);

/* "Main, at chainage 750 m", or off the main "Branch, at 40 m along it". */
char *grl_surge_describe_place (const GrlSurge *surge, GrlKey pipe, double distance,
                                const GrlUnits *units);

/* Where a run that has an `overrun` was ended, in a few words to follow its time. */
char *grl_surge_describe_overrun (const GrlSurge *surge);

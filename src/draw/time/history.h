/* A simulation's results as series over time, and as tables. */
#pragma once

#include "core/base/sheet.h"
#include "core/results/simulate.h"

typedef enum {
  GRL_HISTORY_HEAD,
  GRL_HISTORY_DEPTH, /* above the node's elevation */
  GRL_HISTORY_PRESSURE,
  GRL_HISTORY_DEMAND,
  GRL_HISTORY_FLOW,
  GRL_HISTORY_VELOCITY,
  GRL_HISTORY_HEADLOSS, /* for a pump, the head that it adds */
  GRL_HISTORY_N_MEASURES
} GrlHistoryMeasure;

typedef struct {
  GrlKey key;
  GrlHistoryMeasure measure;
} GrlHistoryTrace;

const char *grl_history_label (GrlHistoryMeasure measure); /* translated */
GrlQuantity grl_history_quantity (GrlHistoryMeasure measure);

/* A double for each state. NaN where there is no answer, or the element has no such measure. */
GArray *grl_history_series (const GrlSimulation *simulation, GrlKey key, GrlHistoryMeasure measure);

/* The keys of a few elements worth watching: tanks and pumps, or else whatever there is. */
GArray *grl_history_subjects (const GrlDocument *document);

/* `traces` are GrlHistoryTraces. */
GrlSheet *grl_history_sheet (const GrlSimulation *simulation, const GArray *traces,
                             const GrlUnits *units);

/* A row for each pump, and one for their total. */
GrlSheet *grl_history_energy_sheet (const GrlSimulation *simulation, const GrlUnits *units);

/* What the controls, rules and tanks did, and when. */
GrlSheet *grl_history_changes_sheet (const GrlSimulation *simulation, const GrlUnits *units);

/* "26:30", or with seconds where there are some. */
char *grl_history_show_time (double seconds);

/* Hours, or seconds for a short run. */
GrlQuantity grl_history_time_quantity (const GrlSimulation *simulation);

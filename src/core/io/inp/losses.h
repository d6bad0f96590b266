/* What an export changes or leaves out: one sentence for each sort, with the elements it touches.
 */
#pragma once

#include "core/model/problem.h"

typedef enum {
  GRL_INP_LOSS_FRICTION_FORMULA,
  GRL_INP_LOSS_MIXED_LAWS,
  GRL_INP_LOSS_PIPE_LENGTH,
  GRL_INP_LOSS_REVERSE_K,
  GRL_INP_LOSS_INVENTED_SIZE,
  GRL_INP_LOSS_DUCT,
  GRL_INP_LOSS_FIXED_LOSS,
  GRL_INP_LOSS_CREST,
  GRL_INP_LOSS_CREST_AT_VALVE,
  GRL_INP_LOSS_STATIC_GAUGE,
  GRL_INP_LOSS_ODD_SPRINKLER,
  GRL_INP_LOSS_DATUM,
  GRL_INP_LOSS_NO_SOURCE,
  GRL_INP_LOSS_PUMP_CURVE,
  GRL_INP_LOSS_SET_FLOW,
  GRL_INP_LOSS_METRIC_POWER,
  GRL_INP_LOSS_REVERSE_PUMP,
  GRL_INP_LOSS_VALVE_CURVE,
  GRL_INP_LOSS_KINDS, /* one for each kind of element, the links first */
  GRL_INP_LOSS_SURFACE_PRESSURE = GRL_INP_LOSS_KINDS + GRL_KIND_NOTE,
  GRL_INP_LOSS_OPEN_TANK,
  GRL_INP_LOSS_ACTIVE,
  GRL_INP_LOSS_RESERVOIR_CONTROL,
  GRL_INP_LOSS_STUB,
  GRL_INP_LOSS_LONE_NODE,
  GRL_INP_LOSS_RENAMED,
  GRL_INP_LOSS_SHORT_STEP,
  GRL_INP_LOSS_FITTINGS,
  GRL_INP_LOSS_LENGTH_RATIO,
  GRL_INP_LOSS_TRANSITION,
  GRL_INP_LOSS_NEGLECTED,
  GRL_INP_LOSS_FLOW_COEFFICIENT,
  GRL_INP_LOSS_SPRINKLER,
  GRL_INP_LOSS_FLUID,
  GRL_INP_LOSS_PIPE_DATA,
  GRL_INP_LOSS_PUMP_DATA,
  GRL_INP_LOSS_CHECK_DELAY,
  GRL_INP_LOSS_SURGE,
  GRL_INP_LOSS_ASSUMED,
  GRL_INP_LOSS_TEACHING,
  GRL_INP_LOSS_STALE_QUALITY,
  GRL_INP_N_LOSSES
} GrlInpLoss;

typedef struct {
  struct {
    const char *sentence; /* NULL until it happens */
    guint count;
    GrlKey first;
    GString *ids;
  } sorts[GRL_INP_N_LOSSES];
} GrlInpLosses;

/* `element` is NULL for a loss of the whole document. */
void grl_inp_losses_add (GrlInpLosses *losses, GrlInpLoss loss, gconstpointer element);

/* The element is of a kind that EPANET lacks, and the untranslated `sentence` says what it becomes.
 */
void grl_inp_losses_add_kind (GrlInpLosses *losses, const char *sentence, gconstpointer element);

/* Words the losses into `problems`, which may be NULL, and frees them. */
void grl_inp_losses_finish (GrlInpLosses *losses, GPtrArray *problems);

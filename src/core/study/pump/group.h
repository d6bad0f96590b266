/* Pumps that work together, found from the drawing: stages in series, each of branches in parallel,
 * each of pumps in series. */
#pragma once

#include "core/results/solved-network.h"

typedef struct {
  GrlKey key;
  guint link;
  guint stage, branch; /* branches are numbered through the whole group */
} GrlGroupMember;

typedef enum {
  GRL_ARRANGEMENT_SINGLE,
  GRL_ARRANGEMENT_SERIES,
  GRL_ARRANGEMENT_PARALLEL,
  GRL_ARRANGEMENT_MIXED,
} GrlArrangement;

typedef struct {
  GrlGroupMember *members; /* by stage and then branch, in the direction of flow */
  guint n_members, n_branches, n_stages;
  guint focus; /* the member that was asked for */
} GrlPumpGroup;

/* A pump with those beside it, ahead of it and behind it. A pump with a set flow stands alone. */
GrlPumpGroup *grl_pump_group_find (const GrlSolution *solution, GrlKey pump);

/* Just these pumps, with the first in focus. Fails if they are not in series or in parallel. */
GrlPumpGroup *grl_pump_group_of (const GrlSolution *solution, const GrlKey *pump_keys, guint count,
                                 GError **error);
void grl_pump_group_free (GrlPumpGroup *group);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPumpGroup, grl_pump_group_free)

GrlArrangement grl_pump_group_arrangement (const GrlPumpGroup *group);

/* The pump most worth showing: the one that lifts the most power. GRL_NO_KEY if there is none. */
GrlKey grl_pump_choose (const GrlSolution *solution);

/* Turns a solved document into a grid. Private to this folder. */
#pragma once

#include "core/results/solved-network.h"
#include "core/surge/solver/grid.h"
#include "core/surge/surge.h"

/* What is the same for every time step that is tried. */
typedef struct {
  const GrlSolution *given; /* of the document as it stands */
  GrlSolution *solution;    /* with each rising schedule at its first point */
  const GrlDocument *document;
  const GrlNetwork *network;
  const GrlState *state;
  const GrlSurgeSettings *settings;
  GrlUnits units;
  GrlPath *main;
  GArray *events;     /* of GrlKey */
  double *head;       /* of each node; NaN if it takes no part */
  double *wave_speed; /* of each pipe */
  double *travel;     /* s along each pipe that takes part; else zero */
  double total_travel;
  gboolean *pipework;     /* by link */
  gboolean only_pumps;    /* have events */
  gboolean moves_valve;   /* or turbine */
  GrlRotor **rotors;      /* by link: of each pump that takes part, at the start */
  GPtrArray *owned;       /* the stages of their schedules */
  GArray *vents, *legs;   /* see vents.h */
  gboolean *air_followed; /* by link: it starts with air, whose surface the run follows */
  GPtrArray *problems;

  /* In a run for comparison. */
  const GArray *lagging_valves; /* of GrlKey: given a typical stroke time; optional */
  gboolean holds_valves;        /* those of them that are control valves stay still */
} GrlSurgeSetup;

/* A grid while it is built. */
typedef struct GrlGridBuilder {
  GrlGrid *grid;
  const GrlSurgeSetup *setup;
  gboolean lumps_pipework; /* that has too few reaches to ring truly */
  GPtrArray *problems;
} GrlGridBuilder;

/* A static gauge holds its pressure, though its joint is free. */
static inline gboolean
grl_surge_is_held (const GrlGrid *grid, const GrlSurgeSetup *setup, guint node)
{
  return GRL_JOINT (grid, node)->fixed || setup->network->nodes[node].is_static;
}

/* A node holds its head if it is a boundary with no `is_static`, and is a free joint if not. */
typedef struct {
  gboolean discharges;                                /* to the air: water only leaves there */
  gboolean fills;                                     /* it shuts its pipes when full or empty */
  void (*add) (GrlGridBuilder *builder, guint index); /* optional: what a free joint of it has */
} GrlSurgeNodeKind;

/* All but `set_tie` is optional. */
typedef struct {
  /* Gives its law to a tie that has its ends, flow and status, unless it carries a wave. */
  void (*set_tie) (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link);
  gsize moved;       /* the offset in GrlLink of the number that its event moves */
  gboolean relative; /* the event gives shares of that number, not the number itself */
  gboolean pumps;    /* it sends water forwards, and has a station's pipework around it */
  void (*prepare) (GrlSurgeSetup *setup, guint index); /* what all grids share */
} GrlSurgeLinkKind;

/* elements.c */
const GrlSurgeNodeKind *grl_surge_node_kind (GrlKind kind);
const GrlSurgeLinkKind *grl_surge_link_kind (GrlKind kind);
GrlTie grl_surge_link_tie (const GrlSurgeSetup *setup, guint link); /* its ends, flow and status */

/* setup.c */
gboolean grl_surge_setup_init (GrlSurgeSetup *setup, GrlSolution *solution,
                               const GrlSurgeOptions *options, GError **error);
void grl_surge_setup_clear (GrlSurgeSetup *setup);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlSurgeSetup, grl_surge_setup_clear)
gboolean grl_surge_is_shut (const GrlSurgeSetup *setup, guint link); /* by the user or a control */
gboolean grl_surge_takes_part (const GrlSurgeSetup *setup, guint link);

/* givens.c: fails if the system, as it is stated, has no surge. Else says what is made of it. */
gboolean grl_surge_check_start (const GrlSurgeSetup *setup, GError **error);
gboolean grl_surge_check_givens (GrlSurgeSetup *setup, GError **error);

/* event-doubts.c: says what is not followed as it is written. */
void grl_surge_check_events (GrlSurgeSetup *setup);
void grl_surge_report_restarts (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);

/* plan.c */
GrlSurgePlan grl_surge_plan (const GrlSurgeSetup *setup, gboolean run_on);
double grl_surge_work (const GrlSurgeSetup *setup, double step, double duration); /* nominal s */

/* A step up to the limit that suits the pipes of that part. */
double grl_surge_fit_step (const GrlSurgeSetup *setup, GrlSurgePart part, double limit);

/* build-grid.c: fills an empty grid. */
void grl_surge_build_grid (GrlGridBuilder *builder);

/* demands.c */
void grl_surge_add_emitters (GrlGrid *grid, const GrlSurgeSetup *setup, guint node); /* and leaks */
void grl_surge_set_demands (GrlGrid *grid, const GrlSurgeSetup *setup);

/* pipes.c */
void grl_surge_add_pipe (GrlGridBuilder *builder, guint link);
void grl_surge_fill_lattice (GrlGrid *grid, const GrlSurgeSetup *setup);
void grl_surge_start_point (GrlGrid *grid, const GrlSurgeSetup *setup, const GrlSpan *span,
                            gssize point, double head, double elevation); /* but for its waves */
double grl_surge_pipe_volume (const GrlSurgeSetup *setup, guint link); /* zero if it has no wave */
double grl_surge_vapour_head (const GrlSurgeSetup *setup, double elevation, double steady_head);
double grl_surge_pipe_elevation (const GrlDocument *document, const GrlLink *pipe, double distance);

/* crests.c */
GrlSolution *grl_surge_fill_to_summits (GrlSolution *solution, const GrlUnits *units,
                                        GPtrArray *problems,
                                        GCancellable *cancellable); /* of a main at rest */
void grl_surge_add_surface (GrlGrid *grid, const GrlSurgeSetup *setup, guint joint, guint link);
void grl_surge_report_crests (GrlSurgeSetup *setup);

/* losses.c: the usual flow is that at the start, or else what an opening or a start leads to. */
double grl_surge_usual_flow (const GrlSurgeSetup *setup, guint link);
void grl_surge_set_lumped_loss (GrlTie *tie, GrlGridBuilder *builder, guint index,
                                const GrlLink *link);
void grl_surge_report_threshold (GrlSurgeSetup *setup, guint link);
GrlTie grl_surge_pipe_friction (const GrlSurgeSetup *setup, guint link); /* of its whole length */

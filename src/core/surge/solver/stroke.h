/* A valve that moves by itself to hold a setting, no faster than its stroke time allows. */
#pragma once

#include "core/surge/solver/grid.h"

/* A position is a share of the stem's stroke, and an opening is a share of the area. */
struct GrlStroke {
  guint owner;          /* the index of its link, or of its node if it `relieves` */
  gboolean relieves;    /* into the open air */
  gboolean passes_back; /* until it has shut; else its tie's `one_way` is a true seal */
  const double *areas;  /* as in a schedule */
  double time;          /* s for the whole stroke; zero if it moves at once */
  double real_time;     /* that a real one would take, if it moves at once */

  /* What it has done. */
  double passed;          /* m³ up to the last step */
  double lowest, highest; /* positions */
  double outrun; /* m: the most that its flow and loss have changed while a real one would lag */
  guint swings;  /* to or fro, of over half the widest so far */
  double swung;  /* s: when the last of them ended */

  /* The solver's own. */
  GrlStroke *next;
  guint tie;
  double widest, least, most;          /* openings: of all, and that it can reach in this step */
  gboolean closing;                    /* its tie is open at the least, not the most */
  double turned_at, tip, widest_swing; /* positions: where this swing began, and its furthest */
  double real_position, kept_flow, kept_drop; /* those two from when it last kept up */
};

/* For the tie that is to be added next, which is wide open. Its loss must grow as it shuts. */
void grl_grid_add_stroke (GrlGrid *grid, GrlTie *tie, GrlStroke stroke);

/* Before a step's joints are solved, and after the events have set their openings. */
void grl_grid_move_strokes (GrlGrid *grid, double time);

/* Whether it has swung many times, and was still at it late in a run of that length. */
gboolean grl_stroke_hunts (const GrlStroke *stroke, double duration);

/* Sets the status and the opening of a tie with a stroke, for these heads. TRUE if they change. */
gboolean grl_stroke_review (GrlTie *tie, double before, double after, double step);

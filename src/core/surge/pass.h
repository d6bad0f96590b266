/* One run on one grid, and what is made of it. Private to this folder. */
#pragma once

#include "core/surge/setup.h"
#include "core/surge/solver/march.h"

#define GRL_ABSURD_POINTS 5e6

typedef struct {
  const GrlSurgeSetup *setup;
  const GrlSurgePlan *plan;
  double step;
  double duration, longest; /* it runs on from the first towards the second, if it must */
  gboolean lumps_pipework;
} GrlSurgePass;

/* pass.c: gives the envelope, and the problems of the devices. `jolt` may be NULL. */
GrlSurge *grl_surge_run_pass (const GrlSurgePass *pass, const GrlSurgeOptions *options,
                              GrlJolt *jolt, GError **error);

/* close-up.c */
double grl_surge_ringing_error (const GrlSurge *surge, const GrlSurgeSetup *setup,
                                const GrlJolt *jolt);
gboolean grl_surge_add_close_up (GrlSurge *surge, GrlSurgePass pass, GrlJolt jolt, double effort,
                                 const GrlSurgeOptions *options, GError **error);

/* envelope.c */
void grl_surge_take_envelope (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);
void grl_surge_widen_envelope (GrlSurge *surge, GrlSurge *other); /* may swap their pipes */
void grl_surge_find_extremes (GrlSurge *surge, const GrlSurgeSetup *setup);

/* hazards.c */
void grl_surge_check_devices_and_pumps (GrlSurge *surge, const GrlSurgeSetup *setup,
                                        const GrlGrid *grid);
void grl_surge_mark_suction (GrlSurge *surge, const GrlSurgeSetup *setup); /* sets `sucks` */
void grl_surge_check_pipes (GrlSurge *surge, const GrlSurgeSetup *setup);

/* film.c */
void grl_surge_film (GrlRecorder *recorder, GrlSurge *surge);

/* stretches.c: the problems get their words once those that rest on a guess are dropped. */
void grl_surge_mark_stretches (GrlSurge *surge, const GrlSurgeSetup *setup);
void grl_surge_word_stretches (GrlSurge *surge, const GrlSurgeSetup *setup);

/* crests.c */
void grl_surge_hold_leg (GrlSurgePipe *pipe, const GrlSurgeSetup *setup, const GrlGrid *grid,
                         guint link);
GrlExit grl_surge_find_filling (const GrlGrid *grid, double duration); /* at the end of a run */

/* demands.c */
void grl_surge_check_demands (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);

/* overrun.c */
void grl_surge_report_overrun (GrlSurge *surge, const GrlSurgeSetup *setup, GrlExit exit);

/* intake-depth.c */
void grl_surge_check_intakes (GrlSurge *surge);

/* doubts.c */
void grl_surge_report_doubts (GrlSurge *surge, const GrlSurgeSetup *setup, gboolean draft);

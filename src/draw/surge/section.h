/* The stations of a path's pipes, end to end, as heads or as pressures. */
#pragma once

#include "core/surge/surge.h"

typedef enum {
  GRL_LINE_DISTANCE,
  GRL_LINE_PIPE, /* its elevation, which is also the line of atmospheric pressure */
  GRL_LINE_STEADY,
  GRL_LINE_HIGHEST,
  GRL_LINE_LOWEST,
  GRL_LINE_RATING,
  GRL_LINE_VAPOUR,
  GRL_LINE_MAIN_HIGHEST, /* NaN in the pipework */
  GRL_LINE_MAIN_LOWEST,
  GRL_LINE_MAIN_VAPOUR,
  GRL_LINE_WAVE,
  GRL_N_SECTION_LINES
} GrlSectionLine;

typedef struct {
  guint count;
  double *line[GRL_N_SECTION_LINES];
} GrlSurgeSection;

/* The wave is that at `time`, which may be NaN. */
GrlSurgeSection grl_surge_section_cut (const GrlSurge *surge, const GrlPath *path, double time,
                                       gboolean pressure);
void grl_surge_section_clear (GrlSurgeSection *section);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlSurgeSection, grl_surge_section_clear)

/* `pick` is fmin or fmax. */
double grl_surge_section_extreme (const GrlSurgeSection *section, GrlSectionLine line,
                                  double (*pick) (double, double));

#include "draw/surge/section.h"

#include "core/results/solved-network.h"

/* A frame has fewer points than there are stations, and a line between two could cut a corner of
 * the envelope. */
static double
wave_at (const GrlSurgePipe *pipe, const double *heads, guint station)
{
  double place =
      pipe->distance[station] / pipe->distance[pipe->count - 1] * (pipe->frame_count - 1);
  guint before = MIN ((guint) place, pipe->frame_count - 2);
  double head = heads[before] + (place - before) * (heads[before + 1] - heads[before]);
  return CLAMP (head, pipe->min_head[station], pipe->max_head[station]);
}

static void
add_leg (GrlSurgeSection *section, const GrlSurge *surge, const GrlPathLeg *leg, double time,
         gboolean pressure)
{
  const GrlFluid *fluid = grl_solution_fluid (surge->start);
  const GrlSurgePipe *pipe = grl_surge_pipe (surge, leg->link);
  const GrlLink *link = grl_document_link (grl_solution_document (surge->start), leg->link);
  gboolean timed = !isnan (time) && surge->n_frames > 0 && pipe->frame_count > 1;
  g_autofree double *heads = timed ? g_new (double, pipe->frame_count) : NULL;
  double weight = grl_fluid_weight (fluid);

  if (timed)
    grl_surge_heads_at (surge, pipe, time, heads);
  for (guint step = 0; step < pipe->count; step++, section->count++) {
    guint k = leg->reversed ? pipe->count - 1 - step : step;
    double z = pipe->elevation[k];
    double values[GRL_N_SECTION_LINES] = {
        grl_path_leg_distance (leg, pipe->distance[k] / link->pipe.length * leg->length),
        z,
        pipe->steady_head[k],
        pipe->max_head[k],
        pipe->min_head[k],
        z + link->pipe.rating / weight,
        z + grl_fluid_vapour_head (fluid),
        pipe->pipework ? NAN : pipe->max_head[k],
        pipe->pipework ? NAN : pipe->min_head[k],
        pipe->pipework ? NAN : z + grl_fluid_vapour_head (fluid),
        timed ? wave_at (pipe, heads, k) : NAN};
    for (int line = 0; line < GRL_N_SECTION_LINES; line++)
      section->line[line][section->count] =
          pressure && line != GRL_LINE_DISTANCE ? weight * (values[line] - z) : values[line];
  }
}

GrlSurgeSection
grl_surge_section_cut (const GrlSurge *surge, const GrlPath *path, double time, gboolean pressure)
{
  GrlSurgeSection section = {0};
  gsize room = 1;

  for (guint i = 0; i < path->n_legs; i++) {
    const GrlSurgePipe *pipe = grl_surge_pipe (surge, path->legs[i].link);
    room += pipe ? pipe->count : 0;
  }
  section.line[0] = g_new (double, (room * GRL_N_SECTION_LINES));
  for (int k = 1; k < GRL_N_SECTION_LINES; k++)
    section.line[k] = section.line[k - 1] + room;
  for (guint i = 0; i < path->n_legs; i++)
    if (grl_surge_pipe (surge, path->legs[i].link))
      add_leg (&section, surge, &path->legs[i], time, pressure);
  return section;
}

void
grl_surge_section_clear (GrlSurgeSection *section)
{
  g_free (section->line[0]);
}

double
grl_surge_section_extreme (const GrlSurgeSection *section, GrlSectionLine line,
                           double (*pick) (double, double))
{
  double found = NAN;
  for (guint i = 0; i < section->count; i++)
    found = pick (found, section->line[line][i]);
  return found;
}

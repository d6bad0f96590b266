#include "core/surge/stretches.h"

#include "core/base/quantity-text.h"
#include "core/surge/chainage.h"
#include "core/surge/pass.h"

#include <glib/gi18n-lib.h>

#define MAX_STRETCHES 4 /* in a pipe; the last takes in any others */

/* A message takes the pipe, the stretch and the worst pressure. A summary takes the stretch. */
static const struct {
  const char *code;
  GrlSeverity severity;
  const char *message, *in_pipework, *summary;
} hazards[] = {
    [GRL_HAZARD_OVER_RATING] =
        {"over-rating", GRL_SEVERITY_DANGER,
         N_ ("In the surge, %s is above its rating %s, up to %s. Slow the change, add protection or choose a stronger pipe."),
         NULL, N_ ("Surge: above its rating %s")},
    [GRL_HAZARD_AT_VAPOUR] =
        {"cavitation", GRL_SEVERITY_DANGER,
         N_ ("In the surge, %s reaches vapour pressure %s, so the column can part and slam back. Slow the change, or add an air vessel or a surge tank."),
         N_ ("In the surge, %s reaches vapour pressure %s. A flywheel, or a shorter or wider pipe, softens the stop."),
         N_ ("Surge: vapour pressure %s")},
    [GRL_HAZARD_BELOW_ATMOSPHERE] =
        {"subatmospheric", GRL_SEVERITY_WARNING,
         N_ ("In the surge, %s is below atmospheric pressure %s, down to %s. Slow the change, or add an air vessel or an air valve."),
         N_ ("In the surge, %s is below atmospheric pressure %s, down to %s. A flywheel, or a shorter or wider pipe, softens the stop."),
         N_ ("Surge: below atmospheric %s")},
};

/* m of pressure head. */
static double
limit_of (const GrlFluid *fluid, const GrlLink *link, GrlHazard hazard)
{
  return hazard == GRL_HAZARD_OVER_RATING
             ? link->pipe.rating / grl_fluid_weight (fluid) + GRL_LIMIT_ROUNDING
         : hazard == GRL_HAZARD_AT_VAPOUR ? grl_fluid_vapour_head (fluid) + GRL_CAVITATION_MARGIN
                                          : -GRL_LIMIT_ROUNDING;
}

/* The ranges of distance, as [from, to], in which the pressure head is beyond the limit. */
static guint
find_ranges (const GrlSurge *surge, const GrlLink *link, GrlHazard hazard, GrlPoint *ranges)
{
  const GrlSurgePipe *pipe = grl_surge_pipe (surge, link->key);
  const double *heads = hazard == GRL_HAZARD_OVER_RATING ? pipe->max_head : pipe->min_head;
  double limit = limit_of (grl_solution_fluid (surge->start), link, hazard) -
                 (hazard == GRL_HAZARD_BELOW_ATMOSPHERE ? pipe->vent_suction : 0);
  double sign = hazard == GRL_HAZARD_OVER_RATING ? 1 : -1, last = -1;
  double gap = GRL_STRETCH_GAP * pipe->distance[pipe->count - 1];
  guint count = 0;

  for (guint i = 0; i < pipe->count; i++) {
    double excess = sign * (heads[i] - pipe->elevation[i] - limit), crossing = pipe->distance[i];
    if (i > 0 && (excess > 0) != (last > 0))
      crossing -= (pipe->distance[i] - pipe->distance[i - 1]) * excess / (excess - last);

    gboolean apart = count == 0 || crossing - ranges[count - 1].y > gap;
    if (excess > 0 && !(last > 0) && apart && count < MAX_STRETCHES)
      ranges[count++] = (GrlPoint){crossing, crossing};
    if (excess > 0 || last > 0)
      ranges[count - 1].y = excess > 0 ? pipe->distance[i] : crossing;
    last = excess;
  }
  return count;
}

/* Adds the pipe's problems, as yet without words. */
static void
mark_pipe (GrlSurge *surge, const GrlSurgeSetup *setup, GrlKey key, gboolean reversed,
           GrlHazard hazard)
{
  const GrlLink *link = grl_document_link (setup->document, key);
  GrlPoint ranges[MAX_STRETCHES];

  if (setup->travel[grl_document_index (setup->document, key)] == 0 ||
      (hazard == GRL_HAZARD_BELOW_ATMOSPHERE && grl_surge_pipe (surge, key)->sucks &&
       find_ranges (surge, link, GRL_HAZARD_AT_VAPOUR, ranges) == 0))
    return;

  guint count = find_ranges (surge, link, hazard, ranges);
  surge->cavitates |= hazard == GRL_HAZARD_AT_VAPOUR && count > 0;
  for (guint i = 0; i < count; i++) {
    GrlProblem *problem = grl_problems_add (surge->problems, hazards[hazard].code,
                                            hazards[hazard].severity, key, "%s", "");
    problem->from = ranges[reversed ? count - 1 - i : i].x;
    problem->to = ranges[reversed ? count - 1 - i : i].y;
  }
}

void
grl_surge_mark_stretches (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  const GrlPath *main = surge->main;

  for (GrlHazard hazard = 0; hazard < GRL_N_HAZARDS; hazard++) {
    for (guint i = 0; i < main->n_legs; i++)
      mark_pipe (surge, setup, main->legs[i].link, main->legs[i].reversed, hazard);
    for (guint i = 0; i < setup->network->n_links; i++)
      if (grl_path_find_leg (main, setup->network->links[i].key) < 0)
        mark_pipe (surge, setup, setup->network->links[i].key, FALSE, hazard);
  }
}

static double
worse (GrlHazard hazard, double a, double b)
{
  return hazard == GRL_HAZARD_OVER_RATING ? fmax (a, b) : fmin (a, b);
}

/* A problem's own stretch, by distance along its pipe. */
static GrlSurgeStretch
stretch_of (const GrlSurge *surge, const GrlProblem *problem, GrlHazard hazard)
{
  const GrlSurgePipe *pipe = grl_surge_pipe (surge, problem->element);
  const double *heads = hazard == GRL_HAZARD_OVER_RATING ? pipe->max_head : pipe->min_head;
  GrlSurgeStretch stretch = {problem->from,    problem->to, problem->element,
                             problem->element, NAN,         pipe->pipework};

  for (guint i = 0; i < pipe->count; i++)
    if (pipe->distance[i] >= stretch.from && pipe->distance[i] <= stretch.to)
      stretch.worst = worse (hazard, stretch.worst, heads[i] - pipe->elevation[i]);
  return stretch;
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  double first = ((const GrlSurgeStretch *) a)->from, second = ((const GrlSurgeStretch *) b)->from;
  return (first > second) - (first < second);
}

GArray *
grl_surge_stretches (const GrlSurge *surge, const GrlPath *path, GrlHazard hazard)
{
  GArray *stretches = g_array_new (FALSE, FALSE, sizeof (GrlSurgeStretch));

  for (guint i = 0; i < surge->problems->len; i++) {
    const GrlProblem *problem = surge->problems->pdata[i];
    if (isnan (problem->from) || !g_str_equal (problem->code, hazards[hazard].code) ||
        grl_path_find_leg (path, problem->element) < 0)
      continue;
    GrlSurgeStretch part = stretch_of (surge, problem, hazard);
    double a = grl_chainage (path, part.first, part.from);
    double b = grl_chainage (path, part.first, part.to);
    part.from = MIN (a, b);
    part.to = MAX (a, b);
    g_array_append_val (stretches, part);
  }
  g_array_sort (stretches, compare_starts);

  for (guint i = stretches->len; i-- > 1;) {
    GrlSurgeStretch *next = &g_array_index (stretches, GrlSurgeStretch, i), *before = next - 1;
    if (next->from - before->to > GRL_STRETCH_GAP * path->length)
      continue;
    before->to = next->to;
    before->last = next->last;
    before->worst = worse (hazard, before->worst, next->worst);
    before->pipework &= next->pipework;
    g_array_remove_index (stretches, i);
  }
  return stretches;
}

static void
word (GrlProblem *problem, const GrlSurgeSetup *setup, GrlHazard hazard, GrlSurgeStretch stretch,
      const char *where)
{
  const char *first = grl_document_link (setup->document, stretch.first)->id;
  const char *last = grl_document_link (setup->document, stretch.last)->id;
  g_autofree char *pipes = stretch.first == stretch.last
                               ? g_strdup (first)
                               /* Translators: the first and last pipes of a stretch. */
                               : g_strdup_printf (_ ("the main (%s to %s)"), first, last);
  GrlText worst = grl_show (&setup->units, GRL_QUANTITY_PRESSURE,
                            stretch.worst * grl_fluid_weight (&setup->network->fluid));
  /* Protection on the main does nothing for the pipework behind it. */
  gboolean rings = stretch.pipework && setup->only_pumps && hazards[hazard].in_pipework;

  g_free (problem->message);
  problem->message = g_strdup_printf (
      _ (rings ? hazards[hazard].in_pipework : hazards[hazard].message), pipes, where, worst.text);
}

/* The canvas has one sentence for each hazard, so that takes in all the stretches of the main. */
static char *
describe_all (const GrlSurge *surge, const GArray *stretches, const GrlUnits *units)
{
  g_autofree char *range = grl_chainage_describe_range (
      surge->main, g_array_index (stretches, GrlSurgeStretch, 0).from,
      g_array_index (stretches, GrlSurgeStretch, stretches->len - 1).to, units);
  /* Translators: %s is "from chainage 10 m to 980 m". */
  return g_strdup_printf (_ ("in places %s"), range);
}

static GrlSurgeStretch
stretch_at (const GArray *stretches, double chainage)
{
  guint i = stretches->len - 1;
  while (i > 0 && g_array_index (stretches, GrlSurgeStretch, i).from > chainage)
    i--;
  return g_array_index (stretches, GrlSurgeStretch, i);
}

void
grl_surge_word_stretches (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  for (GrlHazard hazard = 0; hazard < GRL_N_HAZARDS; hazard++) {
    g_autoptr (GArray) joined = grl_surge_stretches (surge, surge->main, hazard);

    for (guint i = 0; i < surge->problems->len; i++) {
      GrlProblem *problem = surge->problems->pdata[i];
      if (*problem->message || !g_str_equal (problem->code, hazards[hazard].code))
        continue;

      const GrlLink *link = grl_document_link (setup->document, problem->element);
      double chainage = grl_chainage (surge->main, link->key, problem->from);
      GrlSurgeStretch whole =
          isnan (chainage) ? stretch_of (surge, problem, hazard) : stretch_at (joined, chainage);
      g_autofree char *where =
          isnan (chainage)
              ? grl_chainage_describe_stretch (surge->main, link, whole.from, whole.to,
                                               &setup->units)
              : grl_chainage_describe_range (surge->main, whole.from, whole.to, &setup->units);
      word (problem, setup, hazard, whole, where);
      g_autofree char *all =
          joined->len > 1 && !isnan (chainage) ? describe_all (surge, joined, &setup->units) : NULL;
      problem->summary = g_strdup_printf (_ (hazards[hazard].summary), all ? all : where);
    }
  }
}

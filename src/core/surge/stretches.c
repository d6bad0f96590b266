#include "core/surge/stretches.h"

#include "core/base/quantity-text.h"
#include "core/model/new-values.h"
#include "core/surge/chainage.h"
#include "core/surge/check-valves.h"
#include "core/surge/devices.h"

#include <glib/gi18n-lib.h>

#define MAX_STRETCHES 4 /* in a pipe; the last takes in any others */
#define REPEATS 0.8     /* of a part below atmospheric pressure, if so much is at vapour pressure */

/* What the advice depends on. */
typedef enum { PLAIN, PROTECTED, IN_PIPEWORK, AFTER_SLAM, N_CASES } Case;

/* A message takes the pipe, the stretch and the worst pressure; the plain one stands in for any
 * that is missing. A summary takes the stretch. */
static const struct {
  const char *code;
  GrlSeverity severity;
  const char *messages[N_CASES], *summary;
} hazards[] = {
    [GRL_HAZARD_OVER_RATING] =
        {"over-rating",
         GRL_SEVERITY_DANGER,
         {N_ ("In the surge, %s is above its rating %s, up to %s. Slow the change, add protection or choose a stronger pipe."),
          [AFTER_SLAM] = N_ (
              "In the surge, %s is above its rating %s, up to %s. A quicker check valve softens the slam.")},
         N_ ("Surge: above its rating %s")},
    [GRL_HAZARD_AT_VAPOUR] =
        {"cavitation",
         GRL_SEVERITY_DANGER,
         {N_ ("In the surge, %s reaches vapour pressure %s, so the column can part and slam back. Slow the change, or add an air vessel or a surge tank."),
          N_ ("In the surge, %s reaches vapour pressure %s, so the column can part and slam back. Slow the change, or enlarge the protection or add more."),
          N_ ("In the surge, %s reaches vapour pressure %s. A flywheel, or a shorter or wider pipe, softens the stop."),
          N_ ("In the surge, %s reaches vapour pressure %s. A quicker check valve softens the slam.")},
         N_ ("Surge: vapour pressure %s")},
    [GRL_HAZARD_BELOW_ATMOSPHERE] =
        {"subatmospheric",
         GRL_SEVERITY_WARNING,
         {N_ ("In the surge, %s is below atmospheric pressure %s, down to %s. Slow the change, or add an air vessel or an air valve."),
          N_ ("In the surge, %s is below atmospheric pressure %s, down to %s. Slow the change, or enlarge the protection or add more."),
          N_ ("In the surge, %s is below atmospheric pressure %s, down to %s. A flywheel, or a shorter or wider pipe, softens the stop."),
          N_ ("In the surge, %s is below atmospheric pressure %s, down to %s. A quicker check valve softens the slam.")},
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
  g_array_sort (stretches, grl_compare_numbers); /* by `from` */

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

/* Whether it has a device of a kind that the plain message would advise. */
static gboolean
is_protected (const GrlSurgeSetup *setup, GrlHazard hazard)
{
  for (guint i = 0; i < setup->network->n_nodes; i++) {
    const GrlSurgeDevice *device = grl_surge_device (grl_document_node_at (setup->document, i));
    if (device->admits_air ? hazard == GRL_HAZARD_BELOW_ATMOSPHERE : device->capacity != NULL)
      return TRUE;
  }
  return FALSE;
}

static void
word (GrlProblem *problem, const GrlSurgeSetup *setup, GrlHazard hazard, Case advice,
      GrlSurgeStretch stretch, const char *where)
{
  const char *first = grl_document_link (setup->document, stretch.first)->id;
  const char *last = grl_document_link (setup->document, stretch.last)->id;
  g_autofree char *pipes = stretch.first == stretch.last ? g_strdup (first)
                           : stretch.pipework
                               /* Translators: the first and last pipes of a stretch. */
                               ? g_strdup_printf (_ ("the pipework (%s to %s)"), first, last)
                               /* Translators: the first and last pipes of a stretch. */
                               : g_strdup_printf (_ ("the main (%s to %s)"), first, last);
  GrlText worst = grl_show (&setup->units, GRL_QUANTITY_PRESSURE,
                            stretch.worst * grl_fluid_weight (&setup->network->fluid));
  const char *const *messages = hazards[hazard].messages;

  g_free (problem->message);
  problem->message =
      g_strdup_printf (_ (messages[messages[advice] ? advice : PLAIN]), pipes, where, worst.text);
}

/* The canvas has one sentence for each hazard, so that takes in all the stretches of the main. */
static char *
describe_all (const GArray *stretches, const GrlUnits *units)
{
  double length = 0;

  for (guint i = 0; i < stretches->len; i++)
    length += g_array_index (stretches, GrlSurgeStretch, i).to -
              g_array_index (stretches, GrlSurgeStretch, i).from;
  length = grl_round_quantity (units, GRL_QUANTITY_LENGTH, length, 2);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "in %u stretch, %s in all",
                                       "in %u stretches, %s in all", stretches->len),
                          stretches->len, grl_show (units, GRL_QUANTITY_LENGTH, length).text);
}

static GrlSurgeStretch
stretch_at (const GArray *stretches, double chainage)
{
  guint i = stretches->len - 1;
  while (i > 0 && g_array_index (stretches, GrlSurgeStretch, i).from > chainage)
    i--;
  return g_array_index (stretches, GrlSurgeStretch, i);
}

static gboolean
is_part_of (const GrlProblem *problem, GrlHazard hazard)
{
  return !isnan (problem->from) && g_str_equal (problem->code, hazards[hazard].code);
}

/* Puts each part that only repeats vapour pressure behind the part that it repeats. A pipe's parts
 * at vapour pressure all come before its others. */
static void
fold_repeats (GrlSurge *surge)
{
  GPtrArray *problems = surge->problems;

  for (guint i = 0; surge->cavitates && i < problems->len; i++) {
    GrlProblem *low = problems->pdata[i];
    double covered = 0;
    int last = -1;
    if (!is_part_of (low, GRL_HAZARD_BELOW_ATMOSPHERE))
      continue;
    for (guint k = 0; k < i; k++) {
      const GrlProblem *other = problems->pdata[k];
      if (other->element == low->element && is_part_of (other, GRL_HAZARD_AT_VAPOUR) &&
          other->from <= low->to && other->to >= low->from) {
        covered += MIN (other->to, low->to) - MAX (other->from, low->from);
        last = (int) k;
      }
    }
    if (last < 0 || (covered < REPEATS * (low->to - low->from) &&
                     !grl_surge_pipe (surge, low->element)->pipework))
      continue;
    g_free (low->message);
    low->message = g_strdup (((const GrlProblem *) problems->pdata[last])->message);
    g_ptr_array_insert (problems, last + 1, g_ptr_array_steal_index (problems, i));
  }
}

void
grl_surge_word_stretches (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  gboolean slammed = grl_surge_has_slam (surge);

  for (GrlHazard hazard = 0; hazard < GRL_N_HAZARDS; hazard++) {
    g_autoptr (GArray) joined = grl_surge_stretches (surge, surge->main, hazard);
    Case in_main = is_protected (setup, hazard) ? PROTECTED : PLAIN;
    /* Protection on the main does nothing for the pipework behind it. */
    Case in_pipework = slammed ? AFTER_SLAM : setup->only_pumps ? IN_PIPEWORK : in_main;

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
      word (problem, setup, hazard, whole.pipework ? in_pipework : in_main, whole, where);
      g_autofree char *all =
          joined->len > 1 && !isnan (chainage) ? describe_all (joined, &setup->units) : NULL;
      problem->summary = g_strdup_printf (_ (hazards[hazard].summary), all ? all : where);
    }
  }
  fold_repeats (surge);
}

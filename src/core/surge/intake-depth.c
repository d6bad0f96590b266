/* A reservoir whose elevation is its level, as every one in an .inp, does not say how deep its
 * pipes join. A surge run takes them to leave at its surface, which is the worst case. This says so
 * on each such reservoir, in place of the low pressures that only that guess gives. */
#include "core/surge/pass.h"

#include <glib/gi18n-lib.h>

#define NEGLIGIBLE_DEPTH 0.005 /* m */

/* The part of a pipe between an intake and the nearest point whose elevation is known. */
typedef struct {
  double from, to; /* m along the pipe */
  double known;    /* that elevation */
} Descent;

static double
elevation_of (const GrlNode *node)
{
  return isnan (node->elevation) ? node->reservoir.level : node->elevation;
}

static Descent
find_descent (const GrlDocument *document, const GrlLink *link, gboolean at_start)
{
  const GArray *profile = link->pipe.profile;
  guint count = grl_points_length (profile);
  double length = link->pipe.length;
  GrlPoint known = {at_start ? length : 0,
                    elevation_of (grl_document_node (document, at_start ? link->to : link->from))};

  if (count > 0)
    known = *grl_points_at (profile, at_start ? 0 : count - 1);
  return at_start ? (Descent){0, known.x, known.y} : (Descent){known.x, length, known.y};
}

/* Whether the pressure head would be below the limit in the problem's stretch even if the pipe left
 * the reservoir level with its known point. */
static gboolean
stands_at_depth (const GrlSurgePipe *pipe, const GrlProblem *problem, Descent descent, double limit)
{
  for (guint i = 0; i < pipe->count; i++) {
    double at = pipe->distance[i];
    double elevation = at >= descent.from && at <= descent.to ? descent.known : pipe->elevation[i];

    if (at >= problem->from && at <= problem->to && pipe->min_head[i] - elevation < limit)
      return TRUE;
  }
  return FALSE;
}

typedef enum { STAYS_UP, BELOW_ATMOSPHERE, AT_VAPOUR } Low;

/* Returns the gravest that the pipe had. */
static Low
drop_guessed_verdicts (GrlSurge *surge, GrlKey key, Descent descent)
{
  double vapour = grl_fluid_vapour_head (grl_solution_fluid (surge->start)) + GRL_CAVITATION_MARGIN;
  Low gravest = STAYS_UP;

  for (guint i = surge->problems->len; i-- > 0;) {
    const GrlProblem *problem = surge->problems->pdata[i];
    gboolean boils = g_str_equal (problem->code, "cavitation");

    if (problem->element != key || !(boils || g_str_equal (problem->code, "subatmospheric")))
      continue;
    gravest = MAX (gravest, boils ? AT_VAPOUR : BELOW_ATMOSPHERE);
    if (!stands_at_depth (grl_surge_pipe (surge, key), problem, descent, boils ? vapour : 0))
      g_ptr_array_remove_index (surge->problems, i);
  }
  return gravest;
}

static void
check_end (GrlSurge *surge, const GrlLink *link, gboolean at_start)
{
  static const char *const sentences[] = {
      [STAYS_UP] = N_ (
          "%s is assumed to join %s at its surface, so the pressures near there may be too low. Give the reservoir a pipe elevation."),
      [BELOW_ATMOSPHERE] = N_ (
          "%s is assumed to join %s at its surface. On that guess it falls below atmospheric pressure in the surge. Give the reservoir a pipe elevation."),
      [AT_VAPOUR] = N_ (
          "%s is assumed to join %s at its surface. On that guess it reaches vapour pressure in the surge, which changes the highest pressures too. Give the reservoir a pipe elevation."),
  };
  const GrlDocument *document = grl_solution_document (surge->start);
  const GrlNode *node = grl_document_node (document, at_start ? link->from : link->to);

  if (node->kind != GRL_KIND_RESERVOIR ||
      fabs (elevation_of (node) - node->reservoir.level) > NEGLIGIBLE_DEPTH)
    return;

  Descent descent = find_descent (document, link, at_start);
  if (descent.known > node->reservoir.level - NEGLIGIBLE_DEPTH || descent.to == descent.from)
    return;

  Low low = drop_guessed_verdicts (surge, link->key, descent);
  GrlProblem *problem = grl_problems_add (
      surge->problems, "assumed-value", low == STAYS_UP ? GRL_SEVERITY_HINT : GRL_SEVERITY_WARNING,
      node->key, _ (sentences[low]), link->id, node->id);
  if (low != STAYS_UP)
    problem->summary = g_strdup (_ ("Pipe elevation not given"));
}

void
grl_surge_check_intakes (GrlSurge *surge)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  /* EPANET's files cannot give the elevation. In any other, it may be just what was meant. */
  if (grl_document_settings (document)->conventions != GRL_CONVENTIONS_EPANET)
    return;
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    if (surge->pipes[i].reaches == 0)
      continue;
    check_end (surge, grl_document_link_at (document, i), TRUE);
    check_end (surge, grl_document_link_at (document, i), FALSE);
  }
}

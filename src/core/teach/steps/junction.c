/* Reservoirs that meet at one junction, by trial heads there. Each gives Q = √(h/r), whose slope
 * is Q/2h, so Newton's correction to the head is 2 ΣQ / Σ(Q/h). */
#include "core/teach/steps/worksheet.h"

#include <glib/gi18n-lib.h>

#define TRIALS_IN_FULL 4
#define PLOT_POINTS 120

typedef struct {
  GArray *legs; /* outward from the junction */
  guint end;
  double resistance, flow; /* at the last trial; the flow is toward the junction */
} Arm;

typedef struct {
  const GrlWorksheet *w;
  guint node;
  GArray *arms;  /* those that end at a known head */
  GArray *spurs; /* those that end at a demand */
  double draw;   /* with the spurs' */
  double lowest, highest;
} Hub;

typedef struct {
  double head, imbalance, conductance, gross; /* Σ Q, Σ Q/h and Σ |Q| */
} Trial;

#define ARM(arms, index) (&g_array_index (arms, Arm, index))

static void
clear_arm (gpointer arm)
{
  g_array_unref (((Arm *) arm)->legs);
}

static void
hub_clear (Hub *hub)
{
  g_clear_pointer (&hub->arms, g_array_unref);
  g_clear_pointer (&hub->spurs, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Hub, hub_clear)

static double
arm_resistance (const GrlWorksheet *w, const Arm *arm, double flow)
{
  double sum = 0;
  for (guint i = 0; i < arm->legs->len; i++)
    sum += grl_hand_resistance (w, GRL_LEG (arm->legs, i).link, -GRL_LEG (arm->legs, i).sign * flow,
                                2);
  return sum;
}

/* The junction where most meets, or −1. */
static int
choose_node (const GrlWorksheet *w)
{
  guint best_score = 3;
  int best = -1;

  for (guint n = 0; n < w->network->n_nodes; n++) {
    guint score = 2 * w->degree[n] + (grl_node_draw (w, n) != 0);
    if (!grl_node_is_fixed (w, n) && score > best_score) {
      best_score = score;
      best = (int) n;
    }
  }
  return best;
}

static gboolean
find_hub (Hub *hub, const GrlWorksheet *w)
{
  int node = w->n_worked <= GRL_MAX_HAND_LINKS ? choose_node (w) : -1;
  guint n_links = 0;

  if (node < 0)
    return FALSE;
  *hub = (Hub){w,
               node,
               g_array_new (FALSE, FALSE, sizeof (Arm)),
               g_array_new (FALSE, FALSE, sizeof (Arm)),
               grl_node_draw (w, node),
               INFINITY,
               -INFINITY};
  g_array_set_clear_func (hub->arms, clear_arm);
  g_array_set_clear_func (hub->spurs, clear_arm);
  GRL_FOR_EACH_ARC (arc, &w->network->graph, node) {
    if (!w->worked[arc->edge])
      continue;
    Arm arm = {g_array_new (FALSE, FALSE, sizeof (GrlLeg))};
    arm.end = grl_follow_series (w, node, arc->edge, arm.legs);
    gboolean fixed = grl_node_is_fixed (w, arm.end);
    arm.flow = fixed ? grl_typical_flow (w, arc->edge) : -grl_node_draw (w, arm.end);
    g_array_append_val (fixed ? hub->arms : hub->spurs, arm);
    if (grl_legs_have_machine (w, arm.legs))
      return FALSE;
    if (fixed ? !(arm_resistance (w, &arm, arm.flow) > 0) : w->degree[arm.end] != 1)
      return FALSE;
    if (fixed) {
      hub->lowest = fmin (hub->lowest, w->state->head[arm.end]);
      hub->highest = fmax (hub->highest, w->state->head[arm.end]);
    } else {
      hub->draw -= arm.flow;
    }
    n_links += arm.legs->len;
  }
  return hub->arms->len >= 2 && n_links == w->n_worked;
}

gboolean
grl_junction_suits (const GrlWorksheet *w)
{
  g_auto (Hub) hub = {0};
  return find_hub (&hub, w);
}

static double
arm_drop (const Hub *hub, const Arm *arm, double head)
{
  return hub->w->state->head[arm->end] - head;
}

/* Q = √(h/r) in each arm, with r found again until it belongs to that flow. */
static Trial
try_head (const Hub *hub, double head)
{
  Trial trial = {head, -hub->draw, 0, fabs (hub->draw)};

  for (guint i = 0; i < hub->arms->len; i++) {
    Arm *arm = ARM (hub->arms, i);
    double drop = arm_drop (hub, arm, head);
    if (drop == 0) {
      arm->flow = 0;
      continue;
    }
    for (int round = 0; round < GRL_MAX_TRIALS; round++) {
      double before = arm->flow;
      arm->resistance = arm_resistance (hub->w, arm, copysign (arm->flow, drop));
      arm->flow = copysign (sqrt (fabs (drop) / arm->resistance), drop);
      if (fabs (arm->flow - before) <= 1e-3 * GRL_SETTLED * fabs (arm->flow))
        break;
    }
    trial.imbalance += arm->flow;
    trial.conductance += arm->flow / drop;
    trial.gross += fabs (arm->flow);
  }
  return trial;
}

static void
set_flows (GrlWorksheet *w, const GArray *arms)
{
  for (guint i = 0; i < arms->len; i++)
    grl_pipeline_set_flow (w, &(GrlPipeline){ARM (arms, i)->legs}, -ARM (arms, i)->flow);
}

static void
show_arms (GrlWorksheet *w, const Hub *hub, const Trial *trial)
{
  g_autofree char *unit =
      g_strdup_printf ("(%s)/%s", grl_units_symbol (&w->units, GRL_QUANTITY_FLOW),
                       grl_units_symbol (&w->units, GRL_QUANTITY_HEAD));
  double scale = grl_shown_slope (w, 1); /* Q/h is the inverse of a slope */

  for (guint i = 0; i < hub->arms->len; i++) {
    const Arm *arm = ARM (hub->arms, i);
    double drop = arm_drop (hub, arm, trial->head);
    double r = drop != 0 ? grl_coherent_resistance (w, arm->resistance, 2) : NAN;
    grl_put_row (w, _ ("From"), grl_node_id (w, arm->end),
                 TERMS (TERM (HEAD, "h", drop), TERM_IN (grl_resistance_unit (w, 2).text, "r", r),
                        TERM (FLOW, "Q", arm->flow),
                        TERM_IN (unit, "Q/h", arm->flow / drop / scale)));
  }
  if (hub->draw != 0)
    grl_put_row (w, _ ("From"), _ ("Demand"),
                 TERMS (BLANK, BLANK, TERM (FLOW, "Q", -hub->draw), BLANK));
  grl_put_total (w, TERMS (BLANK, BLANK, TERM (FLOW, "Q", trial->imbalance),
                           TERM (NUMBER, "Q/h", trial->conductance / scale)));
}

static void
show_trial (GrlWorksheet *w, const Hub *hub, guint number, const Trial *trial, double correction)
{
  g_autofree char *title =
      g_strdup_printf (_ ("Trial %u: a head of %s at %s"), number, SHOWN (w, HEAD, trial->head),
                       grl_node_id (w, hub->node));
  double conductance = trial->conductance * w->coherent.unit[GRL_QUANTITY_HEAD]->scale /
                       w->coherent.unit[GRL_QUANTITY_FLOW]->scale;

  grl_begin_stage (w, title, NULL, w->flows);
  grl_put_heading (w, "%s", title);
  show_arms (w, hub, trial);
  if (trial->conductance > 0)
    grl_put_worked (w, TERM (HEAD, "\\Delta H", correction), "\\frac{2*[\\sum Q]}{[\\sum (Q/h)]}",
                    TERMS (TERM (FLOW, "\\sum Q", trial->imbalance),
                           TERM (NUMBER, "\\sum (Q/h)", conductance)));
}

static void
show_plot (GrlWorksheet *w, const Hub *hub, GArray *trials)
{
  GrlWorkingPlot *plot =
      &grl_put (w, GRL_BLOCK_PLOT, "%s", _ ("The net inflow against the trial head"))->plot;
  double low = hub->lowest, high = hub->highest;

  *plot = (GrlWorkingPlot){GRL_QUANTITY_HEAD, GRL_QUANTITY_FLOW, _ ("Head at the junction"),
                           _ ("Net inflow"),  {_ ("Imbalance")}, .trials = g_array_ref (trials)};
  for (guint i = 0; i < trials->len; i++) {
    low = fmin (low, grl_points_at (trials, i)->x);
    high = fmax (high, grl_points_at (trials, i)->x);
  }
  for (int i = -4; i <= PLOT_POINTS + 4; i++) {
    double head = low + (high - low) * i / PLOT_POINTS;
    grl_points_append (&plot->curves[0], head, try_head (hub, head).imbalance);
  }
}

static void
show_summary (GrlWorksheet *w, const Hub *hub, const GArray *trials, const GArray *corrections)
{
  grl_begin_stage (w, _ ("All the trials"), NULL, w->flows);
  grl_put_heading (w, _ ("All the trials"));
  for (guint i = 0; i < trials->len; i++)
    grl_put_trial (w, i + 1,
                   TERMS (TERM (HEAD, "H", grl_points_at (trials, i)->x),
                          TERM (FLOW, "\\Sigma Q", grl_points_at (trials, i)->y),
                          TERM (HEAD, "\\Delta H", g_array_index (corrections, double, i))));
}

static void
run_trials (GrlWorksheet *w, const Hub *hub, double head)
{
  g_autoptr (GArray) trials = NULL;
  g_autoptr (GArray) corrections = g_array_new (FALSE, FALSE, sizeof (double));
  double below = -INFINITY, above = INFINITY, last = 0; /* the answer lies between these heads */
  gboolean settled = FALSE, halved = FALSE;

  for (guint number = 1; !settled && number <= GRL_MAX_TRIALS; number++) {
    Trial trial = try_head (hub, head);
    double correction = trial.conductance > 0 ? 2 * trial.imbalance / trial.conductance : NAN;

    set_flows (w, hub->arms);
    grl_points_append (&trials, head, trial.imbalance);
    g_array_append_val (corrections, correction);
    grl_record_iteration (
        w, NULL,
        NAMED ({"head", head}, {"imbalance", trial.imbalance}, {"correction", correction}));
    if (number <= TRIALS_IN_FULL)
      show_trial (w, hub, number, &trial, correction);
    settled = fabs (trial.imbalance) <= 10 * GRL_SETTLED * trial.gross;

    *(trial.imbalance > 0 ? &below : &above) = head;
    head += isnan (correction) ? copysign (1, trial.imbalance) : correction;
    gboolean swinging = trial.imbalance * last < 0 && fabs (trial.imbalance) > 0.5 * fabs (last);
    if (!settled && isfinite (above - below) && (swinging || head <= below || head >= above)) {
      head = (below + above) / 2;
      halved = TRUE;
    }
    last = trial.imbalance;
  }
  show_summary (w, hub, trials, corrections);
  if (halved)
    grl_put_text (
        w,
        _ ("Where the correction overshot, the next trial is halfway between the nearest heads that were too low and too high."));
  grl_record_result (w, "head", grl_points_at (trials, trials->len - 1)->x);
  show_plot (w, hub, trials);
  if (!settled)
    grl_worksheet_fail (w, _ ("The trials did not converge."));
}

gboolean
grl_work_junction (GrlWorksheet *w, GError **error)
{
  g_auto (Hub) hub = {0};
  if (!find_hub (&hub, w))
    return grl_refuse (
        error,
        _ ("The junction method needs two or more reservoirs that meet at one junction, each through pipes that lose some head, with no loops or pumps."));
  double head = w->request->start ? *w->request->start : (hub.lowest + hub.highest) / 2;
  if (!(fabs (head - hub.lowest) < 1e6))
    return grl_refuse (
        error, _ ("The first head is far from the reservoirs’ levels. Try one between %s and %s."),
        SHOWN (w, HEAD, hub.lowest), SHOWN (w, HEAD, hub.highest));

  w->working->start = head;
  try_head (&hub, head);
  set_flows (w, hub.arms);
  set_flows (w, hub.spurs);
  grl_show_resistances (w, w->flows);
  grl_put_heading (w, _ ("The method"));
  grl_put_text (
      w,
      _ ("Guess the head H at %s. Each reservoir then gives a flow, counted positive toward the junction. Correct the head until the flows balance."),
      grl_node_id (w, hub.node));
  grl_put_tex (
      w,
      "h = %s - H \\qquad Q = \\pm\\sqrt{\\frac{\\left|h\\right|}{r}} \\qquad \\Delta H = \\frac{2\\sum Q}{\\sum (Q/h)}",
      grl_subscript ("H", _ ("reservoir")).text);
  run_trials (w, &hub, head);
  return TRUE;
}

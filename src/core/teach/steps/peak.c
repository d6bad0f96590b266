/* The end of the working of water hammer: the line's protection, and the peak or the swing beside
 * that of a surge run. Where no hand method holds, the run's figure is the answer. */
#include "core/base/search.h"
#include "core/surge/events.h"
#include "core/surge/summary.h"
#include "core/teach/steps/hammer.h"

#include <glib/gi18n-lib.h>

#define NEAR_ENOUGH 0.05 /* of the surge */

typedef struct {
  const GrlWorksheet *w;
  GrlKey avoid;
} Search;

static double
length_of (guint from, GrlArc arc, gpointer data)
{
  const Search *search = data;
  const GrlWorksheet *w = search->w;

  if (grl_node_is_fixed (w, from) || w->network->links[arc.edge].key == search->avoid ||
      w->state->reason[arc.edge] == GRL_REASON_SHUT)
    return INFINITY;
  return grl_link_length (grl_worksheet_link (w, arc.edge));
}

static gboolean
stores_water (GrlDeviceType type)
{
  return type == GRL_DEVICE_SURGE_TANK || type == GRL_DEVICE_AIR_VESSEL;
}

/* A tank or a vessel comes before any valve. */
int
grl_nearest_device (const GrlWorksheet *w, guint node, GrlKey avoid)
{
  g_autoptr (GArray) visits =
      grl_graph_visit_by_cost (&w->network->graph, &node, 1, length_of, &(Search){w, avoid});
  int found = -1;

  for (guint i = 0; i < visits->len; i++) {
    guint at = g_array_index (visits, GrlVisit, i).vertex;
    GrlDeviceType type = grl_node_device (grl_document_node_at (w->document, at));
    if (stores_water (type))
      return (int) at;
    if (type != GRL_DEVICE_NONE && found < 0)
      found = (int) at;
  }
  return found;
}

static const GrlNode *
device_node (const GrlHammer *h)
{
  return h->device < 0 ? NULL : grl_document_node_at (h->w->document, h->device);
}

/* The pump that stops, if it has protection of its own. */
static const GrlPump *
protected_pump (const GrlHammer *h)
{
  const GrlLink *link = (const GrlLink *) h->element;
  return h->element->kind == GRL_KIND_PUMP && (link->pump.flywheel > 0 || link->pump.bypass)
             ? &link->pump
             : NULL;
}

/* A tank or vessel at its far end only reflects the wave, as a reservoir would. */
gboolean
grl_hammer_is_bare (const GrlHammer *h)
{
  return !protected_pump (h) &&
         (h->device < 0 || (device_node (h)->key == h->line.end &&
                            stores_water (grl_node_device (device_node (h)))));
}

/* The document's own events, if they are the stop that was worked. Else that stop alone. */
void
grl_hammer_prepare_run (GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  GrlKey key = h->element->key;

  g_autoptr (GrlDocument) document = grl_document_snapshot (w->document);
  if (w->request->start || !grl_event_is_set (grl_event_of (h->element))) {
    g_autoptr (GArray) events = grl_events_list (document);
    for (guint i = 0; i < events->len; i++)
      grl_event_clear (document, g_array_index (events, GrlKey, i));
    if (h->element->kind == GRL_KIND_PUMP && !w->request->start)
      grl_event_set_usual (document, w->solution, key);
    else
      grl_event_set_ramp (document, key, grl_event_steady_value (h->element), 0, h->time);
    ((GrlSettings *) grl_document_edit (document, GRL_SETTINGS_KEY))->surge.duration = NAN;
  }
  h->stopping = grl_solution_new_from_state (document, w->network, grl_solution_state (w->solution),
                                             &w->units);
  h->share = grl_surge_estimate (h->stopping).joukowsky * w->gravity * grl_link_area (h->pipe) /
             (h->speed * h->flow);
  if (fabs (h->share - 1) < GRL_AGREEMENT)
    h->share = 1;
}

typedef struct {
  double steady, joukowsky, flow; /* the first is a pressure head */
  double capacity;                /* Q = capacity √h */
} Relief;

static double
relief_gap (double head, gpointer data)
{
  const Relief *r = data;
  return r->steady + r->joukowsky * (1 - r->capacity * sqrt (head) / r->flow) - head;
}

/* What the valve lets out is not stopped, and makes no surge. Returns the peak head. */
static double
show_relief_valve (const GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  const GrlNode *node = device_node (h);
  const GrlDevice *valve = &node->junction.device;
  double area = grl_bore_area (valve->diameter);
  double setting = valve->set_pressure / grl_fluid_weight (&w->network->fluid);
  Relief relief = {w->state->head[h->node] - node->elevation, h->joukowsky, h->flow,
                   valve->discharge_coefficient * area * sqrt (2 * w->gravity)};
  double bare = relief.steady + h->joukowsky;

  grl_put_heading (w, _ ("The relief valve at %s"), node->id);
  grl_put_text (w, _ ("It is set to %s, which is a pressure head of %s."),
                SHOWN (w, PRESSURE, valve->set_pressure), SHOWN (w, HEAD, setting));
  if (bare <= setting) {
    grl_put_text (w, _ ("Joukowsky’s surge does not reach that, so it does not open."));
    return fmin (h->peak, node->elevation + setting);
  }

  gboolean holds = relief_gap (setting, &relief) <= 0;
  double head = holds ? setting : grl_search_between (relief_gap, &relief, setting, bare, 1e-9);
  double passed = relief.capacity * sqrt (head);
  const GrlTerm *terms =
      TERMS (TERM (FLOW, "Q_r", passed), TERM (NUMBER, "C_d", valve->discharge_coefficient),
             TERM (AREA, "A_r", area), TERM (ACCELERATION, "g", w->gravity), TERM (HEAD, "h", head),
             TERM (HEAD, "h_0", relief.steady), TERM (HEAD, "\\Delta H_J", h->joukowsky),
             TERM (FLOW, "Q", h->flow));
  grl_put_text (
      w,
      holds
          ? _ ("Only the flow that it does not let out is stopped. Wide open at its setting, it would pass this flow and leave this pressure head:")
          : _ ("Only the flow that it does not let out is stopped. It is too small to hold its setting, so the pressure head h is that at which these two agree:"));
  grl_put_worked (w, terms[0], "[C_d]*[A_r]*\\sqrt{2*[g]*[h]}", terms);
  grl_put_worked (w, TERM (HEAD, holds ? "h_1" : "h", head + relief_gap (head, &relief)),
                  "[h_0] + [\\Delta H_J]*\\left(1 - \\frac{[Q_r]}{[Q]}\\right)", terms);
  if (holds)
    grl_put_text (
        w, _ ("That is below the setting, so it opens only part way and holds the setting."));
  return node->elevation + head;
}

/* Returns the peak head where the flow stops, or NaN if no hand method gives it. */
static double
show_protection (const GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  const GrlNode *node = device_node (h);
  const GrlPump *pump = protected_pump (h);
  gboolean at_stop = h->device == (int) h->node;
  double peak = NAN;

  if (stores_water (grl_node_device (node))) {
    GrlSwing swing = grl_show_swing (h);
    if (at_stop || isnan (swing.peak)) {
      peak = swing.peak;
    } else if (node->key == h->line.end && !isnan (h->peak)) {
      peak = fmax (swing.peak, h->peak);
      grl_put_text (
          w,
          _ ("The water hammer is taken to be over before the swing peaks, so %s meets the higher of the two."),
          grl_node_id (w, h->node));
    }
  } else if (at_stop && grl_node_device (node) == GRL_DEVICE_RELIEF_VALVE && h->sign > 0 &&
             h->rapid && h->share == 1) {
    peak = show_relief_valve (h);
  } else if (node) {
    grl_put_text (w, _ ("%s has protection (%s) whose effect no hand method gives."), node->id,
                  _ (grl_device_info (grl_node_device (node))->label));
  }
  if (pump)
    grl_put_text (
        w,
        pump->flywheel > 0
            ? _ ("The flywheel keeps %s turning, so the flow does not stop at once. No hand method gives its effect.")
            : _ ("The bypass of %s goes on feeding the line. No hand method gives its effect."),
        h->element->id);
  return pump ? NAN : peak;
}

static void
show_run_problems (const GrlHammer *h, const GrlSurge *surge)
{
  for (guint i = 0; i < surge->problems->len; i++) {
    const GrlProblem *problem = surge->problems->pdata[i];
    if (g_str_equal (problem->code, "short-run") ||
        (h->device >= 0 && problem->element == device_node (h)->key &&
         problem->severity != GRL_SEVERITY_HINT))
      grl_put (h->w, GRL_BLOCK_WARNING, "%s", problem->message);
  }
}

/* NULL if there is none, which it explains. */
static GrlSurge *
run (const GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  g_autoptr (GError) error = NULL;

  g_autoptr (GArray) timeline = grl_timeline_followed (
      grl_document_element (grl_solution_document (h->stopping), h->element->key));

  grl_put_heading (w, _ ("Beside the simulation"));
  if (timeline->len > 1)
    grl_put_text (
        w, _ ("The working is for the first event at %s. The simulation has the later ones too."),
        h->element->id);
  if (w->request->defers_run) {
    w->working->awaits_run = TRUE;
    grl_put_text (w, _ ("The simulation is running…"));
    return NULL;
  }

  GrlSurge *surge = grl_surge_run (
      h->stopping, &(GrlSurgeOptions){&w->units, .cancellable = w->request->cancellable}, &error);
  if (!surge)
    grl_put (w, GRL_BLOCK_WARNING, _ ("There is no simulation to compare with. %s"),
             error->message);
  return surge;
}

/* Whether the hand's figure stands. Both are heads, and `size` is the surge. */
static gboolean
compare (const GrlHammer *h, double hand, double simulated, double size, gboolean must_agree)
{
  GrlWorksheet *w = h->w;
  gboolean differ = fabs (hand - simulated) > NEAR_ENOUGH * size;

  if (differ && must_agree)
    grl_put_text (
        w,
        _ ("The hand method’s assumptions do not hold well here, so the simulation’s figure is the answer."));
  else if (differ)
    grl_put (
        w, simulated > hand ? GRL_BLOCK_WARNING : GRL_BLOCK_TEXT,
        _ ("They differ because the hand method takes one plain line, which stays full and whose flow stops evenly. For a design, use the simulation’s."));
  return !isnan (hand) && !(differ && must_agree);
}

static gboolean
lacks_answer (const GrlWorksheet *w, GError **error)
{
  return w->working->awaits_run ||
         grl_refuse (
             error,
             _ ("No hand method gives this, and the surge cannot be simulated. See the Surge pane."));
}

static gboolean
conclude_swing (const GrlHammer *h, GError **error)
{
  GrlWorksheet *w = h->w;
  GrlSwing swing = grl_show_swing (h);
  g_autoptr (GrlSurge) surge = run (h);
  const GrlSurgeNode *tank = surge ? &surge->nodes[h->device] : NULL;
  double simulated = NAN;

  if (tank) {
    if (isnan (h->share))
      swing.sign = tank->max_level - swing.rest > swing.rest - tank->min_level ? 1 : -1;
    simulated = swing.sign > 0 ? tank->max_level - swing.rest : swing.rest - tank->min_level;
    grl_put_text (w, _ ("In the simulation the level swings between %s and %s."),
                  SHOWN (w, HEAD, tank->min_level), SHOWN (w, HEAD, tank->max_level));
    show_run_problems (h, surge);
  }

  gboolean by_hand = compare (h, swing.first, simulated, swing.first, TRUE);
  double answer = by_hand ? swing.first : simulated;
  if (isnan (answer))
    return lacks_answer (w, error);

  g_autoptr (GString) remark = g_string_new (NULL);
  g_string_printf (remark,
                   swing.sign > 0 ? _ ("above the static level, up to %s")
                                  : _ ("below the static level, down to %s"),
                   SHOWN (w, HEAD, swing.rest + swing.sign * answer));
  if (tank)
    g_string_append_printf (remark,
                            by_hand ? _ ("; by hand, beside %s simulated") : _ ("; simulated"),
                            SHOWN (w, HEAD, simulated));
  grl_put_answer (w, answer, simulated, remark->str);
  return TRUE;
}

static void
show_peak_pressure (const GrlHammer *h, double peak)
{
  GrlWorksheet *w = h->w;
  const GrlFluid *fluid = &w->network->fluid;
  double steady = w->state->head[h->node], z = w->network->nodes[h->node].elevation;
  double weight = grl_fluid_weight (fluid);
  const GrlTerm *terms =
      TERMS (TERM (PRESSURE, "p_0", weight * (steady - z)),
             TERM (PRESSURE, "\\Delta p", weight * (peak - steady)),
             TERM (DENSITY, "\\rho", fluid->density), TERM (ACCELERATION, "g", w->gravity),
             TERM (HEAD, "H_0", steady), TERM (HEAD, "z", z), TERM (HEAD, "H_{\\max}", peak));

  grl_put_heading (w, _ ("The peak pressure at %s"), grl_node_id (w, h->node));
  grl_put_text (w, _ ("It is the steady pressure plus the rise."));
  grl_put_worked (w, terms[0], "[\\rho]*[g]*\\left([H_0] - [z]\\right)", terms);
  grl_put_worked (w, terms[1], "[\\rho]*[g]*\\left([H_{\\max}] - [H_0]\\right)", terms);
  grl_put_worked (w, TERM (PRESSURE, "p_{\\max}", weight * (peak - z)), "[p_0] + [\\Delta p]",
                  terms);
  if (h->device < 0 && h->sign > 0 && peak - steady > h->surge * (1 + GRL_AGREEMENT))
    grl_put_text (w, _ ("Without line packing, as many textbooks have it, that is %s."),
                  SHOWN (w, PRESSURE, weight * (steady + h->surge - z)));
}

/* The hand's peak head at the point, or NaN, having said why. */
static double
work_peak (const GrlHammer *h, guint point)
{
  GrlWorksheet *w = h->w;
  gboolean guarded = h->device >= 0 || protected_pump (h);
  double peak = guarded ? show_protection (h) : h->peak;
  gboolean holds = h->share == 1 || h->partial;

  if (point != h->node)
    grl_put_text (w, _ ("The hand method gives the peak only at %s."), grl_node_id (w, h->node));
  else if (!holds)
    grl_put_text (w, _ ("Those figures are for a full stop, and the event at %s is not one."),
                  h->element->id);
  else if (!isnan (peak))
    show_peak_pressure (h, peak);
  else if (!guarded)
    grl_put_text (w, _ ("No hand method gives the peak that follows this fall."));
  return point == h->node && holds ? peak : NAN;
}

static gboolean
conclude_peak (const GrlHammer *h, GError **error)
{
  GrlWorksheet *w = h->w;
  const GrlNode *asked = grl_document_node (w->document, w->question.element);
  guint point = asked && asked->key != h->element->key ? grl_asked (w) : h->node;
  double z = w->network->nodes[point].elevation, weight = grl_fluid_weight (&w->network->fluid);
  double hand = work_peak (h, point) - z, steady = w->state->head[point] - z;
  g_autoptr (GrlSurge) surge = run (h);
  double simulated = surge ? surge->nodes[point].max_head - z : NAN;

  if (!isnan (simulated)) {
    grl_put_text (w, _ ("In the simulation the pressure at %s swings between %s and %s."),
                  grl_node_id (w, point),
                  SHOWN (w, PRESSURE, (surge->nodes[point].min_head - z) * weight),
                  SHOWN (w, PRESSURE, simulated * weight));
    if (surge->highest.pressure > weight * (simulated + NEAR_ENOUGH * surge->largest_move)) {
      g_autofree char *place =
          grl_surge_describe_place (surge, surge->highest.pipe, surge->highest.distance, &w->units);
      grl_put_text (w, _ ("It is higher elsewhere: %s (%s)."),
                    SHOWN (w, PRESSURE, surge->highest.pressure), place);
    }
    show_run_problems (h, surge);
  }

  double size = fmax (hand - steady, surge ? steady + z - surge->nodes[point].min_head : 0);
  gboolean by_hand = compare (h, hand, simulated, size, h->device >= 0);
  double answer = by_hand ? hand : simulated;
  if (isnan (answer))
    return lacks_answer (w, error);

  g_autoptr (GString) remark = g_string_new (NULL);
  g_string_printf (remark, _ ("gauge, or %s of head"), SHOWN (w, HEAD, answer));
  if (!isnan (simulated))
    g_string_append_printf (remark,
                            by_hand ? _ ("; by hand, beside %s simulated") : _ ("; simulated"),
                            SHOWN (w, PRESSURE, simulated * weight));
  grl_put_answer (w, answer * weight, simulated * weight, remark->str);
  return TRUE;
}

gboolean
grl_hammer_conclude (const GrlHammer *h, GError **error)
{
  return h->w->question.find == GRL_FIND_SWING ? conclude_swing (h, error)
                                               : conclude_peak (h, error);
}

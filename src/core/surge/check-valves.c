/* A valve that shuts on a reverse velocity v slams with Joukowsky's ρ a v. That velocity is about
 * the deceleration times the delay, which also estimates what an ideal valve hides. */
#include "core/surge/check-valves.h"

#include "core/base/quantity-text.h"
#include "core/model/check-valve.h"
#include "core/model/new-values.h"
#include "core/surge/devices.h"
#include "core/surge/line.h"
#include "core/surge/solver/checks.h"

#include <glib/gi18n-lib.h>

#define SEVERE_VELOCITY 0.3 /* m/s backwards */
#define BRANCH_VELOCITY 2.5 /* m/s, in a pump's own branch where none is drawn */
#define LIFT 2.0            /* bores that the water moves before the disc is fully open */
#define HIDDEN_SHARE 0.1   /* of the surge: a slam that tops the run's peak by less hides nothing */
#define STEPS_IN_DELAY 4   /* fewer do not resolve it */
#define NOTICED_SHARE 0.05 /* of the surge */

/* The pipe in which a valve's velocity and slam are reckoned. */
typedef struct {
  double area, wave_speed;
  gboolean assumed;
} Bore;

/* Follows the line from one end of a link to the first pipe that carries a wave. At a branch it
 * takes the busiest. `shared` is set if a vessel, a tank or another pump comes first. */
static int
find_pipe (const GrlSurgeSetup *setup, guint link, guint node, gboolean *shared)
{
  const GrlNetwork *network = setup->network;

  for (guint count = 0; count < network->n_links && !grl_network_is_boundary (network, node);
       count++) {
    const GrlArc *next = NULL;
    *shared |= grl_surge_device_capacity (setup->solution,
                                          grl_document_node_at (setup->document, node)) > 0;
    GRL_FOR_EACH_ARC (arc, &network->graph, node) {
      if (arc->edge == link)
        continue;
      if (setup->rotors[arc->edge] && network->links[arc->edge].to == node)
        *shared = TRUE;
      else if (!next ||
               fabs (setup->state->flow[arc->edge]) > fabs (setup->state->flow[next->edge]))
        next = arc;
    }
    if (!next || setup->travel[next->edge] > 0)
      return next ? (int) next->edge : -1;
    link = next->edge;
    node = next->to;
  }
  return -1;
}

static Bore
find_bore (const GrlSurgeSetup *setup, guint link)
{
  const GrlNetworkLink *links = setup->network->links;
  gboolean shared = FALSE;
  int pipe =
      setup->travel[link] > 0 ? (int) link : find_pipe (setup, link, links[link].to, &shared);
  if (pipe < 0)
    pipe = find_pipe (setup, link, links[link].from, &shared);

  double branch = grl_surge_usual_flow (setup, link) / BRANCH_VELOCITY;
  if (pipe < 0)
    return (Bore){branch, GRL_ASSUMED_WAVE_SPEED, TRUE};
  if (shared && setup->rotors[link] && setup->state->flow[link] > 0)
    return (Bore){MIN (branch, links[pipe].area), setup->wave_speed[pipe], TRUE};
  return (Bore){links[pipe].area, setup->wave_speed[pipe]};
}

static gboolean
is_in_pipework (const GrlSurgeSetup *setup, guint link)
{
  const GrlNetworkLink *ends = &setup->network->links[link];
  gboolean shared = FALSE;
  int before = find_pipe (setup, link, ends->from, &shared);
  int after = find_pipe (setup, link, ends->to, &shared);

  return setup->pipework[link] || (before >= 0 && setup->pipework[before]) ||
         (after >= 0 && setup->pipework[after]);
}

/* The one-way tie of a link, which for a pipe with waves is at one of its ends. */
static GrlTie *
find_tie (GrlGrid *grid, guint index)
{
  const GrlGridLink *link = &grid->links[index];

  if (link->tie >= 0)
    return GRL_TIE (grid, link->tie)->one_way > 0 ? GRL_TIE (grid, link->tie) : NULL;
  for (int side = 0; side < 2 && link->n_spans > 0; side++) {
    guint joint = side ? GRL_SPAN (grid, link->first_span + link->n_spans - 1)->to
                       : GRL_SPAN (grid, link->first_span)->from;
    GRL_FOR_EACH_ARC (arc, &grid->tie_graph, joint)
      if (joint >= grid->n_nodes && GRL_TIE (grid, arc->edge)->one_way > 0)
        return GRL_TIE (grid, arc->edge);
  }
  return NULL;
}

static const GrlCheckClosing *
check_at (const GrlSurgeSetup *setup, guint link)
{
  return grl_surge_takes_part (setup, link)
             ? grl_link_check (grl_document_link_at (setup->document, link))
             : NULL;
}

static double
bore_of (double area)
{
  return sqrt (4 * area / G_PI);
}

void
grl_surge_add_checks (GrlGrid *grid, const GrlSurgeSetup *setup)
{
  for (guint i = 0; i < grid->n_links; i++) {
    GrlTie *tie = check_at (setup, i) ? find_tie (grid, i) : NULL;
    if (!tie)
      continue;
    Bore bore = find_bore (setup, i);
    grl_grid_add_check (
        grid, (GrlCheck){i, tie, grl_check_delay (check_at (setup, i)),
                         grl_check_typical_delay (GRL_CHECK_SWING),
                         bore.wave_speed / (setup->network->fluid.gravity * bore.area),
                         LIFT * bore_of (bore.area) * bore.area, is_in_pipework (setup, i)});
  }
}

double
grl_surge_least_check_delay (const GrlSurgeSetup *setup)
{
  double least = INFINITY;

  for (guint i = 0; i < setup->network->n_links; i++)
    if (check_at (setup, i) && grl_check_delay (check_at (setup, i)) > 0)
      least = MIN (least, grl_check_delay (check_at (setup, i)));
  return least;
}

/* The march notes the kinks of pumps and moving valves alone. */
static void
add_jolt (GrlGrid *grid, const GrlCheck *check)
{
  GrlJolt *jolt = &grid->jolt;
  double size = check->sharpest.deceleration + check->stopped_flow / grid->step;
  gboolean soon = check->shut_at - jolt->end < grid->plan->return_time;

  if (size > 2 * jolt->size || (size > jolt->size / 4 && soon))
    grl_jolt_lengthen (jolt, size, check->shut_at);
  else if (!soon)
    grl_jolt_add_late (jolt, size, check->shut_at);
}

void
grl_surge_take_checks (GrlSurge *surge, const GrlSurgeSetup *setup, GrlGrid *grid)
{
  const GrlFluid *fluid = &setup->network->fluid;

  surge->checks = g_new (GrlSurgeCheck, grid->n_links);
  for (guint i = 0; i < grid->n_links; i++) {
    double none = grl_link_check (grl_document_link_at (setup->document, i)) ? 0 : NAN;
    surge->checks[i] = (GrlSurgeCheck){none, none, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
  }
  for (guint i = 0; i < grid->checks->len; i++) {
    const GrlCheck *check = &g_array_index (grid->checks, GrlCheck, i);
    const GrlFlowTurn *turn = isnan (check->sharpest.time) ? &check->turn : &check->sharpest;
    Bore bore = find_bore (setup, check->link);
    double per_flow = check->impedance * grl_fluid_weight (fluid);
    double likely =
        check->delay > 0 || isnan (turn->time) ? NAN : MIN (turn->likely_flow, turn->driven_flow);

    surge->checks[check->link] = (GrlSurgeCheck){
        .reverse_flow = check->reverse_flow,
        .reverse_velocity =
            (isnan (check->shut_at) ? check->reverse_flow : check->stopped_flow) / bore.area,
        .deceleration = turn->deceleration / bore.area,
        .slam_pressure = per_flow * check->stopped_flow,
        .shut_time = check->shut_at,
        .likely_velocity = likely / bore.area,
        .likely_slam = per_flow * likely,
        .likely_head = turn->head + check->impedance * likely,
        .max_head = GRL_JOINT (grid, check->tie->to)->max_head,
        .assumed_bore = bore.assumed ? bore_of (bore.area) : NAN,
        .time_step = grid->step,
        .flutters = check->flutters};
    if (!check->tie->rotor && !isnan (check->shut_at))
      add_jolt (grid, check);
  }
}

void
grl_surge_join_checks (GrlSurge *surge, const GrlSurge *close)
{
  for (guint i = 0; i < grl_solution_network (surge->start)->n_links; i++) {
    GrlSurgeCheck own = surge->checks[i];
    const GrlSurgeCheck *seen = &close->checks[i];
    gboolean later = own.shut_time > close->duration && !(seen->slam_pressure > own.slam_pressure);
    if (!isnan (seen->shut_time) && !later)
      surge->checks[i] = *seen;
    else
      surge->checks[i].reverse_flow = fmax (own.reverse_flow, seen->reverse_flow);
    surge->checks[i].flutters = own.flutters || seen->flutters;
    surge->checks[i].max_head = fmax (own.max_head, seen->max_head);
  }
}

/* On a long plain main the valve shuts in the trough, and its slam stays under the upsurge. */
static gboolean
hides_slam (const GrlSurge *surge, const GrlSurgeCheck *check)
{
  return check->likely_velocity > SEVERE_VELOCITY &&
         check->likely_head > check->max_head + HIDDEN_SHARE * surge->largest_move;
}

static gboolean
slams (const GrlSurgeCheck *check)
{
  return check->slam_pressure > 0 && check->reverse_velocity > SEVERE_VELOCITY;
}

static gboolean
matters (const GrlSurge *surge, const GrlSurgeCheck *check)
{
  return slams (check) ||
         check->slam_pressure > HIDDEN_SHARE * surge->largest_move *
                                    grl_fluid_weight (grl_solution_fluid (surge->start));
}

gboolean
grl_surge_has_slam (const GrlSurge *surge)
{
  for (guint i = 0; i < grl_solution_network (surge->start)->n_links; i++)
    if (matters (surge, &surge->checks[i]))
      return TRUE;
  return FALSE;
}

static GrlText
show_about (const GrlUnits *units, GrlQuantity quantity, double value)
{
  return grl_show (units, quantity, grl_round_quantity (units, quantity, value, 2));
}

static void
report_slam (GrlSurge *surge, const GrlLink *link, const GrlSurgeCheck *check,
             const GrlUnits *units)
{
  GrlText rate = show_about (units, GRL_QUANTITY_ACCELERATION, check->deceleration);

  if (hides_slam (surge, check))
    grl_problems_add (
        surge->problems, "check-slam", GRL_SEVERITY_WARNING, link->key,
        _ ("The check valve of %s is taken to shut at once, but its flow slows at %s, so a real one may slam. A typical swing check would shut on a reverse velocity of about %s and add about %s, which the results leave out. Give its type or its closing delay; a nozzle check slams least."),
        link->id, rate.text, show_about (units, GRL_QUANTITY_VELOCITY, check->likely_velocity).text,
        show_about (units, GRL_QUANTITY_PRESSURE_DIFFERENCE, check->likely_slam).text)
        ->summary = g_strdup (_ ("Check valve may slam"));
  else if (slams (check))
    grl_problems_add (
        surge->problems, "check-slam", GRL_SEVERITY_WARNING, link->key,
        _ ("The check valve of %s slams with %s: its flow slows at %s, and runs backwards at %s before it shuts. Add a flywheel, or choose a quicker valve; a nozzle check slams least."),
        link->id, grl_show (units, GRL_QUANTITY_PRESSURE_DIFFERENCE, check->slam_pressure).text,
        rate.text, show_about (units, GRL_QUANTITY_VELOCITY, check->reverse_velocity).text)
        ->summary = g_strdup (_ ("Check valve slams"));
}

static void
report_assumed (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlLink *link,
                const GrlSurgeCheck *check)
{
  const GrlUnits *units = &setup->units;
  double delay = grl_check_delay (grl_link_check (link));
  GrlText shown = grl_show (units, GRL_QUANTITY_TIME, delay);

  if (grl_check_delay_is_typical (grl_link_check (link)))
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("The check valve of %s is taken to shut %s after the flow turns, which is only typical of its type. Give the closing delay from its maker’s curve."),
        link->id, shown.text);
  if (check->flutters && delay > 0)
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("A wave lifts the check valve of %s again for a moment, and it is then taken to shut without delay. A real one may slam a second time."),
        link->id);
  if (!isnan (check->assumed_bore) && (matters (surge, check) || hides_slam (surge, check)))
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s has no delivery pipe of its own, so its slam is reckoned in a bore of %s, and is not all in the envelope. Draw that pipe."),
        link->id, show_about (units, GRL_QUANTITY_DIAMETER, check->assumed_bore).text);
  if (delay < STEPS_IN_DELAY * check->time_step &&
      check->slam_pressure >
          NOTICED_SHARE * surge->largest_move * grl_fluid_weight (&setup->network->fluid))
    grl_problems_add (
        surge->problems, "coarse-step", GRL_SEVERITY_HINT, link->key,
        _ ("The slam of %s is rough, as the time step is long beside its closing delay. Give a step shorter than %s."),
        link->id, grl_show (units, GRL_QUANTITY_TIME, delay / STEPS_IN_DELAY).text);
}

void
grl_surge_report_checks (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  for (guint i = 0; i < setup->network->n_links; i++) {
    const GrlLink *link = grl_document_link_at (setup->document, i);
    if (isnan (surge->checks[i].deceleration))
      continue;
    report_slam (surge, link, &surge->checks[i], &setup->units);
    report_assumed (surge, setup, link, &surge->checks[i]);
  }
}

/* That of a late valve, or that which an ideal one hides. */
static void
read_slam (GPtrArray *readings, const GrlSurge *surge, const GrlLink *link,
           const GrlSurgeCheck *check, const GrlUnits *units)
{
  gboolean hides = hides_slam (surge, check),
           typical = grl_check_delay_is_typical (grl_link_check (link));
  if (!hides && !(check->slam_pressure > 0))
    return;

  GrlSurgeReading *slam = grl_surge_readings_add (
      readings, "slam", hides ? _ ("Likely slam") : _ ("Check valve’s slam"), link->key,
      GRL_QUANTITY_PRESSURE_DIFFERENCE, hides ? check->likely_slam : check->slam_pressure);
  g_autofree char *when =
      g_strdup_printf (_ ("after %s"), grl_show (units, GRL_QUANTITY_TIME, check->shut_time).text);
  slam->severity = hides || slams (check) ? GRL_SEVERITY_WARNING : GRL_SEVERITY_HINT;
  slam->note = hides ? g_strdup (_ ("if a typical swing check"))
                     : g_strjoin (", ", when, typical ? _ ("typical delay") : NULL, NULL);
}

static void
read_turn (GPtrArray *readings, const GrlLink *link, const GrlSurgeCheck *check)
{
  grl_surge_readings_add (readings, "deceleration", _ ("Deceleration"), link->key,
                          GRL_QUANTITY_ACCELERATION, check->deceleration)
      ->note = g_strdup (_ ("as the flow turns"));
  if (check->reverse_velocity > 0)
    grl_surge_readings_add (readings, "reverse-velocity", _ ("Reverse velocity"), link->key,
                            GRL_QUANTITY_VELOCITY, check->reverse_velocity)
        ->note = g_strdup (isnan (check->shut_time) ? NULL : _ ("as it shuts"));
}

/* The link with the worst slam that matters, or −1. Of twins it is the first. */
static int
find_leading_check (const GrlSurge *surge)
{
  double worst = 0;
  int leader = -1;

  for (guint i = 0; i < grl_solution_network (surge->start)->n_links; i++) {
    const GrlSurgeCheck *check = &surge->checks[i];
    double slam = hides_slam (surge, check) ? check->likely_slam
                  : matters (surge, check)  ? check->slam_pressure
                                            : 0;
    if (slam > worst * (1 + 1e-6)) {
      worst = slam;
      leader = (int) i;
    }
  }
  return leader;
}

/* The card has the figures of one valve at most. */
void
grl_surge_read_checks (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  int leader = find_leading_check (surge);

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    guint first = readings->len;
    if (isnan (surge->checks[i].deceleration))
      continue;
    read_slam (readings, surge, grl_document_link_at (document, i), &surge->checks[i], units);
    read_turn (readings, grl_document_link_at (document, i), &surge->checks[i]);
    for (guint k = first; k < readings->len; k++)
      ((GrlSurgeReading *) readings->pdata[k])->minor = (int) i != leader;
  }
}

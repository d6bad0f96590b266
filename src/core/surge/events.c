#include "core/surge/events.h"

#include "core/base/rounding.h"
#include "core/surge/line.h"
#include "core/surge/setup.h"

#include <glib/gi18n-lib.h>

/* The fields of each sort of event. */
static const struct {
  const char *schedule_field, *time_field;
} sorts[] = {
    [GRL_EVENT_OPENING] = {"event.opening", "closure_time"},
    [GRL_EVENT_SPEED] = {"event.speed", "ramp_time"},
    [GRL_EVENT_DEMAND] = {"event.demand", "change_time"},
};

/* The effective area at each tenth of the stroke, as a share of the open area. These are typical
 * shapes: a gate throttles late, a butterfly evenly in ratio, and a globe like a quick-opening
 * plug. */
static const double areas[][11] = {
    [GRL_CHARACTERISTIC_GATE] = {0, 0.03, 0.07, 0.13, 0.21, 0.31, 0.43, 0.57, 0.73, 0.88, 1},
    [GRL_CHARACTERISTIC_BUTTERFLY] = {0, 0.01, 0.04, 0.08, 0.14, 0.23, 0.35, 0.52, 0.72, 0.9, 1},
    [GRL_CHARACTERISTIC_GLOBE] = {0, 0.18, 0.36, 0.52, 0.66, 0.77, 0.85, 0.91, 0.95, 0.98, 1},
};

static GrlEventSort
sort_of (gconstpointer element)
{
  return grl_kind_info (((const GrlRecord *) element)->kind)->event;
}

GArray *
grl_events_list (const GrlDocument *document)
{
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  guint n_links = grl_document_n_links (document);
  for (guint i = 0; i < n_links + grl_document_n_nodes (document); i++) {
    const GrlElement *element = i < n_links
                                    ? (gconstpointer) grl_document_link_at (document, i)
                                    : (gconstpointer) grl_document_node_at (document, i - n_links);
    if (grl_event_is_set (grl_event_of (element)) && sort_of (element) != GRL_EVENT_NONE)
      g_array_append_val (keys, element->key);
  }
  return keys;
}

gboolean
grl_events_any (const GrlDocument *document)
{
  g_autoptr (GArray) events = grl_events_list (document);
  return events->len > 0;
}

static double
demand_of (const GrlSolution *solution, GrlKey junction)
{
  return grl_solution_network (solution)
      ->demand[grl_document_index (grl_solution_document (solution), junction)];
}

gboolean
grl_event_is_possible (const GrlSolution *solution, GrlKey key)
{
  const GrlElement *element = grl_document_element (grl_solution_document (solution), key);
  if (!element || sort_of (element) == GRL_EVENT_NONE)
    return FALSE;
  return sort_of (element) != GRL_EVENT_DEMAND || demand_of (solution, key) != 0;
}

GrlKey
grl_event_choose (const GrlSolution *solution, GrlKey preferred)
{
  const GrlDocument *document = grl_solution_document (solution);
  GrlKey best = GRL_NO_KEY;
  double most = 0;

  if (grl_document_link (document, preferred) && grl_event_is_possible (solution, preferred))
    return preferred;
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    /* Power fails unasked, so a running pump beats any valve. Anything beats nothing. */
    double score = fabs (grl_solution_flow (solution, link->key)) + 1e-12 +
                   (grl_solution_pump_runs (solution, link->key) ? 1e6 : 0);
    if (sort_of (link) != GRL_EVENT_NONE && score > most) {
      most = score;
      best = link->key;
    }
  }
  for (guint i = 0; most < 1e-9 && i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    double score = 1e-11 + 1e-10 * tanh (fabs (demand_of (solution, node->key)));
    if (grl_event_is_possible (solution, node->key) && score > most) {
      most = score;
      best = node->key;
    }
  }
  return best;
}

GArray *
grl_events_suggest (const GrlSolution *solution, const GrlKey *selection, guint count)
{
  const GrlDocument *document = grl_solution_document (solution);
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  GrlKey preferred = GRL_NO_KEY;

  for (guint i = 0; i < count; i++) {
    if (grl_solution_pump_runs (solution, selection[i]))
      g_array_append_val (keys, selection[i]);
    if (grl_document_link (document, selection[i]) &&
        grl_event_is_possible (solution, selection[i]))
      preferred = selection[i];
  }
  for (guint i = 0; preferred == GRL_NO_KEY && i < grl_document_n_links (document); i++)
    if (grl_solution_pump_runs (solution, grl_document_link_at (document, i)->key))
      g_array_append_val (keys, grl_document_link_at (document, i)->key);

  GrlKey other = keys->len > 0 ? GRL_NO_KEY : grl_event_choose (solution, preferred);
  if (other != GRL_NO_KEY)
    g_array_append_val (keys, other);
  return keys;
}

GrlSolution *
grl_event_ensure (GrlSolution *solution, const GrlKey *selection, guint count, GError **error)
{
  if (!grl_solution_check (solution, error))
    return NULL;
  if (grl_events_any (grl_solution_document (solution)))
    return grl_solution_ref (solution);

  g_autoptr (GArray) keys = grl_events_suggest (solution, selection, count);
  if (keys->len == 0) {
    g_set_error_literal (
        error, GRL_ERROR, GRL_ERROR_INPUT,
        _ ("A surge needs a valve to close or a pump to stop. Put one on a pipe."));
    return NULL;
  }
  g_autoptr (GrlDocument) document = grl_document_snapshot (grl_solution_document (solution));
  for (guint i = 0; i < keys->len; i++)
    grl_event_set_usual (document, solution, g_array_index (keys, GrlKey, i));
  return grl_solution_new_from_state (document, grl_solution_network (solution),
                                      grl_solution_state (solution), NULL);
}

double
grl_event_steady_value (gconstpointer element)
{
  const GrlLink *link = element;
  if (!grl_kind_is_link (link->kind))
    return 1;

  const GrlSurgeLinkKind *kind = grl_surge_link_kind (link->kind);
  return link->closed                     ? 0
         : kind->moved && !kind->relative ? G_STRUCT_MEMBER (double, link, kind->moved)
                                          : 1;
}

void
grl_event_clear (GrlDocument *document, GrlKey key)
{
  GrlEvent *event = (GrlEvent *) grl_event_of (grl_document_edit (document, key));
  grl_points_set (&event->schedule, NULL, 0);
  event->trip = NAN;
  g_clear_pointer (&event->later, g_ptr_array_unref);
}

void
grl_event_set_ramp (GrlDocument *document, GrlKey key, double from, double to, double duration)
{
  grl_event_clear (document, key);
  GrlEvent *event = (GrlEvent *) grl_event_of (grl_document_edit (document, key));
  grl_points_set (&event->schedule, (GrlPoint[]){{0, from}, {duration, to}}, 2);
}

double
grl_event_usual_time (const GrlSolution *solution, GrlKey key)
{
  GrlKey node;
  return grl_round_step (MAX (5, 6 * grl_surge_event_line (solution, key, &node).travel));
}

double
grl_event_flywheel_scale (const GrlSolution *solution, GrlKey pump)
{
  double rpm = grl_document_link (grl_solution_document (solution), pump)->pump.rpm;
  double omega = (isnan (rpm) ? GRL_ASSUMED_RPM : rpm) * G_PI / 30;
  double power = grl_solution_get (solution, pump, "hydraulic_power");
  return power > 0
             ? grl_round_step (power * grl_event_usual_time (solution, pump) / (omega * omega))
             : 1;
}

const char *
grl_event_schedule_field (GrlKind kind)
{
  return sorts[grl_kind_info (kind)->event].schedule_field;
}

void
grl_event_set_usual (GrlDocument *document, const GrlSolution *solution, GrlKey key)
{
  const GrlLink *link = grl_document_link (grl_solution_document (solution), key);
  double steady = grl_event_steady_value (grl_document_element (document, key));
  double time = grl_event_usual_time (solution, key);

  if (steady == 0 && !grl_solution_pump_runs (solution, key)) { /* a control may have started it */
    grl_event_set_ramp (document, key, 0, 1, time);
  } else if (link && sort_of (link) == GRL_EVENT_SPEED) {
    grl_event_clear (document, key);
    ((GrlLink *) grl_document_edit (document, key))->event.trip = 0;
  } else {
    grl_event_set_ramp (document, key, steady, 0, time);
  }
}

const char *
grl_event_time_field (GrlKind kind)
{
  return sorts[grl_kind_info (kind)->event].time_field;
}

double
grl_event_value_at (gconstpointer element, double time)
{
  g_autoptr (GPtrArray) owner = g_ptr_array_new_with_free_func (g_free);
  GrlSchedule schedule = grl_schedule_make (element, grl_event_steady_value (element), owner);
  double value = grl_schedule_at (&schedule, time);

  return isnan (value) ? 0 : value;
}

void
grl_event_add_usual (GrlDocument *document, const GrlSolution *solution, GrlKey key)
{
  GrlElement *element = grl_document_edit (document, key);
  g_autoptr (GArray) timeline = grl_timeline (element);
  const GrlTimedEvent *last = GRL_TIMED (timeline, timeline->len - 1);
  double steady = grl_event_steady_value (element), full = steady > 0 ? steady : 1;
  double time = grl_event_is_possible (solution, key) ? grl_event_usual_time (solution, key) : 10;
  double end =
      last->schedule ? grl_points_at (last->schedule, last->schedule->len - 1)->x : last->start;
  double start = ceil (end + (last->schedule ? 2 * time : MAX (60, 2 * time)));
  double value = grl_event_value_at (element, end);

  if (value > 0 && sort_of (element) == GRL_EVENT_SPEED)
    grl_timeline_add (element, NULL, 0, start);
  else
    grl_timeline_add (
        element, (GrlPoint[]){{start, value}, {start + time, value == full ? 0 : full}}, 2, NAN);
}

void
grl_event_close_from_zero (GrlDocument *document, GrlKey key, double duration)
{
  GrlLink *link = grl_document_edit (document, key);

  grl_timeline_tidy (link);
  grl_points_set (&link->event.schedule,
                  (GrlPoint[]){{0, grl_event_steady_value (link)}, {duration, 0}}, 2);
}

void
grl_event_trip_at_zero (GrlDocument *document, GrlKey key)
{
  GrlLink *link = grl_document_edit (document, key);

  grl_timeline_tidy (link);
  if (grl_timeline_first_schedule (link))
    grl_timeline_add (link, NULL, 0, 0);
  else
    link->event.trip = 0;
}

double
grl_event_start_value (gconstpointer link)
{
  const GArray *first = grl_timeline_first_schedule (link);

  return grl_schedule_rises (first) ? grl_points_at (first, 0)->y : NAN;
}

gboolean
grl_event_opens (gconstpointer link)
{
  if (!grl_event_is_set (grl_event_of (link)))
    return FALSE;

  g_autoptr (GArray) timeline = grl_timeline_followed (link);
  for (guint i = 0; i < timeline->len; i++) {
    const GArray *points = GRL_TIMED (timeline, i)->schedule;
    if (grl_schedule_rises (points) || (i > 0 && points && grl_points_at (points, 0)->y > 0))
      return TRUE;
  }
  return FALSE;
}

static gboolean
only_falls (const GArray *points)
{
  for (guint i = 1; i < grl_points_length (points); i++)
    if (grl_points_at (points, i)->y < grl_points_at (points, 0)->y)
      return !grl_schedule_rises (points);
  return FALSE;
}

static double
find_top_time (const GArray *points)
{
  const GrlPoint *top = grl_points_at (points, 0);

  for (guint i = 1; i < points->len; i++)
    if (grl_points_at (points, i)->y > top->y)
      top = grl_points_at (points, i);
  return top->x;
}

/* `so_far` holds the stages before it. One that begins where the last was written to end goes on
 * in the same scale. */
static double
find_scale (const GrlSchedule *so_far, const GArray *points)
{
  const GrlPoint *first = grl_points_at (points, 0);

  if (so_far->n_stages == 0)
    return only_falls (points) && first->y > 0 ? so_far->before / first->y : 1;
  double scale = so_far->stages[so_far->n_stages - 1].scale;
  return scale > 0 && first->y > 0 &&
                 fabs (grl_schedule_at (so_far, first->x) - scale * first->y) < 1e-9
             ? scale
             : 1;
}

GrlSchedule
grl_schedule_make (gconstpointer element, double steady, GPtrArray *owner)
{
  const GrlLink *link = element;
  GrlSchedule schedule = {.before = steady};
  if (link->kind == GRL_KIND_VALVE && link->valve.characteristic != GRL_CHARACTERISTIC_LINEAR)
    schedule.areas = areas[link->valve.characteristic];
  if (!grl_event_is_set (grl_event_of (element)))
    return schedule;

  g_autoptr (GArray) timeline = grl_timeline_followed (element);
  GrlScheduleStage *stages = g_new (GrlScheduleStage, timeline->len);
  g_ptr_array_add (owner, stages);
  schedule.stages = stages;
  for (guint i = 0; i < timeline->len; schedule.n_stages = ++i) {
    const GArray *points = GRL_TIMED (timeline, i)->schedule;
    stages[i] = (GrlScheduleStage){
        GRL_TIMED (timeline, i)->start, points,
        points && grl_kind_is_link (link->kind) ? find_scale (&schedule, points) : 1,
        points ? find_top_time (points) : NAN};
    if (!schedule.points)
      schedule.points = points;
  }
  return schedule;
}

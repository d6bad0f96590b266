/* Where an element's events get in each other's way, says what the run makes of them. */
#include "core/surge/setup.h"

#include "core/base/quantity-text.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

#define LEAST_JUMP 0.02 /* of an opening, a speed or a demand */
#define STILL_TURNING 0.05

static GrlText
show_time (const GrlSurgeSetup *setup, double time)
{
  return grl_show (&setup->units, GRL_QUANTITY_TIME, time);
}

static void
report_tie (GrlSurgeSetup *setup, const GrlElement *element, const GArray *timeline, guint index)
{
  g_autofree char *lost = grl_event_describe_one (element, timeline, index, &setup->units);
  g_autofree char *kept = grl_event_describe_one (element, timeline, index + 1, &setup->units);

  grl_problems_add (
      setup->problems, "ignored-input", GRL_SEVERITY_WARNING, element->key,
      _ ("Two events at %s begin at %s, so “%s” is followed and “%s” is not. Begin one of them later, or remove it."),
      element->id, show_time (setup, GRL_TIMED (timeline, index)->start).text, kept, lost)
      ->summary = g_strdup (_ ("Two events at one time"));
}

/* A move that is broken off may well be meant. One that never begins hardly is. */
static void
report_cut (GrlSurgeSetup *setup, const GrlElement *element, const GrlTimedEvent *event)
{
  gboolean cut = FALSE, lost = FALSE;

  for (guint k = 1; k < grl_points_length (event->schedule); k++) {
    const GrlPoint *point = grl_points_at (event->schedule, k);
    if (point->y != point[-1].y && point->x > event->until) {
      cut = TRUE;
      lost |= point[-1].x >= event->until;
    }
  }
  if (!cut)
    return;
  grl_problems_add (
      setup->problems, "ignored-input", lost ? GRL_SEVERITY_WARNING : GRL_SEVERITY_HINT,
      element->key,
      _ ("The event at %s that begins at %s is cut short at %s, where the next takes over. To keep the rest, make it a later event."),
      element->id, show_time (setup, event->start).text, show_time (setup, event->until).text)
      ->summary = g_strdup (_ ("An event is cut short"));
}

static void
report_handovers (GrlSurgeSetup *setup, const GrlElement *element)
{
  g_autoptr (GPtrArray) owner = g_ptr_array_new_with_free_func (g_free);
  GrlSchedule whole = grl_schedule_make (element, grl_event_steady_value (element), owner);
  GrlSchedule so_far = whole;

  for (so_far.n_stages = 1; so_far.n_stages < whole.n_stages; so_far.n_stages++) {
    const GrlScheduleStage *next = &whole.stages[so_far.n_stages];
    double from = grl_schedule_at (&so_far, next->start);
    double to = next->points ? next->scale * grl_points_at (next->points, 0)->y : NAN;

    if (isnan (from) && isnan (to))
      grl_problems_add (
          setup->problems, "ignored-input", GRL_SEVERITY_HINT, element->key,
          _ ("%s has no power left to lose at %s. Restart it before that, or remove that event."),
          element->id, show_time (setup, next->start).text);
    else if (fabs (to - from) > LEAST_JUMP && grl_schedule_span (next->points) > 0)
      grl_problems_add (
          setup->problems, "assumed-value", GRL_SEVERITY_WARNING, element->key,
          _ ("At %s, %s jumps from %s to %s, the first point of its next event. For a smooth change, begin that event where the last leaves off."),
          show_time (setup, next->start).text, element->id,
          grl_show (&setup->units, GRL_QUANTITY_RATIO, from).text,
          grl_show (&setup->units, GRL_QUANTITY_RATIO, to).text)
          ->summary = g_strdup (_ ("Jumps between two events"));
  }
}

void
grl_surge_check_events (GrlSurgeSetup *setup)
{
  for (guint i = 0; i < setup->events->len; i++) {
    const GrlElement *element =
        grl_document_element (setup->document, g_array_index (setup->events, GrlKey, i));
    g_autoptr (GArray) timeline = grl_timeline (element);

    for (guint k = 0; k + 1 < timeline->len; k++) {
      if (GRL_TIMED (timeline, k)->until == GRL_TIMED (timeline, k)->start)
        report_tie (setup, element, timeline, k);
      else
        report_cut (setup, element, GRL_TIMED (timeline, k));
    }
    report_handovers (setup, element);
  }
}

void
grl_surge_report_restarts (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  for (guint i = 0; i < grid->n_links; i++) {
    if (!setup->rotors[i])
      continue;
    const GrlLink *link = grl_document_link_at (setup->document, i);
    double speed = GRL_TIE (grid, grid->links[i].tie)->rotor->motor.restart_speed;
    if (fabs (speed) < STILL_TURNING)
      continue;
    GrlProblem *problem = grl_problems_add (
        surge->problems, "assumed-value", speed < 0 ? GRL_SEVERITY_WARNING : GRL_SEVERITY_HINT,
        link->key,
        speed < 0
            ? _ ("%s restarts while it turns backwards at %s of its speed. The motor is taken to brake it within its starting time, which a real one may not survive. Restart it later, or give it a check valve.")
            : _ ("%s is still turning at %s of its speed when it restarts, so the motor is taken to pick it up from there."),
        link->id, grl_show (&setup->units, GRL_QUANTITY_RATIO, fabs (speed)).text);
    if (speed < 0)
      problem->summary = g_strdup (_ ("Restarts while turning backwards"));
  }
}

/* Events in a few words. */
#include "core/surge/events.h"

#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMED 2 /* events in one caption */

typedef enum { STOPS, RISES, CHANGES, RESTARTS, TRIPS, N_VERBS } Verb;

/* With the time that it takes, and with the time at which it begins. */
static const struct {
  const char *taking, *at;
} captions[][N_VERBS] = {
    [GRL_EVENT_OPENING] = {{N_ ("closes in %s"), N_ ("closes at %s")},
                           {N_ ("opens in %s"), N_ ("opens at %s")},
                           {N_ ("moves in %s"), N_ ("moves at %s")}},
    [GRL_EVENT_SPEED] = {{N_ ("stops in %s"), N_ ("stops at %s")},
                         {N_ ("speeds up in %s"), N_ ("speeds up at %s")},
                         {N_ ("changes speed in %s"), N_ ("changes speed at %s")},
                         {N_ ("restarts in %s"), N_ ("restarts at %s")},
                         {NULL, N_ ("loses power at %s")}},
    [GRL_EVENT_DEMAND] = {{N_ ("flow stops in %s"), N_ ("flow stops at %s")},
                          {N_ ("flow changes in %s"), N_ ("flow changes at %s")},
                          {N_ ("flow changes in %s"), N_ ("flow changes at %s")}},
};

static GrlEventSort
sort_of (gconstpointer element)
{
  return grl_kind_info (((const GrlRecord *) element)->kind)->event;
}

static double
last_value (const GArray *schedule)
{
  return schedule ? grl_points_at (schedule, schedule->len - 1)->y : 0;
}

static Verb
choose_verb (GrlEventSort sort, const GArray *timeline, guint index)
{
  const GArray *schedule = GRL_TIMED (timeline, index)->schedule;

  if (last_value (schedule) == 0)
    return schedule ? STOPS : TRIPS;
  if (sort == GRL_EVENT_SPEED && index > 0 &&
      last_value (GRL_TIMED (timeline, index - 1)->schedule) == 0)
    return RESTARTS;
  return last_value (schedule) > grl_points_at (schedule, 0)->y ? RISES : CHANGES;
}

char *
grl_event_describe_one (gconstpointer element, const GArray *timeline, guint index,
                        const GrlUnits *units)
{
  Verb verb = choose_verb (sort_of (element), timeline, index);
  if (verb == TRIPS)
    return g_strdup (_ ("loses power"));

  double span = grl_schedule_span (GRL_TIMED (timeline, index)->schedule);
  return g_strdup_printf (_ (captions[sort_of (element)][verb].taking),
                          grl_show (units, GRL_QUANTITY_TIME, span).text);
}

char *
grl_event_describe (gconstpointer element, const GrlUnits *units)
{
  g_autoptr (GArray) timeline = grl_timeline_followed (element);
  g_autofree char *first = grl_event_describe_one (element, timeline, 0, units);
  guint more = timeline->len - 1;

  if (more == 0)
    return g_steal_pointer (&first);
  if (more >= MOST_NAMED)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "%s, then %u more event", "%s, then %u more events", more),
        first, more);

  g_autofree char *second = g_strdup_printf (
      _ (captions[sort_of (element)][choose_verb (sort_of (element), timeline, 1)].at),
      grl_show (units, GRL_QUANTITY_TIME, GRL_TIMED (timeline, 1)->start).text);
  /* Translators: two events, as in “loses power, then restarts at 60 s”. */
  return g_strdup_printf (_ ("%s, then %s"), first, second);
}

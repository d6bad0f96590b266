#include "core/model/timeline.h"

#include <string.h>

const GrlEvent *
grl_event_of (gconstpointer element)
{
  GrlKind kind = ((const GrlRecord *) element)->kind;
  if (grl_kind_is_node (kind))
    return &((const GrlNode *) element)->event;
  return grl_kind_is_link (kind) ? &((const GrlLink *) element)->event : NULL;
}

/* The members of one slot. */
typedef struct {
  GArray **schedule;
  double *trip;
} Slot;

static Slot
later_slot (GrlLaterEvent *later)
{
  return (Slot){&later->schedules[later->sort], &later->trip};
}

static Slot
slot_at (const GrlEvent *event, int index)
{
  return index == GRL_OWN_SLOT ? (Slot){(GArray **) &event->schedule, (double *) &event->trip}
                               : later_slot (event->later->pdata[index]);
}

static int
count_later (const GrlEvent *event)
{
  return (int) grl_list_length (event->later);
}

/* NaN for none. */
static double
start_of (const GArray *schedule)
{
  return grl_points_length (schedule) ? grl_points_at (schedule, 0)->x : NAN;
}

/* NaN if it is empty. */
static double
slot_start (Slot slot)
{
  return fmin (start_of (*slot.schedule), *slot.trip);
}

gboolean
grl_event_is_set (const GrlEvent *event)
{
  for (int i = GRL_OWN_SLOT; event && i < count_later (event); i++)
    if (!isnan (slot_start (slot_at (event, i))))
      return TRUE;
  return FALSE;
}

static int
compare_times (double a, double b)
{
  return (a > b) - (a < b);
}

static int
compare_events (gconstpointer first, gconstpointer second)
{
  const GrlTimedEvent *a = first, *b = second;
  return a->start != b->start ? compare_times (a->start, b->start) : !a->schedule - !b->schedule;
}

GArray *
grl_timeline (gconstpointer element)
{
  const GrlEvent *event = grl_event_of (element);
  GArray *timeline = g_array_new (FALSE, FALSE, sizeof (GrlTimedEvent));

  for (int i = GRL_OWN_SLOT; event && i < count_later (event); i++) {
    Slot slot = slot_at (event, i);
    GrlTimedEvent both[] = {{start_of (*slot.schedule), INFINITY, *slot.schedule, i},
                            {*slot.trip, INFINITY, NULL, i}};
    for (gsize k = 0; k < G_N_ELEMENTS (both); k++)
      if (!isnan (both[k].start))
        g_array_append_val (timeline, both[k]);
  }
  g_array_sort (timeline, compare_events); /* which is stable */
  for (guint i = 1; i < timeline->len; i++)
    GRL_TIMED (timeline, i - 1)->until = GRL_TIMED (timeline, i)->start;
  return timeline;
}

GArray *
grl_timeline_followed (gconstpointer element)
{
  GArray *timeline = grl_timeline (element);

  for (guint i = timeline->len; i-- > 0;)
    if (GRL_TIMED (timeline, i)->until == GRL_TIMED (timeline, i)->start)
      g_array_remove_index (timeline, i);
  return timeline;
}

const GArray *
grl_timeline_first_schedule (gconstpointer element)
{
  if (!grl_event_is_set (grl_event_of (element)))
    return NULL;
  g_autoptr (GArray) timeline = grl_timeline_followed (element);
  return GRL_TIMED (timeline, 0)->schedule;
}

gboolean
grl_timeline_trips (gconstpointer element)
{
  const GrlEvent *event = grl_event_of (element);

  for (int i = GRL_OWN_SLOT; event && i < count_later (event); i++)
    if (!isnan (*slot_at (event, i).trip))
      return TRUE;
  return FALSE;
}

GrlLaterEvent *
grl_timeline_add_slot (gpointer element)
{
  GrlLaterEvent *later =
      grl_list_add (&((GrlEvent *) grl_event_of (element))->later, GRL_KIND_EVENT);

  later->sort = grl_kind_info (((GrlRecord *) element)->kind)->event;
  return later;
}

void
grl_timeline_add (gpointer element, const GrlPoint *points, guint count, double trip)
{
  Slot slot = later_slot (grl_timeline_add_slot (element));

  grl_points_set (slot.schedule, points, count);
  *slot.trip = count ? NAN : trip;
  grl_timeline_tidy (element);
}

void
grl_timeline_remove (gpointer element, GrlTimedEvent event)
{
  Slot slot = slot_at (grl_event_of (element), event.slot);

  if (event.schedule)
    grl_points_set (slot.schedule, NULL, 0);
  else
    *slot.trip = NAN;
  grl_timeline_tidy (element);
}

static int
compare_later (gconstpointer a, gconstpointer b)
{
  return compare_times (slot_start (later_slot (*(GrlLaterEvent *const *) a)),
                        slot_start (later_slot (*(GrlLaterEvent *const *) b)));
}

static gboolean
is_sooner (double time, double other)
{
  return !isnan (time) && !(time >= other);
}

void
grl_timeline_tidy (gpointer element)
{
  GrlEvent *event = (GrlEvent *) grl_event_of (element);

  for (int i = 0; i < count_later (event); i++) {
    Slot slot = slot_at (event, i);
    GrlEvent own = *event;
    if (is_sooner (start_of (*slot.schedule), start_of (own.schedule))) {
      event->schedule = *slot.schedule;
      *slot.schedule = own.schedule;
    }
    if (is_sooner (*slot.trip, own.trip)) {
      event->trip = *slot.trip;
      *slot.trip = own.trip;
    }
  }
  for (int i = count_later (event); i-- > 0;)
    if (isnan (slot_start (slot_at (event, i))))
      g_ptr_array_remove_index (event->later, i);
  if (count_later (event) > 0)
    g_ptr_array_sort (event->later, compare_later);
  else
    g_clear_pointer (&event->later, g_ptr_array_unref);
}

char *
grl_timed_event_path (const GrlTimedEvent *event, const char *name)
{
  const char *dot = strchr (name, '.');

  return event->slot == GRL_OWN_SLOT
             ? g_strdup (name)
             : g_strdup_printf ("later.%d.%s", event->slot, dot ? dot + 1 : name);
}

/* The point at which the schedule first starts to move. */
static guint
first_moving_point (const GArray *schedule)
{
  guint first = 0;

  while (first + 2 < schedule->len &&
         grl_points_at (schedule, first + 1)->y == grl_points_at (schedule, 0)->y)
    first++;
  return first;
}

double
grl_schedule_span (const GArray *schedule)
{
  if (grl_points_length (schedule) == 0)
    return NAN;
  return grl_points_at (schedule, schedule->len - 1)->x -
         grl_points_at (schedule, first_moving_point (schedule))->x;
}

void
grl_schedule_stretch (GArray *schedule, double span)
{
  guint first = first_moving_point (schedule), last = schedule->len - 1;
  double start = grl_points_at (schedule, first)->x, before = grl_schedule_span (schedule);

  for (guint i = first + 1; i <= last; i++) {
    GrlPoint *point = grl_points_at (schedule, i);
    point->x = start + span * (before > 0 ? (point->x - start) / before
                                          : (double) (i - first) / (last - first));
  }
}

/* The events of one element, in the order in which they happen. Each takes over from the last at
 * its own start: the first point of a schedule, or the time of a trip. */
#pragma once

#include "core/model/elements.h"

#define GRL_OWN_SLOT (-1)

/* A view of one event, which lasts until its element is edited. */
typedef struct {
  double start, until;    /* the second is the start of the next, or infinite */
  const GArray *schedule; /* NULL for a trip */
  int slot;               /* its index in the element's `later`, or GRL_OWN_SLOT */
} GrlTimedEvent;

#define GRL_TIMED(timeline, index) (&g_array_index (timeline, GrlTimedEvent, index))

/* The events of a node or link; NULL for other elements. */
const GrlEvent *grl_event_of (gconstpointer element);
gboolean grl_event_is_set (const GrlEvent *event);

/* A GArray of GrlTimedEvent. Of those that start together, a trip comes last. */
GArray *grl_timeline (gconstpointer element);

/* The same, without those that the next takes over from at once. */
GArray *grl_timeline_followed (gconstpointer element);

/* The schedule of the first event that is followed. NULL if that is a trip, or there is none. */
const GArray *grl_timeline_first_schedule (gconstpointer element);

gboolean grl_timeline_trips (gconstpointer element);

/* Appends an empty event to the element's `later`. */
GrlLaterEvent *grl_timeline_add_slot (gpointer element);

/* These leave the element tidy. With no points, the event is a trip at that time. */
void grl_timeline_add (gpointer element, const GrlPoint *points, guint count, double trip);
void grl_timeline_remove (gpointer element, GrlTimedEvent event);

/* Gives the element's own slots its earliest schedule and trip, and puts the rest in order. */
void grl_timeline_tidy (gpointer element);

/* The path to a field of the event, from the element's own name for it: "event.trip" or
 * "closure_time" may become "later.0.trip" or "later.0.closure_time". */
char *grl_timed_event_path (const GrlTimedEvent *event, const char *name);

/* The time from when a schedule first moves to its last point. NaN if it has no points. */
double grl_schedule_span (const GArray *schedule);
void grl_schedule_stretch (GArray *schedule, double span); /* of two points or more */

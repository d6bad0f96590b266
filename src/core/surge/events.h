/* What happens during a surge run. */
#pragma once

#include "core/model/timeline.h"
#include "core/results/solution.h"
#include "core/surge/solver/schedule.h"

#define GRL_ASSUMED_RPM 1450.0

/* The keys of the elements that have an event, links first, as a GArray of GrlKey. */
GArray *grl_events_list (const GrlDocument *document);
gboolean grl_events_any (const GrlDocument *document);

/* Whether the element is a valve, a turbine, a pump or a junction with a demand. */
gboolean grl_event_is_possible (const GrlSolution *solution, GrlKey key);

/* The element to disturb where the document names none: `preferred` if it is a valve, turbine or
 * pump, else the busiest pump, else the busiest valve or turbine, else the largest demand. May be
 * GRL_NO_KEY. */
GrlKey grl_event_choose (const GrlSolution *solution, GrlKey preferred);

/* The elements to disturb together, as a GArray of GrlKey. A power failure stops all the selected
 * pumps that run, or with nothing to disturb in the selection, all that run. */
GArray *grl_events_suggest (const GrlSolution *solution, const GrlKey *selection, guint count);

/* A new reference to the solution if its document has an event. Else the solution of a copy in
 * which the suggested elements have their usual ones. Fails if there is nothing to disturb. */
GrlSolution *grl_event_ensure (GrlSolution *solution, const GrlKey *selection, guint count,
                               GError **error);

/* Gives the element its usual event: a running pump trips and a standing one starts, an open valve
 * closes and a shut one opens, and a demand stops. */
void grl_event_set_usual (GrlDocument *document, const GrlSolution *solution, GrlKey key);

/* A round time that is a few return times long. */
double grl_event_usual_time (const GrlSolution *solution, GrlKey key);

/* Replaces the element's event with a straight change of opening, speed or demand from time zero.
 */
void grl_event_set_ramp (GrlDocument *document, GrlKey key, double from, double to,
                         double duration);
void grl_event_clear (GrlDocument *document, GrlKey key);

/* The opening, speed or share of the demand that the document gives the element. */
double grl_event_steady_value (gconstpointer element);

/* The field that holds the time that the element's schedule takes: "closure_time". */
const char *grl_event_time_field (GrlKind kind);

/* The field that holds its points: "event.opening". */
const char *grl_event_schedule_field (GrlKind kind);

/* A round flywheel inertia, in kg·m², that keeps a pump turning for a few return times. */
double grl_event_flywheel_scale (const GrlSolution *solution, GrlKey pump);

/* The opening, speed or share of the demand that its events give it then. Zero with no power. */
double grl_event_value_at (gconstpointer element, double time);

/* Appends what usually follows the element's last event: a restart, a trip or a move back. */
void grl_event_add_usual (GrlDocument *document, const GrlSolution *solution, GrlKey key);

/* These keep the later events. The first replaces the earliest schedule. The second brings a first
 * event forward if it is a trip, and else adds one. */
void grl_event_close_from_zero (GrlDocument *document, GrlKey key, double duration);
void grl_event_trip_at_zero (GrlDocument *document, GrlKey key);

/* The opening or speed that a run starts with, where the first event rises from it. Else NaN. */
double grl_event_start_value (gconstpointer link);

/* Whether its events would open a link that is shut. */
gboolean grl_event_opens (gconstpointer link);

/* A first schedule that only falls is scaled to start at `steady`. `owner` is to free the stages.
 */
GrlSchedule grl_schedule_make (gconstpointer element, double steady, GPtrArray *owner);

/* event-captions.c: of all the element's events, in short: "loses power, then restarts at 60 s". */
char *grl_event_describe (gconstpointer element, const GrlUnits *units);

/* Of one event of its timeline: "closes in 4 s". */
char *grl_event_describe_one (gconstpointer element, const GArray *timeline, guint index,
                              const GrlUnits *units);

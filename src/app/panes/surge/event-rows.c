#include "app/panes/surge/event-rows.h"

#include "app/panes/surge/schedule-row.h"
#include "app/session/adopt-event.h"
#include "app/widgets/fields/choice-row.h"
#include "app/widgets/fields/chosen-sliders.h"
#include "app/widgets/fields/field-row.h"
#include "core/model/check-valve.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

typedef enum { SHAPE_TRIP, SHAPE_STOP, SHAPE_TWO_STAGES, SHAPE_RISE, SHAPE_DRAWN, N_SHAPES } Shape;

typedef enum {
  NUMBER_TIME,
  NUMBER_START,
  NUMBER_STAGE_TIME,
  NUMBER_STAGE_VALUE,
  NUMBER_INITIAL,
  NUMBER_FINAL
} Number;

typedef struct {
  GrlSession *session; /* the row holds it */
  GArray *keys;        /* that an edit changes */
  GrlKey key;          /* that is shown */
  guint index;         /* in its timeline */
  Number number;
} Subject;

static Subject *
subject_copy (Subject subject)
{
  g_array_ref (subject.keys);
  return g_memdup2 (&subject, sizeof subject);
}

static void
subject_free (gpointer subject)
{
  g_array_unref (((Subject *) subject)->keys);
  g_free (subject);
}

/* NULL if that sort of event has no such shape. */
static const char *
shape_label (GrlKind kind, Shape shape)
{
  static const char *const labels[][N_SHAPES] = {
      [GRL_EVENT_OPENING] = {NULL, N_ ("Closes steadily"), N_ ("Closes in two stages"),
                             N_ ("Opens"), N_ ("Follows a drawn schedule")},
      [GRL_EVENT_SPEED] = {N_ ("Loses power"), N_ ("Slows steadily"), NULL, N_ ("Starts"),
                           N_ ("Follows a drawn schedule")},
      [GRL_EVENT_DEMAND] = {NULL, N_ ("Falls steadily"), NULL, N_ ("Rises steadily"),
                            N_ ("Follows a drawn schedule")},
  };
  const char *label = labels[grl_kind_info (kind)->event][shape];
  return label ? _ (label) : NULL;
}

static Shape
shape_of (const GrlElement *element, const GrlTimedEvent *event)
{
  if (!event->schedule)
    return SHAPE_TRIP;

  const GrlPoint *points = grl_points_at (event->schedule, 0);
  if (event->schedule->len == 2)
    return points[1].y > points[0].y ? SHAPE_RISE : SHAPE_STOP;
  if (event->schedule->len == 3 && shape_label (element->kind, SHAPE_TWO_STAGES) &&
      !grl_schedule_rises (event->schedule) && points[2].y == 0)
    return SHAPE_TWO_STAGES;
  return SHAPE_DRAWN;
}

void
grl_event_rows_outline (gconstpointer element, GString *outline)
{
  g_autoptr (GArray) timeline = grl_timeline (element);

  for (guint i = 0; i < timeline->len; i++)
    g_string_append_printf (outline, " %d@%d", shape_of (element, GRL_TIMED (timeline, i)),
                            GRL_TIMED (timeline, i)->slot);
  if (((const GrlRecord *) element)->kind == GRL_KIND_PUMP && grl_link_check (element))
    g_string_append (outline, " check");
}

/* The element, or NULL unless it has the subject's event. */
static const GrlElement *
find_event (const GrlDocument *document, const Subject *subject, GrlTimedEvent *event)
{
  const GrlElement *element = grl_document_element (document, subject->key);
  g_autoptr (GArray) timeline = element ? grl_timeline (element) : NULL;

  if (!element || subject->index >= timeline->len)
    return NULL;
  *event = *GRL_TIMED (timeline, subject->index);
  return element;
}

/* The same, or else with its usual event, in a new `scratch` document. */
static const GrlElement *
shown_event (const GrlDocument *document, const Subject *subject, GrlDocument **scratch,
             GrlTimedEvent *event)
{
  const GrlElement *element = grl_document_element (document, subject->key);
  if (element && !grl_event_is_set (grl_event_of (element))) {
    document = *scratch = grl_document_snapshot (document);
    grl_event_adopt (*scratch, subject->session, subject->key);
  }
  return find_event (document, subject, event);
}

static double
get_number (const GrlDocument *document, gpointer data)
{
  const Subject *subject = data;
  g_autoptr (GrlDocument) scratch = NULL;
  GrlTimedEvent event;
  if (!shown_event (document, subject, &scratch, &event))
    return NAN;
  if (!event.schedule)
    return event.start;

  const GrlPoint *first = grl_points_at (event.schedule, 0);
  const GrlPoint *second = first + (event.schedule->len > 1);
  switch (subject->number) {
  case NUMBER_TIME:
    return grl_schedule_span (event.schedule);
  case NUMBER_START:
    return first->x;
  case NUMBER_STAGE_TIME:
    return second->x - first->x;
  case NUMBER_STAGE_VALUE:
    return second->y;
  case NUMBER_INITIAL:
    return first->y;
  default:
    return first[event.schedule->len - 1].y;
  }
}

static gboolean
edit_schedule (GArray *schedule, Number number, double value, GError **error)
{
  GrlPoint *first = grl_points_at (schedule, 0), *second = first + (schedule->len > 1),
           *last = first + schedule->len - 1;

  if (value < 0)
    return grl_refuse (error, _ ("It cannot be negative."));
  if (number == NUMBER_START) {
    for (GrlPoint *point = last; point >= first; point--)
      point->x = value + (point->x - first->x);
  } else if (number == NUMBER_STAGE_TIME) {
    if (first->x + value > last->x)
      return grl_refuse (error, _ ("The first stage cannot take longer than the whole closure."));
    second->x = first->x + value;
  } else if (number == NUMBER_STAGE_VALUE) {
    if (value > first->y)
      return grl_refuse (error, _ ("It cannot be more than the opening at the start."));
    second->y = value;
  } else {
    (number == NUMBER_INITIAL ? first : last)->y = value;
  }
  return TRUE;
}

static gboolean
check_start (const GrlElement *element, guint index, double start, GError **error)
{
  g_autoptr (GArray) timeline = grl_timeline (element);

  for (guint i = 0; i < timeline->len; i++)
    if (i != index && GRL_TIMED (timeline, i)->start == start)
      return grl_refuse (error, _ ("Another event at %s begins then. Choose another time."),
                         element->id);
  return TRUE;
}

static gboolean
set_one_number (GrlDocument *document, double value, const GrlUnits *units, const Subject *subject,
                GError **error)
{
  GrlTimedEvent event;
  grl_event_adopt (document, subject->session, subject->key);
  const GrlElement *element = find_event (document, subject, &event);
  if (!element)
    return TRUE;
  if (subject->number == NUMBER_START && !check_start (element, subject->index, value, error))
    return FALSE;

  gboolean is_field = !event.schedule || subject->number == NUMBER_TIME;
  g_autoptr (GArray) points = is_field ? NULL : g_array_copy ((GArray *) event.schedule);
  g_autofree char *path =
      grl_timed_event_path (&event, !event.schedule ? "event.trip"
                                    : is_field      ? grl_event_time_field (element->kind)
                                                    : grl_event_schedule_field (element->kind));
  if (is_field ? !grl_document_set_number (document, subject->key, path, value, units, error)
               : !edit_schedule (points, subject->number, value, error) ||
                     !grl_document_set_points (document, subject->key, path,
                                               grl_points_at (points, 0), points->len, error))
    return FALSE;
  grl_timeline_tidy (grl_document_edit (document, subject->key));
  return TRUE;
}

static gboolean
set_number (GrlDocument *document, double value, const GrlUnits *units, gpointer data,
            GError **error)
{
  Subject each = *(Subject *) data;
  for (guint i = 0; i < each.keys->len; i++) {
    each.key = g_array_index (each.keys, GrlKey, i);
    if (!set_one_number (document, value, units, &each, error))
      return FALSE;
  }
  return TRUE;
}

static GrlNumberRow *
number_row_new (Subject subject, Number number, const char *name, const char *title)
{
  gboolean ratio = number >= NUMBER_STAGE_VALUE;
  subject.number = number;
  GrlNumberAccess access = {get_number, set_number, subject_copy (subject), subject_free};
  GtkWidget *row = grl_number_row_new (subject.session, title,
                                       ratio ? GRL_QUANTITY_RATIO : GRL_QUANTITY_TIME, &access);
  gtk_widget_set_name (row, name);
  return GRL_NUMBER_ROW (row);
}

static void
list_shapes (const GrlDocument *document, GMenu *menu, const GrlUnits *units, gpointer data)
{
  const GrlElement *element = grl_document_element (document, ((Subject *) data)->key);
  for (int shape = 0; element && shape < N_SHAPES; shape++)
    if (shape_label (element->kind, shape))
      grl_choice_menu_append (menu, shape_label (element->kind, shape), shape);
}

static int
get_shape (const GrlDocument *document, GString *text, gpointer data)
{
  g_autoptr (GrlDocument) scratch = NULL;
  GrlTimedEvent event;
  const GrlElement *element = shown_event (document, data, &scratch, &event);
  if (!element)
    return -1;
  g_string_assign (text, shape_label (element->kind, shape_of (element, &event)));
  return shape_of (element, &event);
}

/* A later event begins where the others leave the element, if its shape allows. */
static gboolean
set_one_shape (GrlDocument *document, int shape, const Subject *subject, GError **error)
{
  const GrlSolution *solution = grl_session_solution (subject->session);
  GrlTimedEvent event;
  grl_event_adopt (document, subject->session, subject->key);
  const GrlElement *shown = find_event (document, subject, &event);
  if (!shown || (int) shape_of (shown, &event) == shape)
    return TRUE;

  double time = grl_schedule_span (event.schedule);
  if (!(time > 0))
    time = grl_event_is_possible (solution, subject->key)
               ? grl_event_usual_time (solution, subject->key)
               : 1;
  GrlElement *element = grl_document_edit (document, subject->key);
  grl_timeline_remove (element, event);

  gboolean demand = grl_kind_info (element->kind)->event == GRL_EVENT_DEMAND;
  double full = grl_event_steady_value (element) > 0 ? grl_event_steady_value (element) : 1;
  double now = grl_event_value_at (element, event.start), open = now > 0 ? now : full;
  double low = demand || now < full ? now : 0;
  struct {
    guint count;
    GrlPoint points[5];
  } schedules[N_SHAPES] = {
      [SHAPE_STOP] = {2, {{0, open}, {time, 0}}},
      [SHAPE_TWO_STAGES] = {3, {{0, open}, {time / 5, open / 5}, {time, 0}}},
      [SHAPE_RISE] = {2, {{0, low}, {time, low < full ? full : low + 1}}},
      [SHAPE_DRAWN] = {5,
                       {{0, open},
                        {time / 4, open / 2},
                        {time / 2, open / 4},
                        {3 * time / 4, open / 10},
                        {time, 0}}},
  };
  for (guint i = 0; i < schedules[shape].count; i++) {
    GrlPoint *point = &schedules[shape].points[i];
    *point = (GrlPoint){event.start + point->x,
                        shape == SHAPE_DRAWN && subject->index > 0 && now == 0 ? open - point->y
                                                                               : point->y};
  }
  grl_timeline_add (element, schedules[shape].points, schedules[shape].count, event.start);
  return TRUE;
}

static gboolean
set_shape (GrlDocument *document, int shape, gpointer data, GError **error)
{
  Subject each = *(Subject *) data;
  for (guint i = 0; i < each.keys->len; i++) {
    each.key = g_array_index (each.keys, GrlKey, i);
    if (!set_one_shape (document, shape, &each, error))
      return FALSE;
  }
  return TRUE;
}

static GtkWidget *
field_row_new (Subject subject, const char *path)
{
  return grl_field_row_new (subject.session, (GrlKey *) subject.keys->data, subject.keys->len, path,
                            FALSE);
}

static const char *
time_title (GrlEventSort sort, Shape shape)
{
  if (sort == GRL_EVENT_DEMAND || shape == SHAPE_DRAWN)
    return _ ("Time taken");
  if (sort == GRL_EVENT_SPEED)
    return shape == SHAPE_RISE ? _ ("Starting time") : _ ("Stopping time");
  return shape == SHAPE_RISE ? _ ("Opening time") : _ ("Closure time");
}

static void
add_slider (GtkListBox *card, GrlNumberRow *row, double max)
{
  grl_number_row_set_slider (row, 0, max);
  gtk_list_box_append (card, GTK_WIDGET (row));
}

static void
add_more (AdwExpanderRow *more, Subject subject, Number number, const char *name, const char *title)
{
  adw_expander_row_add_row (more, GTK_WIDGET (number_row_new (subject, number, name, title)));
}

static void
add_rotor_rows (Subject subject, GtkListBox *card, AdwExpanderRow *more)
{
  const GrlSolution *solution = grl_session_solution (subject.session);
  GtkWidget *flywheel = field_row_new (subject, "flywheel");

  add_slider (card, GRL_NUMBER_ROW (flywheel),
              grl_event_is_possible (solution, subject.key)
                  ? grl_event_flywheel_scale (solution, subject.key)
                  : 1);
  if (subject.keys->len == 1)
    grl_slider_star_add (GRL_NUMBER_ROW (flywheel), subject.session, subject.key, "flywheel");
  adw_expander_row_add_row (more, field_row_new (subject, "inertia"));
  adw_expander_row_add_row (more, field_row_new (subject, "rpm"));
  adw_expander_row_add_row (more, field_row_new (subject, "impeller"));
}

static void
add_schedule_rows (Subject subject, const GrlElement *element, const GrlTimedEvent *event,
                   GtkListBox *card, AdwExpanderRow *more)
{
  const GrlSolution *solution = grl_session_solution (subject.session);
  Shape shape = shape_of (element, event);
  double time = grl_schedule_span (event->schedule);
  double span = grl_event_is_possible (solution, subject.key)
                    ? grl_event_usual_time (solution, subject.key)
                    : 10;
  span = CLAMP (span, 2 * time, time > 0 ? 20 * time : span);

  g_autofree char *path = grl_timed_event_path (event, grl_event_time_field (element->kind));
  GrlNumberRow *row = number_row_new (subject, NUMBER_TIME, "event-time",
                                      time_title (grl_kind_info (element->kind)->event, shape));
  add_slider (card, row, span);
  if (subject.keys->len == 1)
    grl_slider_star_add (row, subject.session, subject.key, path);
  if (shape == SHAPE_DRAWN) {
    grl_schedule_rows_add (subject.session, subject.key, event, card);
    return;
  }
  if (subject.index > 0)
    add_more (more, subject, NUMBER_INITIAL, "event-initial", _ ("Starts from"));
  if (shape != SHAPE_TWO_STAGES) {
    add_more (more, subject, NUMBER_FINAL, "event-final", _ ("Ends at"));
    return;
  }
  add_slider (card, number_row_new (subject, NUMBER_STAGE_TIME, "stage-time", _ ("First stage")),
              MAX (time, span / 2));
  add_slider (card,
              number_row_new (subject, NUMBER_STAGE_VALUE, "stage-opening", _ ("Opening after it")),
              1);
}

static void
add_pump_rows (Subject subject, AdwExpanderRow *more)
{
  const GrlDocument *document = grl_session_document (subject.session);
  gboolean all_checked = TRUE;

  for (guint i = 0; i < subject.keys->len; i++) {
    const GrlLink *pump = grl_document_link (document, g_array_index (subject.keys, GrlKey, i));
    all_checked &= pump && grl_link_check (pump);
  }
  adw_expander_row_add_row (more, field_row_new (subject, "check_valve"));
  if (all_checked) {
    adw_expander_row_add_row (more, field_row_new (subject, "check_type"));
    adw_expander_row_add_row (more, field_row_new (subject, "check_delay"));
  }
  adw_expander_row_add_row (more, field_row_new (subject, "bypass"));
}

static gboolean
is_first_trip (const GrlElement *element, guint index)
{
  g_autoptr (GArray) timeline = grl_timeline (element);
  guint first = 0;

  while (first < index && GRL_TIMED (timeline, first)->schedule)
    first++;
  return first == index;
}

void
grl_event_rows_add (GrlSession *session, GArray *keys, guint index, GtkListBox *card,
                    AdwExpanderRow *more)
{
  Subject subject = {session, keys, g_array_index (keys, GrlKey, 0), index};
  g_autoptr (GrlDocument) scratch = NULL;
  GrlTimedEvent event;
  const GrlElement *element =
      shown_event (grl_session_document (session), &subject, &scratch, &event);
  if (!element)
    return;

  GtkWidget *start =
      GTK_WIDGET (number_row_new (subject, NUMBER_START, "event-start", _ ("Begins after")));
  if (index > 0)
    gtk_list_box_append (card, start);
  if (event.schedule)
    add_schedule_rows (subject, element, &event, card, more);
  else if (is_first_trip (element, index))
    add_rotor_rows (subject, card, more);

  GrlChoiceAccess access = {list_shapes, get_shape, set_shape, subject_copy (subject),
                            subject_free};
  GtkWidget *choice = grl_choice_row_new (session, _ ("What happens"), &access);
  gtk_widget_set_name (choice, "event-shape");
  gtk_list_box_append (card, choice);
  if (index > 0) {
    gtk_widget_set_visible (GTK_WIDGET (more), event.schedule
                                                   ? shape_of (element, &event) != SHAPE_DRAWN
                                                   : is_first_trip (element, index));
    return;
  }
  adw_expander_row_add_row (more, start);
  if (element->kind == GRL_KIND_VALVE)
    adw_expander_row_add_row (more, field_row_new (subject, "characteristic"));
  if (element->kind == GRL_KIND_PUMP)
    add_pump_rows (subject, more);
}

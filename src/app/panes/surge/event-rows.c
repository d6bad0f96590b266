#include "app/panes/surge/event-rows.h"

#include "app/panes/surge/schedule-row.h"
#include "app/session/adopt-event.h"
#include "app/widgets/fields/choice-row.h"
#include "app/widgets/fields/chosen-sliders.h"
#include "app/widgets/fields/field-row.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

typedef enum { SHAPE_TRIP, SHAPE_STOP, SHAPE_TWO_STAGES, SHAPE_RISE, SHAPE_DRAWN, N_SHAPES } Shape;

typedef enum {
  NUMBER_TIME,
  NUMBER_START,
  NUMBER_STAGE_TIME,
  NUMBER_STAGE_VALUE,
  NUMBER_FINAL
} Number;

typedef struct {
  GrlSession *session; /* the row holds it */
  GArray *keys;        /* that an edit changes */
  GrlKey key;          /* that is shown */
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

int
grl_event_rows_shape (gconstpointer element)
{
  const GrlEvent *event = grl_event_of (element);
  GrlKind kind = ((const GrlRecord *) element)->kind;
  guint count = grl_points_length (event->schedule);
  const GrlPoint *points = count ? grl_points_at (event->schedule, 0) : NULL;

  if (shape_label (kind, SHAPE_TRIP) && !isnan (event->trip))
    return SHAPE_TRIP;
  if (count == 2)
    return points[1].y > points[0].y ? SHAPE_RISE : SHAPE_STOP;
  if (count == 3 && shape_label (kind, SHAPE_TWO_STAGES) && !grl_schedule_rises (event->schedule) &&
      points[2].y == 0)
    return SHAPE_TWO_STAGES;
  return SHAPE_DRAWN;
}

/* The element with its event, or NULL. It may belong to a new `scratch` document. */
static const GrlElement *
shown_element (const GrlDocument *document, const Subject *subject, GrlDocument **scratch)
{
  const GrlElement *element = grl_document_element (document, subject->key);
  if (element && !grl_event_is_set (grl_event_of (element))) {
    *scratch = grl_document_snapshot (document);
    grl_event_adopt (*scratch, subject->session, subject->key);
    element = grl_document_element (*scratch, subject->key);
  }
  return element && grl_event_is_set (grl_event_of (element)) ? element : NULL;
}

static double
get_number (const GrlDocument *document, gpointer data)
{
  const Subject *subject = data;
  g_autoptr (GrlDocument) scratch = NULL;
  const GrlElement *element = shown_element (document, subject, &scratch);
  if (!element)
    return NAN;
  if (grl_event_rows_shape (element) == SHAPE_TRIP)
    return grl_event_of (element)->trip;

  const GArray *schedule = grl_event_of (element)->schedule;
  const GrlPoint *first = grl_points_at (schedule, 0), *second = first + (schedule->len > 1);
  switch (subject->number) {
  case NUMBER_TIME:
    return grl_field_get_number (grl_field_find (element, grl_event_time_field (element->kind)),
                                 element);
  case NUMBER_START:
    return first->x;
  case NUMBER_STAGE_TIME:
    return second->x - first->x;
  case NUMBER_STAGE_VALUE:
    return second->y;
  default:
    return first[schedule->len - 1].y;
  }
}

static gboolean
set_one_number (GrlDocument *document, double value, const GrlUnits *units, const Subject *subject,
                GError **error)
{
  grl_event_adopt (document, subject->session, subject->key);
  const GrlElement *element = grl_document_element (document, subject->key);
  if (!element || !grl_event_is_set (grl_event_of (element)))
    return TRUE;
  if (grl_event_rows_shape (element) == SHAPE_TRIP)
    return grl_document_set_number (document, subject->key, "event.trip", value, units, error);
  if (subject->number == NUMBER_TIME)
    return grl_document_set_number (document, subject->key, grl_event_time_field (element->kind),
                                    value, units, error);

  g_autoptr (GArray) schedule = g_array_copy (grl_event_of (element)->schedule);
  GrlPoint *first = grl_points_at (schedule, 0), *second = first + (schedule->len > 1),
           *last = first + schedule->len - 1;
  if (value < 0)
    return grl_refuse (error, _ ("It cannot be negative."));
  if (subject->number == NUMBER_START) {
    for (GrlPoint *point = last; point >= first; point--)
      point->x = value + (point->x - first->x);
  } else if (subject->number == NUMBER_STAGE_TIME) {
    if (first->x + value > last->x)
      return grl_refuse (error, _ ("The first stage cannot take longer than the whole closure."));
    second->x = first->x + value;
  } else if (subject->number == NUMBER_STAGE_VALUE) {
    if (value > first->y)
      return grl_refuse (error, _ ("It cannot be more than the opening at the start."));
    second->y = value;
  } else {
    last->y = value;
  }
  return grl_document_set_points (document, subject->key, grl_event_schedule_field (element->kind),
                                  first, schedule->len, error);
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
  gboolean ratio = number == NUMBER_STAGE_VALUE || number == NUMBER_FINAL;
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
  const GrlElement *element = shown_element (document, data, &scratch);
  if (!element)
    return -1;
  g_string_assign (text, shape_label (element->kind, grl_event_rows_shape (element)));
  return grl_event_rows_shape (element);
}

static gboolean
set_one_shape (GrlDocument *document, int shape, const Subject *subject, GError **error)
{
  const GrlSolution *solution = grl_session_solution (subject->session);
  grl_event_adopt (document, subject->session, subject->key);
  const GrlElement *element = grl_document_element (document, subject->key);
  if (!element || grl_event_rows_shape (element) == shape)
    return TRUE;

  GrlKind kind = element->kind;
  double open = grl_event_steady_value (element) > 0 ? grl_event_steady_value (element) : 1;
  double time = grl_document_get_number (document, subject->key, grl_event_time_field (kind));
  if (!(time > 0))
    time = grl_event_is_possible (solution, subject->key)
               ? grl_event_usual_time (solution, subject->key)
               : 1;
  grl_event_clear (document, subject->key);
  if (shape == SHAPE_TRIP)
    return grl_document_set_number (document, subject->key, "event.trip", 0, NULL, error);

  gboolean demand = grl_kind_info (kind)->event == GRL_EVENT_DEMAND;
  const struct {
    guint count;
    GrlPoint points[5];
  } schedules[] = {
      [SHAPE_STOP] = {2, {{0, open}, {time, 0}}},
      [SHAPE_TWO_STAGES] = {3, {{0, open}, {time / 5, open / 5}, {time, 0}}},
      [SHAPE_RISE] = {2, {{0, demand ? 1 : 0}, {time, demand ? 2 : open}}},
      [SHAPE_DRAWN] = {5,
                       {{0, open},
                        {time / 4, open / 2},
                        {time / 2, open / 4},
                        {3 * time / 4, open / 10},
                        {time, 0}}},
  };
  return grl_document_set_points (document, subject->key, grl_event_schedule_field (kind),
                                  schedules[shape].points, schedules[shape].count, error);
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

void
grl_event_rows_add (GrlSession *session, GArray *keys, GtkListBox *card, AdwExpanderRow *more)
{
  const GrlDocument *document = grl_session_document (session);
  GrlKey key = g_array_index (keys, GrlKey, 0);
  Subject subject = {session, keys, key};
  g_autoptr (GrlDocument) scratch = NULL;
  const GrlElement *element = shown_element (document, &subject, &scratch);
  if (!element)
    return;

  GrlKind kind = element->kind;
  Shape shape = grl_event_rows_shape (element);
  const GrlSolution *solution = grl_session_solution (session);
  double time = get_number (document, &subject);
  double span = grl_event_is_possible (solution, key) ? grl_event_usual_time (solution, key) : 10;
  span = CLAMP (span, 2 * time, time > 0 ? 20 * time : span);

  if (shape == SHAPE_TRIP) {
    GtkWidget *flywheel = field_row_new (subject, "flywheel");
    double inertia =
        grl_event_is_possible (solution, key) ? grl_event_flywheel_scale (solution, key) : 1;
    add_slider (card, GRL_NUMBER_ROW (flywheel), inertia);
    if (keys->len == 1)
      grl_slider_star_add (GRL_NUMBER_ROW (flywheel), session, key, "flywheel");
    adw_expander_row_add_row (more, field_row_new (subject, "inertia"));
    adw_expander_row_add_row (more, field_row_new (subject, "rpm"));
  } else {
    GrlNumberRow *row = number_row_new (subject, NUMBER_TIME, "event-time",
                                        time_title (grl_kind_info (kind)->event, shape));
    add_slider (card, row, span);
    grl_slider_star_add (row, session, key, grl_event_time_field (kind));
  }
  if (shape == SHAPE_TWO_STAGES) {
    add_slider (card, number_row_new (subject, NUMBER_STAGE_TIME, "stage-time", _ ("First stage")),
                MAX (time, span / 2));
    add_slider (
        card, number_row_new (subject, NUMBER_STAGE_VALUE, "stage-opening", _ ("Opening after it")),
        1);
  } else if (shape == SHAPE_DRAWN) {
    grl_schedule_rows_add (session, key, card);
  } else if (shape != SHAPE_TRIP) {
    adw_expander_row_add_row (
        more, GTK_WIDGET (number_row_new (subject, NUMBER_FINAL, "event-final", _ ("Ends at"))));
  }

  GrlChoiceAccess access = {list_shapes, get_shape, set_shape, subject_copy (subject),
                            subject_free};
  GtkWidget *choice = grl_choice_row_new (session, _ ("What happens"), &access);
  gtk_widget_set_name (choice, "event-shape");
  adw_expander_row_add_row (
      more, GTK_WIDGET (number_row_new (subject, NUMBER_START, "event-start", _ ("Begins after"))));
  gtk_list_box_append (card, choice);
  if (kind == GRL_KIND_VALVE)
    adw_expander_row_add_row (more, field_row_new (subject, "characteristic"));
  if (kind == GRL_KIND_PUMP) {
    adw_expander_row_add_row (more, field_row_new (subject, "check_valve"));
    adw_expander_row_add_row (more, field_row_new (subject, "bypass"));
  }
}

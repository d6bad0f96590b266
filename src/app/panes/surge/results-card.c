#include "app/panes/surge/results-card.h"

#include "app/widgets/result-row.h"
#include "core/base/quantity-text.h"
#include "core/results/solved-network.h"
#include "core/surge/readings.h"
#include "core/surge/summary.h"

#include <glib/gi18n-lib.h>

#define STILL 1e-6 /* m: a smaller surge is round-off */

/* Any other result is a reading: see core/surge/readings.h. */
typedef enum { UNTIL, HIGHEST, LOWEST, PIPEWORK, LARGEST, N_ROWS } Row;

static const struct {
  const char *name, *title;
} rows[] = {
    {"holds-until", N_ ("Results hold only until")}, {"highest-pressure", N_ ("Highest pressure")},
    {"lowest-pressure", N_ ("Lowest pressure")},     {"pipework-pressure", N_ ("In the pipework")},
    {"simulated-surge", N_ ("Simulated surge")},
};

static GrlResultRow *
find_row (GtkListBox *card, const char *name)
{
  GtkListBoxRow *row;
  for (int i = 0; (row = gtk_list_box_get_row_at_index (card, i)); i++)
    if (g_str_equal (gtk_widget_get_name (GTK_WIDGET (row)), name))
      break;
  return GRL_RESULT_ROW (row);
}

static GrlResultRow *
row_at (GtkListBox *card, Row row)
{
  return find_row (card, rows[row].name);
}

static int
position_of (GtkListBox *card, Row row)
{
  return gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row_at (card, row)));
}

static GrlResultRow *
add_row (GtkListBox *card, const char *name, const char *title, int position)
{
  GtkWidget *row = grl_result_row_new (title);
  gtk_widget_set_name (row, name);
  gtk_list_box_insert (card, row, position);
  return GRL_RESULT_ROW (row);
}

void
grl_surge_results_fill (GtkListBox *card, GtkListBox *estimates)
{
  for (int i = 0; i < N_ROWS; i++)
    add_row (card, rows[i].name, _ (rows[i].title), -1);
  for (const GrlEstimateField *field = grl_estimate_fields; field->name; field++)
    add_row (estimates, field->name, _ (field->label), -1);
}

static gboolean
has_problem (const GrlSurge *surge, GrlSurgePart part, const char *code)
{
  for (guint i = 0; i < surge->problems->len; i++) {
    const GrlProblem *problem = surge->problems->pdata[i];
    const GrlSurgePipe *pipe = grl_surge_pipe (surge, problem->element);
    if (g_str_equal (problem->code, code) &&
        (pipe && pipe->pipework) == (part == GRL_SURGE_PIPEWORK))
      return TRUE;
  }
  return FALSE;
}

/* Whether the run may have missed an extreme. */
static gboolean
is_unfinished (const GrlSurge *surge)
{
  return surge->restless != GRL_NO_KEY || surge->overrun ||
         has_problem (surge, GRL_SURGE_MAINS, "lumped-pipe") ||
         has_problem (surge, GRL_SURGE_MAINS, "instant-valve");
}

static GrlTone
low_tone (const GrlSurge *surge, GrlSurgePart part)
{
  /* Suction that draws no verdict, as beside an intake of unknown depth, is still not good. */
  gboolean below = grl_surge_plain_pressure (surge->parts[part].lowest.pressure) < 0;

  return has_problem (surge, part, "cavitation")                        ? GRL_TONE_DANGER
         : has_problem (surge, part, "subatmospheric")                  ? GRL_TONE_WARNING
         : below || is_unfinished (surge) || part == GRL_SURGE_PIPEWORK ? GRL_TONE_PLAIN
                                                                        : GRL_TONE_GOOD;
}

/* A slam that is only estimated comes on top of the highest pressure. */
static gboolean
may_slam (const GrlSurge *surge)
{
  for (guint i = 0; i < surge->problems->len; i++) {
    const GrlProblem *problem = surge->problems->pdata[i];
    if (problem->severity != GRL_SEVERITY_HINT && g_str_has_suffix (problem->code, "-slam"))
      return TRUE;
  }
  return FALSE;
}

static GrlTone
high_tone (const GrlSurge *surge)
{
  const GrlLink *pipe = grl_document_link (grl_solution_document (surge->start),
                                           surge->parts[GRL_SURGE_MAINS].highest.pipe);
  if (has_problem (surge, GRL_SURGE_MAINS, "over-rating"))
    return GRL_TONE_DANGER;

  const GrlSurgeExtremes *mains = &surge->parts[GRL_SURGE_MAINS];
  double doubt = fmax (mains->step_error, 0) * surge->largest_move *
                 grl_fluid_weight (grl_solution_fluid (surge->start));
  return mains->highest.pressure + doubt <= pipe->pipe.rating && !is_unfinished (surge) &&
                 !may_slam (surge)
             ? GRL_TONE_GOOD
             : GRL_TONE_PLAIN;
}

static void
show_number (GrlResultRow *row, const GrlUnits *units, GrlQuantity quantity, double value,
             double pinned, GrlTone tone)
{
  gtk_widget_set_visible (GTK_WIDGET (row), !isnan (value));
  grl_result_row_set_number (row, units, quantity, value, pinned, tone);
}

static void
show_mains (GtkListBox *card, const GrlSurge *surge, const GrlSurge *pinned, const GrlUnits *units)
{
  const GrlSurgeExtremes *mains = &surge->parts[GRL_SURGE_MAINS];
  const GrlSurgeExtremes *before = pinned ? &pinned->parts[GRL_SURGE_MAINS] : NULL;
  gboolean apart = grl_surge_has_pipework (surge);

  show_number (row_at (card, HIGHEST), units, GRL_QUANTITY_PRESSURE, mains->highest.pressure,
               before ? before->highest.pressure : NAN, high_tone (surge));
  show_number (row_at (card, LOWEST), units, GRL_QUANTITY_PRESSURE,
               grl_surge_plain_pressure (mains->lowest.pressure),
               before ? grl_surge_plain_pressure (before->lowest.pressure) : NAN,
               low_tone (surge, GRL_SURGE_MAINS));
  g_object_set (row_at (card, HIGHEST), "title",
                apart ? _ ("Highest in the main") : _ (rows[HIGHEST].title), NULL);
  g_object_set (row_at (card, LOWEST), "title",
                apart ? _ ("Lowest in the main") : _ (rows[LOWEST].title), NULL);

  for (Row row = HIGHEST; row <= LOWEST; row++) {
    GrlSurgeExtreme extreme = row == HIGHEST ? mains->highest : mains->lowest;
    g_autofree char *place =
        grl_surge_describe_place (surge, extreme.pipe, extreme.distance, units);
    g_autofree char *spike =
        g_strdup_printf (_ ("A spike; %s lasts"),
                         grl_show (units, GRL_QUANTITY_PRESSURE, mains->held_pressure).text);
    g_autofree char *note = g_strjoin (
        "\n", place,
        surge->restless != GRL_NO_KEY && !surge->overrun ? _ ("So far: the run is too short")
        : row == HIGHEST && has_problem (surge, GRL_SURGE_MAINS, "instant-valve")
            ? _ ("If valves move at once")
        : row == HIGHEST && !isnan (mains->held_pressure) ? spike
                                                          : NULL,
        NULL);
    grl_result_row_set_note (row_at (card, row), note);
  }
}

static void
show_pipework (GtkListBox *card, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlSurgeExtremes *part = &surge->parts[GRL_SURGE_PIPEWORK];
  g_autofree char *range = g_strdup_printf (
      _ ("%s to %s"),
      grl_show_bare (units, GRL_QUANTITY_PRESSURE, grl_surge_plain_pressure (part->lowest.pressure))
          .text,
      grl_show (units, GRL_QUANTITY_PRESSURE, part->highest.pressure).text);

  gtk_widget_set_visible (GTK_WIDGET (row_at (card, PIPEWORK)), grl_surge_has_pipework (surge));
  grl_result_row_set (row_at (card, PIPEWORK), range,
                      part->step_error <= GRL_DOUBTFUL_ERROR ? _ ("Short pipes")
                                                             : _ ("Not resolved"),
                      has_problem (surge, GRL_SURGE_PIPEWORK, "over-rating")
                          ? GRL_TONE_DANGER
                          : low_tone (surge, GRL_SURGE_PIPEWORK));
}

static void
show_reading (GrlResultRow *row, const GrlSurge *surge, const GrlSurgeReading *reading,
              const GrlSurgeReading *pinned, const GrlUnits *units)
{
  static const GrlTone tones[] = {GRL_TONE_PLAIN, GRL_TONE_WARNING, GRL_TONE_DANGER};
  const GrlElement *at =
      grl_document_element (grl_solution_document (surge->start), reading->element);
  g_autofree char *note =
      at ? g_strjoin (", ", at->id, reading->note, NULL) : g_strdup (reading->note);
  g_autofree char *value = grl_surge_reading_show (reading, units);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), reading->title);
  grl_result_row_set (row, value, note, tones[reading->severity]);
  if (pinned && isnan (reading->least))
    grl_result_row_set_number (row, units, reading->quantity, reading->value, pinned->value,
                               tones[reading->severity]);
}

static const GrlSurgeReading *
choose_reading (const GPtrArray *readings, const char *name, GrlKey selected)
{
  const GrlSurgeReading *own = grl_surge_reading_at (readings, name, selected);
  return own ? own : grl_surge_leading_reading (readings, name);
}

/* Their rows stand between the pipework and the simulated surge. Those that stay are reused. */
static void
show_readings (GtkListBox *card, const GrlSurgeResults *results)
{
  const GrlSurge *surge = results->surge, *pinned = results->pinned;
  const GrlUnits *units = results->units;
  g_autoptr (GPtrArray) readings = grl_surge_readings (surge, units);
  g_autoptr (GPtrArray) before = pinned ? grl_surge_readings (pinned, units) : g_ptr_array_new ();
  int position = position_of (card, PIPEWORK) + 1;

  for (int i = position_of (card, LARGEST) - 1; i >= position; i--) {
    GtkWidget *row = GTK_WIDGET (gtk_list_box_get_row_at_index (card, i));
    if (!choose_reading (readings, gtk_widget_get_name (row), results->selected))
      gtk_list_box_remove (card, row);
  }
  for (guint i = 0; i < readings->len; i++) {
    const GrlSurgeReading *reading = readings->pdata[i];
    if (reading != choose_reading (readings, reading->name, results->selected))
      continue;
    GrlResultRow *row = find_row (card, reading->name);
    show_reading (row ? row : add_row (card, reading->name, reading->title, position), surge,
                  reading,
                  reading->element == results->selected
                      ? grl_surge_reading_at (before, reading->name, reading->element)
                      : grl_surge_leading_reading (before, reading->name),
                  units);
    position++;
  }
}

void
grl_surge_results_show_own (GtkListBox *card, const GrlSurgeResults *results)
{
  g_autoptr (GPtrArray) readings =
      results->surge ? grl_surge_readings (results->surge, results->units) : g_ptr_array_new ();
  int count = 0;

  for (guint i = 0; i < readings->len; i++) {
    const GrlSurgeReading *reading = readings->pdata[i];
    if (reading->element != results->selected)
      continue;
    GrlResultRow *row = GRL_RESULT_ROW (gtk_list_box_get_row_at_index (card, count++));
    row = row ? row : add_row (card, "own-reading", reading->title, -1);
    show_reading (row, results->surge, reading, NULL, results->units);
    grl_result_row_set_note (row, reading->note);
  }
  for (GtkListBoxRow *spare; (spare = gtk_list_box_get_row_at_index (card, count));)
    gtk_list_box_remove (card, GTK_WIDGET (spare));
  gtk_widget_set_visible (GTK_WIDGET (card), count > 0);
}

/* A change of head, or the same as a pressure. */
static void
show_rise (GrlResultRow *row, const GrlSurgeResults *results, double head, double pinned_head)
{
  head = fabs (head) < STILL ? 0 : head;
  if (!results->pressure) {
    show_number (row, results->units, GRL_QUANTITY_HEAD, head, pinned_head, GRL_TONE_PLAIN);
    return;
  }
  const GrlSurge *before = results->pinned ? results->pinned : results->surge;
  show_number (row, results->units, GRL_QUANTITY_PRESSURE_DIFFERENCE,
               head * grl_fluid_weight (grl_solution_fluid (results->surge->start)),
               pinned_head * grl_fluid_weight (grl_solution_fluid (before->start)), GRL_TONE_PLAIN);
}

static void
show_estimates (GtkListBox *card, const GrlSurgeResults *results)
{
  GrlSurgeEstimates estimates = grl_surge_estimate (results->surge->start);

  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (card)), !isnan (estimates.wave_speed));
  for (int i = 0; grl_estimate_fields[i].name; i++) {
    const GrlEstimateField *field = &grl_estimate_fields[i];
    GrlResultRow *row = find_row (card, field->name);
    double value = grl_estimate_get (field, &estimates);
    if (field->quantity == GRL_QUANTITY_HEAD &&
        field->offset != offsetof (GrlSurgeEstimates, tank_amplitude))
      show_rise (row, results, value, NAN);
    else
      show_number (row, results->units, field->quantity, value, NAN, GRL_TONE_PLAIN);
    if (field->offset == offsetof (GrlSurgeEstimates, return_time))
      grl_result_row_set_note (row, isnan (estimates.event_time) ? "2L/a"
                                    : estimates.event_time <= estimates.return_time
                                        ? _ ("2L/a: this change is rapid")
                                        : _ ("2L/a: this change is slow"));
  }
}

void
grl_surge_results_show (GtkListBox *card, GtkListBox *estimates, const GrlSurgeResults *results)
{
  const GrlSurge *surge = results->surge, *pinned = results->pinned;
  const GrlUnits *units = results->units;

  if (!surge)
    return;
  g_autofree char *why = surge->overrun ? grl_surge_describe_overrun (surge) : NULL;
  show_number (row_at (card, UNTIL), units, GRL_QUANTITY_TIME, why ? surge->duration : NAN, NAN,
               GRL_TONE_DANGER);
  grl_result_row_set_note (row_at (card, UNTIL), why);
  show_mains (card, surge, pinned, units);
  show_pipework (card, surge, units);
  show_readings (card, results);
  show_rise (row_at (card, LARGEST), results, surge->largest_move,
             pinned ? pinned->largest_move : NAN);
  show_estimates (estimates, results);
}

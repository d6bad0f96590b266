/* A valve with no stroke time moves at once, and that may make a peak or hide one. Where one has
 * outrun a real valve, the run is made again with a typical stroke time, and the two are compared.
 */
#include "core/surge/valves.h"

#include "core/base/quantity-text.h"
#include "core/surge/solver/stroke.h"

#include <glib/gi18n-lib.h>

#define NOTABLE 0.05   /* of the surge */
#define LEAST_HEAD 0.1 /* m: a smaller difference is none */
#define EFFORT 0.15    /* nominal s, beyond which the runs are compared on a longer step */
#define MOST_NAMED 3

void
grl_surge_take_valves (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  const GrlNetwork *network = setup->network;
  double furthest = 0;

  surge->fast_valves = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  for (guint i = 0; i < network->n_nodes; i++)
    surge->nodes[i].released_volume = NAN;
  for (const GrlStroke *stroke = grid->strokes; stroke; stroke = stroke->next) {
    GrlKey key =
        stroke->relieves ? network->nodes[stroke->owner].key : network->links[stroke->owner].key;
    if (stroke->relieves)
      surge->nodes[stroke->owner].released_volume =
          stroke->passed + GRL_TIE (grid, stroke->tie)->flow * grid->step / 2;
    if (stroke->outrun > MAX (NOTABLE * surge->largest_move, LEAST_HEAD))
      g_array_insert_val (surge->fast_valves,
                          stroke->outrun > furthest ? 0 : surge->fast_valves->len, key);
    furthest = MAX (furthest, stroke->outrun);
    if (grl_stroke_hunts (stroke, surge->duration))
      grl_problems_add (
          surge->problems, "valve-hunts", GRL_SEVERITY_WARNING, key,
          surge->restless == GRL_NO_KEY && !grid->exit.kind
              ? _ ("The valve at %s is still hunting when the surge run ends, but the extremes have all but stopped growing. It is taken to move at full speed until it meets its setting, and a real one may be gentler. Try a longer stroke time.")
              : _ ("The valve at %s is still hunting when the surge run ends, and keeps the surge going. It is taken to move at full speed until it meets its setting, and a real one may be gentler. Try a longer stroke time."),
          grl_document_element (setup->document, key)->id)
          ->summary = g_strdup (_ ("Hunts in the surge"));
  }
}

static char *
name_valves (const GrlSurge *surge)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < surge->fast_valves->len && i <= MOST_NAMED; i++) {
    const GrlElement *valve = grl_document_element (grl_solution_document (surge->start),
                                                    g_array_index (surge->fast_valves, GrlKey, i));
    g_string_append_printf (text, "%s%s", i ? ", " : "", i < MOST_NAMED ? valve->id : "…");
  }
  return g_string_free (text, FALSE);
}

static guint
count_reliefs (const GrlSurge *surge)
{
  guint count = 0;
  for (guint i = 0; i < surge->fast_valves->len; i++)
    count += grl_surge_node (surge, g_array_index (surge->fast_valves, GrlKey, i)) != NULL;
  return count;
}

/* The other run's pressure. If it differs little beside the error of its grid, the difference is
 * added to that of the finer run. */
static double
carry_over (GrlSurgeExtreme fine, GrlSurgeExtreme instant, GrlSurgeExtreme other)
{
  double error = fine.pressure - instant.pressure;
  return other.pressure + (fabs (other.pressure - instant.pressure) > 3 * fabs (error) ? 0 : error);
}

/* What another run makes of the extremes that it moves, against `instant` on the same grid. NULL if
 * it moves neither. */
static char *
describe_change (const GrlSurge *surge, const GrlSurge *instant, const GrlSurge *other,
                 const GrlSurgeSetup *setup)
{
  const GrlSurgeExtremes *mains = &surge->parts[GRL_SURGE_MAINS];
  const GrlSurgeExtremes *a = &instant->parts[GRL_SURGE_MAINS], *b = &other->parts[GRL_SURGE_MAINS];
  double least = grl_fluid_weight (&setup->network->fluid) *
                 MAX (fmax (NOTABLE, mains->step_error) * surge->largest_move, LEAST_HEAD);
  double rise = b->highest.pressure - a->highest.pressure;
  double fall = a->lowest.pressure - b->lowest.pressure;
  gboolean whole = !other->overrun; /* else it may have missed an extreme */
  gboolean high = (whole ? fabs (rise) : rise) > least, low = (whole ? fabs (fall) : fall) > least;
  double pressures[] = {carry_over (mains->highest, a->highest, b->highest),
                        mains->highest.pressure, carry_over (mains->lowest, a->lowest, b->lowest),
                        mains->lowest.pressure};
  GrlText shown[G_N_ELEMENTS (pressures)];

  for (guint i = 0; i < G_N_ELEMENTS (pressures); i++)
    shown[i] = grl_show (&setup->units, GRL_QUANTITY_PRESSURE, pressures[i]);
  if (high && low)
    return g_strdup_printf (
        _ ("the highest pressure would be %s, not %s, and the lowest %s, not %s"), shown[0].text,
        shown[1].text, shown[2].text, shown[3].text);
  if (high)
    return g_strdup_printf (_ ("the highest pressure would be %s, not %s"), shown[0].text,
                            shown[1].text);
  return low ? g_strdup_printf (_ ("the lowest pressure would be %s, not %s"), shown[2].text,
                                shown[3].text)
             : NULL;
}

/* Either change may be NULL. */
static void
report (GrlSurge *surge, const GrlUnits *units, const char *lagging, const char *held)
{
  guint count = surge->fast_valves->len, reliefs = count_reliefs (surge);
  GrlText control = grl_show (units, GRL_QUANTITY_TIME, GRL_TYPICAL_CONTROL_STROKE);
  GrlText relief = grl_show (units, GRL_QUANTITY_TIME, GRL_TYPICAL_RELIEF_STROKE);
  g_autofree char *names = name_valves (surge);
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (
      text,
      g_dngettext (GETTEXT_PACKAGE,
                   "The valve at %s moves faster than a real one could. Give its stroke time.",
                   "The valves at %s move faster than real ones could. Give their stroke times.",
                   count),
      names);
  if (lagging) {
    g_string_append_c (text, ' ');
    if (reliefs > 0 && reliefs < count)
      g_string_append_printf (text,
                              _ ("With a typical stroke time of %s, or %s for a relief valve, %s."),
                              control.text, relief.text, lagging);
    else
      g_string_append_printf (text, _ ("With a typical stroke time of %s, %s."),
                              reliefs ? relief.text : control.text, lagging);
  }
  if (held) {
    g_string_append_c (text, ' ');
    g_string_append_printf (text, _ ("If held still, %s."), held);
  }
  grl_problems_add (surge->problems, "instant-valve", GRL_SEVERITY_WARNING,
                    g_array_index (surge->fast_valves, GrlKey, 0), "%s", text->str)
      ->summary = g_strdup (_ ("The surge depends on its stroke time"));
}

static gboolean
hunts (const GrlSurge *surge)
{
  for (guint i = 0; i < surge->problems->len; i++)
    if (g_str_equal (((const GrlProblem *) surge->problems->pdata[i])->code, "valve-hunts"))
      return TRUE;
  return FALSE;
}

/* A control valve that lags may hunt, and so match the instant one by chance. Then it is also held.
 */
static void
compare (GrlSurge *surge, const GrlSurge *instant, GrlSurgePass pass, const GrlSurgeOptions *bare)
{
  GrlSurgeSetup slowed = *pass.setup;

  slowed.lagging_valves = surge->fast_valves;
  pass.setup = &slowed;
  g_autoptr (GrlSurge) lagging = grl_surge_run_pass (&pass, bare, NULL, NULL);
  if (!lagging) {
    grl_surge_report_instant_valves (surge, surge->problems);
    return;
  }

  g_autofree char *if_lagging = describe_change (surge, instant, lagging, &slowed), *if_held = NULL;
  if ((if_lagging || hunts (lagging)) && count_reliefs (surge) < surge->fast_valves->len) {
    slowed.holds_valves = TRUE;
    g_autoptr (GrlSurge) held = grl_surge_run_pass (&pass, bare, NULL, NULL);
    if_held = held ? describe_change (surge, instant, held, &slowed) : NULL;
  }
  if (if_lagging || if_held)
    report (surge, &slowed.units, if_lagging, if_held);
}

gboolean
grl_surge_doubt_valves (GrlSurge *surge, GrlSurgePass pass, const GrlSurgeOptions *options,
                        GError **error)
{
  const GrlSurgeSetup *setup = pass.setup;
  GrlSurgeOptions bare = {
      .cancellable = options->cancellable, .max_samples = 1, .sweep = options->sweep};

  if (!options->doubts_valves || surge->fast_valves->len == 0)
    return TRUE;
  if (options->draft) {
    surge->cut_short = TRUE;
    return TRUE;
  }

  /* A longer step takes two runs, so it must be much longer. */
  double step = surge->time_step, longer = step;
  while (grl_surge_work (setup, longer, surge->duration) > EFFORT &&
         longer < 4 * MAX (step, pass.plan->coarsest))
    longer *= 2;
  pass.step = longer > 2 * step ? grl_surge_fit_step (setup, GRL_SURGE_MAINS, longer) : step;
  pass.duration = surge->duration;
  pass.longest = 0;

  g_autoptr (GrlSurge) instant = NULL;
  if (pass.step != step || !isnan (surge->pipework_step))
    instant = grl_surge_run_pass (&pass, &bare, NULL, NULL);
  if (!instant)
    pass.step = step;
  compare (surge, instant ? instant : surge, pass, &bare);
  return !g_cancellable_set_error_if_cancelled (options->cancellable, error);
}

void
grl_surge_report_instant_valves (const GrlSurge *surge, GPtrArray *problems)
{
  if (surge->fast_valves->len == 0)
    return;
  g_autofree char *names = name_valves (surge);
  grl_problems_add (
      problems, "assumed-value", GRL_SEVERITY_WARNING,
      g_array_index (surge->fast_valves, GrlKey, 0),
      g_dngettext (
          GETTEXT_PACKAGE,
          "This answer rests on the valve at %s moving at once, which no real one does. Give its stroke time.",
          "This answer rests on the valves at %s moving at once, which no real ones do. Give their stroke times.",
          surge->fast_valves->len),
      names);
}

void
grl_surge_read_releases (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    if (surge->nodes[i].released_volume > 0)
      grl_surge_readings_add (readings, "released-volume", _ ("Volume let out"),
                              grl_document_node_at (document, i)->key, GRL_QUANTITY_VOLUME,
                              surge->nodes[i].released_volume);
}

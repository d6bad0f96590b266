/* From the straight runs to the meter and back, and their forces in words. */
#include "core/surge/straight-runs.h"

#include "core/base/quantity-text.h"
#include "core/surge/chainage.h"

#include <glib/gi18n-lib.h>

#define RUN(forces, index) (&g_array_index ((forces)->runs, GrlStraightRun, index))

void
grl_surge_forces_free (GrlSurgeForces *forces)
{
  g_array_unref (forces->runs);
  g_array_unref (forces->parts);
  g_free (forces);
}

GrlForceMeter *
grl_surge_forces_start (const GrlSurgeForces *forces, const GrlSurgeSetup *setup,
                        const GrlGrid *grid)
{
  GrlForceMeter *meter = grl_force_meter_new (grid);
  g_autofree GrlForcePart *parts = g_new (GrlForcePart, forces->parts->len);

  for (guint i = 0; i < forces->parts->len; i++) {
    const GrlRunPart *part = &g_array_index (forces->parts, GrlRunPart, i);
    guint link = grl_document_index (setup->document, part->pipe);
    double length = grl_document_link_at (setup->document, link)->pipe.length;
    parts[i] = (GrlForcePart){link, part->from / length, part->to / length, setup->travel[link],
                              grl_fluid_weight (&setup->network->fluid) *
                                  setup->network->links[link].area};
  }
  for (guint i = 0; i < forces->runs->len; i++)
    grl_force_meter_add_run (meter, parts + RUN (forces, i)->first_part, RUN (forces, i)->n_parts);
  return meter;
}

static void
set_force (GrlStraightRun *run, GrlForcePeak resolved, GrlForcePeak front)
{
  run->resolved_force = resolved.force;
  run->resolved_time = resolved.time;
  run->at_most = front.force > resolved.force;
  run->force = run->at_most ? front.force : resolved.force;
  run->time = run->at_most ? front.time : resolved.time;
}

void
grl_surge_forces_take (GrlSurgeForces *forces, const GrlForceMeter *meter)
{
  for (guint i = 0; i < forces->runs->len; i++) {
    GrlForcePeak resolved, front;
    grl_force_meter_read (meter, i, &resolved, &front);
    set_force (RUN (forces, i), resolved, front);
  }
}

/* A front that was sharp to the coarser grid is left to the finer, if that saw it. */
void
grl_surge_forces_widen (GrlSurge *surge, const GrlSurge *close)
{
  for (guint i = 0; surge->forces && i < surge->forces->runs->len; i++) {
    GrlStraightRun *run = RUN (surge->forces, i);
    const GrlStraightRun *fine = RUN (close->forces, i);
    const GrlStraightRun *larger = fine->resolved_force > run->resolved_force ? fine : run;
    gboolean later = run->at_most && run->time > close->duration && run->force > fine->force;

    set_force (run, (GrlForcePeak){larger->resolved_force, larger->resolved_time},
               later ? (GrlForcePeak){run->force, run->time}
                     : (GrlForcePeak){fine->force, fine->time});
  }
}

static int
compare_places (gconstpointer first, gconstpointer second)
{
  const GrlPipeForce *a = first, *b = second;
  return a->link != b->link ? (int) a->link - (int) b->link
                            : grl_compare_numbers (&a->from, &b->from);
}

GArray *
grl_surge_forces_by_pipe (const GrlSurge *surge)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  GArray *list = g_array_new (FALSE, FALSE, sizeof (GrlPipeForce));

  for (guint i = 0; surge->forces && i < surge->forces->runs->len; i++) {
    const GrlStraightRun *run = RUN (surge->forces, i);
    for (guint k = 0; k < run->n_parts; k++) {
      const GrlRunPart *part = grl_straight_run_parts (surge->forces, run) + k;
      GrlPipeForce force = {grl_document_index (document, part->pipe), MIN (part->from, part->to),
                            MAX (part->from, part->to), run};
      g_array_append_val (list, force);
    }
  }
  g_array_sort (list, compare_places);
  return list;
}

/* Where a run is, from its upstream end if all of it is on the main. */
typedef struct {
  const GrlLink *first, *last;
  double from, to; /* chainages, or else distances along those two pipes */
  gboolean on_main;
} Place;

static Place
place_run (const GrlSurge *surge, const GrlStraightRun *run)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  const GrlRunPart *first = grl_straight_run_parts (surge->forces, run),
                   *last = first + run->n_parts - 1;
  const GrlLink *a = grl_document_link (document, first->pipe),
                *b = grl_document_link (document, last->pipe);
  double from = grl_chainage (surge->main, first->pipe, first->from);
  double to = grl_chainage (surge->main, last->pipe, last->to);

  if (isnan (from + to))
    return (Place){a, b, first->from, last->to};
  return from < to ? (Place){a, b, from, to, TRUE} : (Place){b, a, to, from, TRUE};
}

static char *
name_pipes (Place place)
{
  return place.first == place.last
             ? g_strdup (place.first->id)
             : g_strdup_printf (_ ("%s to %s"), place.first->id, place.last->id);
}

static int
compare_forces (gconstpointer a, gconstpointer b)
{
  return grl_compare_numbers (&(*(GrlStraightRun *const *) b)->force,
                              &(*(GrlStraightRun *const *) a)->force);
}

/* Up to `most` runs, the largest force first; or none if that is zero. */
static GPtrArray *
list_largest (const GrlSurge *surge, guint most)
{
  GPtrArray *runs = g_ptr_array_new ();
  gboolean any = FALSE;

  for (guint i = 0; surge->forces && i < surge->forces->runs->len; i++) {
    g_ptr_array_add (runs, RUN (surge->forces, i));
    any |= RUN (surge->forces, i)->force > 0;
  }
  g_ptr_array_sort (runs, compare_forces);
  g_ptr_array_set_size (runs, any ? (int) MIN (runs->len, most) : 0);
  return runs;
}

GrlSheet *
grl_surge_forces_sheet (const GrlSurge *surge, const GrlUnits *units, guint most)
{
  g_autoptr (GPtrArray) runs = list_largest (surge, most);
  gboolean off_main = FALSE, bounded = FALSE;
  if (runs->len == 0)
    return NULL;
  for (guint i = 0; i < runs->len; i++) {
    off_main |= !place_run (surge, runs->pdata[i]).on_main;
    bounded |= ((const GrlStraightRun *) runs->pdata[i])->at_most;
  }

  GrlSheet *sheet = grl_sheet_new (units);
  grl_sheet_add_column (sheet, _ ("Pipe"), GRL_QUANTITY_NUMBER);
  if (off_main)
    grl_sheet_add_column (sheet, _ ("Measured along"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, off_main ? _ ("From") : _ ("From chainage"), GRL_QUANTITY_LENGTH);
  grl_sheet_add_column (sheet, _ ("To"), GRL_QUANTITY_LENGTH);
  grl_sheet_add_column (sheet, _ ("Length"), GRL_QUANTITY_LENGTH);
  grl_sheet_add_column (sheet, _ ("Force"), GRL_QUANTITY_FORCE);
  grl_sheet_add_column (sheet, _ ("Time"), GRL_QUANTITY_TIME);
  if (bounded)
    grl_sheet_add_column (sheet, _ ("Note"), GRL_QUANTITY_NUMBER);
  for (guint i = 0; i < runs->len; i++) {
    const GrlStraightRun *run = runs->pdata[i];
    Place place = place_run (surge, run);
    g_autofree char *pipes = name_pipes (place);
    grl_sheet_add_text (sheet, pipes);
    if (off_main)
      grl_sheet_add_text (sheet, place.on_main               ? _ ("The main")
                                 : place.first == place.last ? _ ("The pipe")
                                                             : _ ("Each pipe"));
    grl_sheet_add_number (sheet, place.from);
    grl_sheet_add_number (sheet, place.to);
    grl_sheet_add_number (sheet, run->length);
    grl_sheet_add_number (sheet, run->force);
    grl_sheet_add_number (sheet, run->time);
    if (bounded)
      grl_sheet_add_text (sheet, run->at_most ? _ ("Sharp front") : "");
  }
  return sheet;
}

static gboolean
has_ideal_slam (const GrlSurge *surge)
{
  for (guint i = 0; i < grl_document_n_links (grl_solution_document (surge->start)); i++)
    if (surge->checks[i].likely_slam > 0)
      return TRUE;
  return FALSE;
}

static void
add_sentence (GString *text, const char *sentence)
{
  g_string_append_printf (text, " %s", sentence);
}

char *
grl_surge_explain_forces (const GrlSurge *surge, guint most)
{
  g_autoptr (GPtrArray) runs = list_largest (surge, most);
  GString *text = g_string_new (_ (
      "Each force acts along a straight run, either way. It is in addition to the steady thrust at the bends, and has no dynamic load factor."));
  gboolean bounded = FALSE;

  add_sentence (
      text,
      _ ("A run ends at a bend fitting, a kink of the profile, a branch or a pump, and goes on through other junctions and valves."));
  add_sentence (text, grl_document_settings (grl_solution_document (surge->start))->view.to_scale
                          ? _ ("It also ends where the plan turns.")
                      : surge->forces->has_bends
                          ? _ ("The plan is not to scale, so its corners are not counted.")
                          : _ ("No bends are given, so each pipe is taken as straight."));
  for (guint i = 0; i < runs->len; i++)
    bounded |= ((const GrlStraightRun *) runs->pdata[i])->at_most;
  if (bounded)
    add_sentence (
        text,
        _ ("A sharp front passed within two time steps, and is taken to act in full on a straight run that is shorter than the front. A shorter step may show less."));
  if (has_ideal_slam (surge))
    add_sentence (
        text, _ ("The forces leave out the slam of a check valve that is taken to shut at once."));
  if (surge->parted)
    add_sentence (text, _ ("The column parts, so the forces from its collapse are only rough."));
  if (surge->overrun || surge->restless != GRL_NO_KEY)
    add_sentence (text, _ ("Larger forces may come after the surge run ends."));
  if (surge->forces->partial) {
    g_autofree char *where = g_strdup_printf (
        _ ("In a network of this size the forces are only found along the main and in the %d or so pipes nearest to the events. The command’s --all-forces finds the rest."),
        GRL_NEAREST_FORCES);
    add_sentence (text, where);
  }
  if (runs->len < surge->forces->runs->len) {
    g_autofree char *count = g_strdup_printf (_ ("These are the largest %u of %u."), runs->len,
                                              surge->forces->runs->len);
    add_sentence (text, count);
  }
  return g_string_free (text, FALSE);
}

void
grl_surge_read_force (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlStraightRun *largest = NULL;

  for (guint i = 0; surge->forces && i < surge->forces->runs->len; i++)
    if (RUN (surge->forces, i)->force > (largest ? largest->force : 0))
      largest = RUN (surge->forces, i);
  if (!largest)
    return;

  Place place = place_run (surge, largest);
  GrlSurgeReading *reading =
      grl_surge_readings_add (readings, GRL_FORCE_READING, _ ("Largest force"), place.first->key,
                              GRL_QUANTITY_FORCE, largest->force);
  GrlText from = grl_show (units, GRL_QUANTITY_LENGTH, place.from);
  GrlText to = grl_show (units, GRL_QUANTITY_LENGTH, place.to);
  reading->note = place.on_main ? g_strdup_printf (_ ("from chainage %s to %s"), from.text, to.text)
                  : place.first == place.last
                      ? g_strdup_printf (_ ("from %s to %s along it"), from.text, to.text)
                      : g_strdup_printf (_ ("and on into %s"), place.last->id);
}

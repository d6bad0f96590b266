/* One run on one grid: builds it, marches it, and words what went wrong. */
#include "core/surge/pass.h"

#include "core/base/quantity-text.h"
#include "core/surge/check-valves.h"
#include "core/surge/devices.h"
#include "core/surge/solver/march.h"
#include "core/surge/straight-runs.h"
#include "core/surge/tanks.h"
#include "core/surge/valves.h"
#include "core/surge/vents.h"

#include <glib/gi18n-lib.h>

#define ABSURD_WORK 100.0 /* nominal s */

static void
clear_surge (gpointer data)
{
  GrlSurge *surge = data;
  for (guint i = 0; surge->pipes && i < grl_solution_network (surge->start)->n_links; i++)
    g_free (surge->pipes[i].distance);
  for (guint i = 0; i < surge->n_traces; i++)
    for (int kind = 0; kind < GRL_N_TRACE_KINDS; kind++)
      g_free (surge->traces[i].values[kind]);
  g_free (surge->traces);
  g_free (surge->time);
  g_free (surge->frames);
  g_clear_pointer (&surge->tracks, g_array_unref);
  g_free (surge->nodes);
  g_free (surge->pipes);
  g_free (surge->checks);
  g_clear_pointer (&surge->forces, grl_surge_forces_free);
  g_clear_pointer (&surge->fast_valves, g_array_unref);
  g_ptr_array_unref (surge->problems);
  grl_path_free (surge->main);
  grl_solution_unref (surge->start);
}

void
grl_surge_unref (GrlSurge *surge)
{
  g_atomic_rc_box_release_full (surge, clear_surge);
}

static GrlSurge *
refuse (const GrlSurgeSetup *setup, double step, double duration, GError **error)
{
  g_set_error (
      error, GRL_ERROR, GRL_ERROR_INPUT,
      isnan (setup->settings->time_step)
          ? _ ("A surge run of %s in steps of %s is too large. Shorten the duration (surge.duration), or give a longer time step (surge.time_step).")
          : _ ("A surge run of %s in steps of %s is too large. Lengthen the time step (surge.time_step), or shorten the duration (surge.duration)."),
      grl_show (&setup->units, GRL_QUANTITY_TIME, duration).text,
      grl_show (&setup->units, GRL_QUANTITY_TIME, step).text);
  return NULL;
}

/* The nominal time that the bands of its clusters add to each step. */
static double
band_work (const GrlGrid *grid)
{
  double work = 0;
  for (guint i = 0; i < grid->clusters->len; i++) {
    const GrlCluster *cluster = &g_array_index (grid->clusters, GrlCluster, i);
    work += 1e-9 * cluster->n_joints * cluster->band * cluster->band;
  }
  return work;
}

/* Friction is explicit, so a reach must take less than the whole of a change in flow: 2 R |Q| ≤ B.
 */
static gboolean
check_friction (const GrlGrid *grid, const GrlSurgeSetup *setup, GError **error)
{
  for (guint i = 0; i < grid->n_links; i++) {
    if (grid->links[i].reaches == 0)
      continue;
    const GrlSpan *span = GRL_SPAN (grid, grid->links[i].first_span);
    if (span->law.linear + 2 * span->law.square * fabs (span->steady_flow) / span->admittance <= 1)
      continue;
    g_set_error (
        error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("The friction in %s makes a surge run unstable at a time step of %s. Shorten surge.time_step."),
        grl_document_link_at (setup->document, i)->id,
        grl_show (&setup->units, GRL_QUANTITY_TIME, grid->step).text);
    return FALSE;
  }
  return TRUE;
}

static void
watch_node (GrlRecorder *recorder, GrlSurgeTrace *trace, const GrlNode *node, guint index)
{
  const GrlChamber *chamber = grl_grid_device_joint (recorder->grid, index)->storage.chamber;

  grl_recorder_watch (recorder, &GRL_JOINT (recorder->grid, index)->head, &trace->head);
  if (chamber && grl_node_device (node))
    grl_recorder_watch (recorder, &chamber->reading,
                        grl_surge_device (node)->has_level ? &trace->level : &trace->gas_volume);
}

static void
watch_link (GrlRecorder *recorder, GrlSurgeTrace *trace, const GrlLink *element, guint index)
{
  static const double nothing = 0;
  const GrlGrid *grid = recorder->grid;
  const GrlGridLink *link = &grid->links[index];
  double share =
      element->kind == GRL_KIND_PIPE ? trace->probe.distance / element->pipe.length : NAN;

  if (link->reaches > 0 && !isnan (share)) {
    grl_recorder_watch_point (recorder, index, (guint) round (CLAMP (share, 0, 1) * link->reaches),
                              &trace->head, &trace->flow);
    return;
  }

  const GrlTie *tie = link->tie >= 0 ? GRL_TIE (grid, link->tie) : NULL;
  if (link->reaches)
    grl_recorder_watch_flow (recorder, GRL_SPAN (grid, link->first_span), &trace->flow);
  else
    grl_recorder_watch (recorder, tie ? &tie->flow : &nothing, &trace->flow);
  if (grl_kind_info (element->kind)->event == GRL_EVENT_SPEED)
    grl_recorder_watch (recorder, tie ? &tie->rotor->speed : &nothing, &trace->speed);
  if (!isnan (share))
    grl_recorder_watch (recorder, &GRL_JOINT (grid, share < 0.5 ? link->from : link->to)->head,
                        &trace->head);
}

static void
watch_probes (GrlRecorder *recorder, GrlSurge *surge, const GrlSurgeOptions *options)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  surge->n_traces = options->n_probes;
  surge->traces = g_new0 (GrlSurgeTrace, options->n_probes);
  for (guint i = 0; i < options->n_probes; i++) {
    const GrlNode *node = grl_document_node (document, options->probes[i].key);
    const GrlLink *link = grl_document_link (document, options->probes[i].key);
    surge->traces[i].probe = options->probes[i];
    if (node)
      watch_node (recorder, &surge->traces[i], node, grl_document_index (document, node->key));
    else if (link)
      watch_link (recorder, &surge->traces[i], link, grl_document_index (document, link->key));
  }
}

static void
report_unstable (const GrlSurgeSetup *setup, GrlMarchEnd end, GError **error)
{
  GrlText when = grl_show (&setup->units, GRL_QUANTITY_TIME, end.duration);

  if (end.node >= 0)
    g_set_error (
        error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("The surge run went unstable at %s within %s, so it has no results. Check that the flow there has somewhere to go, or shorten surge.time_step."),
        grl_document_node_at (setup->document, end.node)->id, when.text);
  else
    g_set_error (
        error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("The surge run went unstable within %s, so it has no results. Shorten surge.time_step."),
        when.text);
}

static GrlSurge *
new_surge (const GrlSurgeSetup *setup)
{
  GrlSurge *surge = g_atomic_rc_box_new0 (GrlSurge);

  surge->start = grl_solution_ref (setup->solution);
  surge->main = grl_path_copy (setup->main);
  surge->problems = grl_problems_new ();
  return surge;
}

typedef struct {
  const GrlSurgeSetup *setup;
  const GrlSurgeOptions *options;
} Trial;

static gboolean
has_failed (const GrlGrid *grid, gpointer data)
{
  const Trial *trial = data;
  g_autoptr (GrlSurge) so_far = new_surge (trial->setup);

  grl_surge_take_envelope (so_far, trial->setup, grid);
  grl_surge_mark_suction (so_far, trial->setup);
  return trial->options->has_failed (so_far, trial->options->failure_data);
}

/* Gives all but the envelope and the problems. */
static GrlSurge *
march (GrlGrid *grid, const GrlSurgePass *pass, const GrlSurgeOptions *options, GError **error)
{
  g_autoptr (GrlSurge) surge = new_surge (pass->setup);
  g_auto (GrlRecorder) recorder =
      grl_recorder_make (grid, options->max_samples, options->max_frames, options->n_probes);

  watch_probes (&recorder, surge, options);
  grl_surge_film (&recorder, surge);
  surge->forces = options->forces
                      ? grl_surge_find_straight_runs (pass->setup, surge->main, options->all_forces)
                      : NULL;
  g_autoptr (GrlForceMeter) meter =
      surge->forces ? grl_surge_forces_start (surge->forces, pass->setup, grid) : NULL;
  GrlMarchEnd end = grl_grid_march (
      grid, &recorder,
      &(GrlMarchOptions){pass->duration, pass->longest, options->sweep, options->progress,
                         options->progress_data, options->cancellable, options->one_thread,
                         options->has_failed ? has_failed : NULL, &(Trial){pass->setup, options},
                         .forces = meter});
  if (!end.finished) {
    if (!g_cancellable_set_error_if_cancelled (options->cancellable, error))
      report_unstable (pass->setup, end, error);
    return NULL;
  }

  if (meter)
    grl_surge_forces_take (surge->forces, meter);
  surge->time_step = pass->step;
  surge->pipework_step = NAN;
  for (int i = 0; i < GRL_N_SURGE_PARTS; i++)
    surge->parts[i].step_error = NAN;
  surge->duration = end.duration;
  surge->hold_time = end.hold_time;
  surge->parted = end.parted;
  surge->restless = end.node >= 0 ? pass->setup->network->nodes[end.node].key : GRL_NO_KEY;
  surge->n_times = recorder.n_times;
  surge->time = g_steal_pointer (&recorder.time);
  surge->n_frames = recorder.n_frames;
  surge->frame_size = recorder.frame_size;
  surge->frame_interval = recorder.frame_interval;
  surge->frames = g_steal_pointer (&recorder.frames);
  return g_steal_pointer (&surge);
}

GrlSurge *
grl_surge_run_pass (const GrlSurgePass *pass, const GrlSurgeOptions *options, GrlJolt *jolt,
                    GError **error)
{
  const GrlSurgeSetup *setup = pass->setup;
  if (!(grl_surge_work (setup, pass->step, pass->duration) <= ABSURD_WORK &&
        setup->total_travel / pass->step <= GRL_ABSURD_POINTS))
    return refuse (setup, pass->step, pass->duration, error);

  g_autoptr (GPtrArray) problems = grl_problems_new ();
  g_autoptr (GrlGrid) grid =
      grl_grid_new (pass->plan, pass->step, setup->network->n_nodes, setup->network->n_links);
  grl_surge_build_grid (&(GrlGridBuilder){grid, setup, pass->lumps_pipework, problems});
  if (band_work (grid) * pass->duration / pass->step > ABSURD_WORK)
    return refuse (setup, pass->step, pass->duration, error);

  GrlSurge *surge = check_friction (grid, setup, error) ? march (grid, pass, options, error) : NULL;
  if (!surge)
    return NULL;
  grl_surge_take_envelope (surge, setup, grid);
  grl_surge_take_valves (surge, setup, grid);
  grl_surge_check_devices_and_pumps (surge, setup, grid);
  grl_surge_check_tanks (surge, setup, grid);
  grl_surge_take_checks (surge, setup, grid);
  grl_surge_report_restarts (surge, setup, grid);
  grl_grid_leave (grid, grl_surge_find_filling (grid, surge->duration));
  grl_surge_report_overrun (surge, setup, grid->exit);
  grl_surge_check_air (surge, setup, grid);
  grl_surge_check_demands (surge, setup, grid);
  grl_problems_add_all (surge->problems, problems);
  if (jolt)
    *jolt = grid->jolt;
  return surge;
}

#include "core/study/sizing/protection.h"

#include "core/model/address.h"
#include "core/model/assumed.h"
#include "core/model/new-values.h"
#include "core/results/solved-network.h"
#include "core/surge/devices.h"
#include "core/surge/line.h"

#define STILL 0.1 /* m/s: a slower main is sized for the usual velocity */
#define USUAL_VELOCITY 1.0

/* Rounds to two figures. A size that was given stays, and so does the typical one if the field
 * refuses this. */
static void
set_size (GrlDocument *document, GrlKey junction, const char *path, double size)
{
  const GrlField *field = grl_document_field (document, junction, path, NULL, NULL);
  double rounded =
      grl_round_quantity (grl_document_shown_units (document), field->quantity, size, 2);

  if (grl_is_assumed (grl_document_node (document, junction), path) &&
      grl_document_set_number (document, junction, path, rounded, NULL, NULL))
    grl_set_assumed (grl_document_edit (document, junction), path, TRUE);
}

/* The pressure at the junction from the head at the end of a line. */
static double
pressure_from (const GrlSolution *solution, GrlKey junction, GrlSurgeLine line)
{
  return grl_solution_pressure (solution, junction) +
         grl_fluid_weight (grl_solution_fluid (solution)) *
             (grl_solution_head (solution, line.end) - grl_solution_head (solution, junction));
}

static void
size_device (GrlDocument *document, const GrlSolution *solution, GrlKey junction)
{
  const GrlNode *node = grl_document_node (document, junction);
  double pressure = grl_solution_pressure (solution, junction);
  if (isnan (pressure))
    return;
  GrlSurgeLine line = grl_surge_line_at (solution, junction);
  const GrlLink *pipe = grl_document_link (grl_solution_document (solution), line.first_pipe);
  if (!pipe)
    return;

  GrlSurgeLine before = grl_surge_line_beside (solution, junction, FALSE);
  GrlSurgeLine beyond = grl_surge_line_beside (solution, junction, TRUE);
  double area = grl_link_area (pipe), flow = fabs (grl_solution_flow (solution, pipe->key));
  GrlDeviceSite site = {sqrt (area / (G_PI / 4)),
                        flow > STILL * area ? flow : USUAL_VELOCITY * area,
                        line.inertance,
                        pressure,
                        pressure,
                        pressure,
                        beyond.inertance,
                        grl_solution_fluid (solution)};
  site.most_rest = fmax (pressure, pressure_from (solution, junction, before));
  /* The fall through a valve or to an outlet, at the end of a main, stops with the flow. */
  if (beyond.inertance >= before.inertance / 10)
    site.least_rest = fmin (pressure, pressure_from (solution, junction, beyond));

  const char *path = grl_device_info (grl_node_device (node))->size_field;
  GrlFirstSize first = grl_surge_device (node)->first_size (&site);
  set_size (document, junction, path, first.size);
  if (first.other_field)
    set_size (document, junction, first.other_field, first.other);
}

void
grl_surge_protect (GrlDocument *document, const GrlSolution *solution, GrlKey junction,
                   GrlDeviceType type)
{
  g_autoptr (GrlSolution) fresh = NULL;
  GrlNode *blank = grl_record_new (GRL_KIND_JUNCTION);

  ((GrlNode *) grl_document_edit (document, junction))->junction.device = blank->junction.device;
  grl_record_free (blank);
  grl_document_set_number (document, junction, "device.type", type, NULL, NULL);
  if (type == GRL_DEVICE_NONE)
    return;
  if (!grl_document_node (grl_solution_document (solution), junction))
    fresh = grl_solve_like (document, solution, NULL, NULL, NULL);
  size_device (document, fresh ? fresh : solution, junction);
}

void
grl_surge_size_new_devices (GrlDocument *document, const GrlDocument *before)
{
  g_autoptr (GrlSolution) solution = NULL;

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if (grl_node_device (node) == GRL_DEVICE_NONE || !grl_has_assumed (node) ||
        grl_node_device (node) == grl_node_device (grl_document_node (before, node->key)))
      continue;
    if (!solution)
      solution = grl_solve (document, NULL, NULL, NULL);
    size_device (document, solution, node->key);
  }
}

#include "core/steady/schedule.h"

#define LEAK_DISCHARGE_COEFFICIENT 0.6

/* EPANET rounds 8/(π² g) to 0.02517 s²/ft. */
#define EPANET_MINOR_LOSS_RATIO (0.02517 * G_PI * G_PI * 32.2 / 8)

/* A depth or a threshold that was typed in other units may miss its equal by this much. */
#define LEVEL_ROUNDING 1e-9

static void
compile_node (GrlNetwork *network, const GrlNode *node, guint index)
{
  GrlNetworkNode *compiled = &network->parts->nodes[index];

  *compiled = (GrlNetworkNode){
      .kind = node->kind,
      .key = node->key,
      .elevation = node->elevation,
      .min_head = -INFINITY,
      .max_head = INFINITY,
  };
  network->level[index] = NAN;

  if (node->kind == GRL_KIND_JUNCTION) {
    compiled->emitter = fmax (node->junction.emitter, 0);
    network->parts->has_sinks |= compiled->emitter > 0;
  } else if (node->kind == GRL_KIND_OUTLET) {
    network->level[index] = node->elevation;
  } else if (node->kind == GRL_KIND_TANK) {
    network->level[index] = node->elevation + node->tank.depth;
    compiled->min_head = node->elevation + fmax (node->tank.min_depth, 0);
    compiled->max_head = fmin (node->elevation + node->tank.max_depth, INFINITY);
    compiled->overflow = node->tank.overflow;
  } else if (isnan (node->elevation)) {
    compiled->elevation = node->reservoir.level;
  }
}

static double
fitting_resistance (const GrlNetwork *network, double k, double diameter)
{
  return grl_resistance_minor (k, diameter, network->fluid.gravity) *
         (network->conventions == GRL_CONVENTIONS_EPANET ? EPANET_MINOR_LOSS_RATIO : 1);
}

/* A pipe's leaks are shared between those of its ends that are junctions. */
static void
add_leaks (GrlNetwork *network, const GrlPipe *pipe, const GrlNetworkLink *link)
{
  GrlNetworkNode *ends[] = {&network->parts->nodes[link->from], &network->parts->nodes[link->to]};
  double scale = LEAK_DISCHARGE_COEFFICIENT * sqrt (2 * network->fluid.gravity) * pipe->length;

  network->parts->has_sinks = TRUE;
  if (ends[0]->kind == ends[1]->kind)
    scale /= 2;
  for (guint i = 0; i < G_N_ELEMENTS (ends); i++) {
    if (ends[i]->kind != GRL_KIND_JUNCTION)
      continue;
    ends[i]->fixed_leak += scale * fmax (pipe->leak_area, 0);
    ends[i]->expanding_leak += scale * fmax (pipe->leak_expansion, 0);
  }
}

static void
compile_pipe (GrlNetwork *network, const GrlSettings *settings, const GrlLink *link,
              GrlNetworkLink *compiled)
{
  const GrlPipe *pipe = &link->pipe;

  compiled->minor = fitting_resistance (network, grl_pipe_total_k (pipe, 1), link->diameter);
  compiled->minor_reverse =
      fitting_resistance (network, grl_pipe_total_k (pipe, -1), link->diameter);
  compiled->check_valve = pipe->check_valve;
  compiled->pipe = grl_pipe_law (link, &network->fluid, settings->friction, settings->conventions);
  if (pipe->leak_area > 0 || pipe->leak_expansion > 0)
    add_leaks (network, pipe, compiled);
}

static void
compile_valve (GrlNetwork *network, const GrlLink *link, guint index)
{
  const GrlValve *valve = &link->valve;
  GrlNetworkLink *compiled = &network->parts->links[index];
  double opening = valve->opening > 0 ? valve->opening : 1;

  compiled->control = valve->control;
  compiled->valve.opening = opening;
  compiled->valve.unit_resistance =
      fitting_resistance (network, 1 / (opening * opening), link->diameter);
  compiled->minor = compiled->minor_reverse = fmax (valve->k, 0) * compiled->valve.unit_resistance;

  /* A curve that starts above no flow runs back to the origin, but EPANET extends it. One point is
   * a square law, but to EPANET a line. */
  g_autoptr (GArray) losses = valve->loss_curve ? g_array_copy (valve->loss_curve) : NULL;
  guint n_points = grl_points_length (losses);
  if (network->conventions == GRL_CONVENTIONS_EPANET ? n_points == 1 : n_points > 1)
    grl_points_append (&losses, 0, 0);
  compiled->valve.loss_curve = grl_curve_new (losses, GRL_FIT_LINEAR, GRL_CURVE_LOSS);

  if (grl_points_length (valve->travel_curve) > 0) {
    g_autoptr (GArray) travel = g_array_copy (valve->travel_curve);

    grl_points_append (&travel, 0, 0);
    grl_points_append (&travel, 1, 1);
    compiled->valve.travel_curve = grl_curve_new (travel, GRL_FIT_LINEAR, GRL_CURVE_PLAIN);
  }

  if (valve->control != GRL_VALVE_MANUAL) {
    network->setting[index] = valve->setting;
    if (valve->held_open || isnan (valve->setting))
      network->mode[index] = GRL_MODE_HELD_OPEN;
  }
  if (valve->opening <= 0)
    network->mode[index] = GRL_MODE_CLOSED;
}

static void
compile_link (GrlNetwork *network, const GrlDocument *document, guint index)
{
  const GrlSettings *settings = grl_document_settings (document);
  const GrlLink *link = grl_document_link_at (document, index);
  GrlNetworkLink *compiled = &network->parts->links[index];

  compiled->kind = link->kind;
  compiled->key = link->key;
  compiled->from = grl_document_index (document, link->from);
  compiled->to = grl_document_index (document, link->to);
  compiled->area = grl_bore_area (link->diameter);
  network->mode[index] = GRL_MODE_NORMAL;
  network->setting[index] = NAN;

  if (link->kind == GRL_KIND_PIPE) {
    compile_pipe (network, settings, link, compiled);
  } else if (link->kind == GRL_KIND_VALVE) {
    compile_valve (network, link, index);
  } else if (link->kind == GRL_KIND_PUMP) {
    compiled->pump = grl_pump_law_new (&link->pump, settings);
    compiled->check_valve = link->pump.check_valve;
    network->setting[index] = link->pump.speed;
  } else {
    network->setting[index] = link->turbine.flow;
  }

  if (link->closed)
    network->mode[index] = GRL_MODE_CLOSED;
  if (link->diameter > 0 && (network->nodes[compiled->from].kind == GRL_KIND_OUTLET ||
                             network->nodes[compiled->to].kind == GRL_KIND_OUTLET))
    compiled->jet = grl_resistance_minor (1, link->diameter, network->fluid.gravity);
}

static void
compile_adjacency (GrlNetwork *network)
{
  GrlNetworkParts *parts = network->parts;
  g_autofree guint *from = g_new (guint, network->n_links);
  g_autofree guint *to = g_new (guint, network->n_links);

  for (guint i = 0; i < network->n_links; i++) {
    from[i] = network->links[i].from;
    to[i] = network->links[i].to;
  }
  network->graph = parts->graph = grl_graph_build (network->n_nodes, network->n_links, from, to);
}

static void
start_clock (GrlNetwork *network)
{
  const GArray *controls = network->parts->controls;

  grl_schedule_apply_demands (network);
  grl_schedule_apply_speeds (network);
  for (guint i = 0; i < controls->len; i++) {
    const GrlNetworkControl *control = &g_array_index (controls, GrlNetworkControl, i);

    if (grl_control_is_due (network, control, LEVEL_ROUNDING))
      grl_command_apply (network, control->link, control->command, control->setting);
  }
}

GrlNetwork *
grl_network_new (const GrlDocument *document)
{
  const GrlSettings *settings = grl_document_settings (document);
  const GrlSupply *supply = &settings->supply;
  GrlNetwork *network = g_new0 (GrlNetwork, 1);
  GrlNetworkParts *parts = g_atomic_rc_box_new0 (GrlNetworkParts);

  network->parts = parts;
  network->fluid = grl_fluid_from_settings (settings);
  network->conventions = settings->conventions;
  network->n_nodes = grl_document_n_nodes (document);
  network->n_links = parts->n_links = grl_document_n_links (document);
  network->nodes = parts->nodes = g_new (GrlNetworkNode, network->n_nodes);
  network->links = parts->links = g_new0 (GrlNetworkLink, network->n_links);
  network->level = g_new (double, network->n_nodes);
  network->demand = g_new (double, network->n_nodes);
  network->mode = g_new (guint8, network->n_links);
  network->setting = g_new (double, network->n_links);

  parts->has_sinks = parts->pressure_driven = supply->pressure_driven;
  parts->minimum_head = supply->minimum_pressure / grl_fluid_weight (&network->fluid);
  parts->required_head = supply->required_pressure / grl_fluid_weight (&network->fluid);
  parts->pressure_exponent = supply->pressure_exponent;
  parts->emitter_exponent = supply->emitter_exponent;
  parts->emitter_backflow = supply->emitter_backflow;

  for (guint i = 0; i < network->n_nodes; i++)
    compile_node (network, grl_document_node_at (document, i), i);
  for (guint i = 0; i < network->n_links; i++)
    compile_link (network, document, i);
  compile_adjacency (network);
  grl_schedule_compile (network, document);
  start_clock (network);
  return network;
}

GrlNetworkParts *
grl_network_parts_ref (GrlNetworkParts *parts)
{
  return g_atomic_rc_box_acquire (parts);
}

static void
clear_parts (gpointer data)
{
  GrlNetworkParts *parts = data;

  for (guint i = 0; i < parts->n_links; i++) {
    GrlNetworkLink *link = &parts->links[i];

    if (link->kind == GRL_KIND_PUMP) {
      grl_pump_law_free (link->pump);
    } else if (link->kind == GRL_KIND_VALVE) {
      grl_curve_free (link->valve.loss_curve);
      grl_curve_free (link->valve.travel_curve);
    }
  }
  grl_schedule_clear (parts);
  g_free (parts->nodes);
  g_free (parts->links);
  grl_graph_clear (&parts->graph);
}

void
grl_network_parts_unref (GrlNetworkParts *parts)
{
  g_atomic_rc_box_release_full (parts, clear_parts);
}

GrlNetwork *
grl_network_copy (const GrlNetwork *network)
{
  GrlNetwork *copy = g_memdup2 (network, sizeof *network);

  grl_network_parts_ref (copy->parts);
  copy->level = g_memdup2 (network->level, network->n_nodes * sizeof (double));
  copy->demand = g_memdup2 (network->demand, network->n_nodes * sizeof (double));
  copy->mode = g_memdup2 (network->mode, network->n_links);
  copy->setting = g_memdup2 (network->setting, network->n_links * sizeof (double));
  return copy;
}

void
grl_network_free (GrlNetwork *network)
{
  if (!network)
    return;
  grl_network_parts_unref (network->parts);
  g_free (network->level);
  g_free (network->demand);
  g_free (network->mode);
  g_free (network->setting);
  g_free (network);
}

void
grl_network_set_flow (GrlNetwork *network, guint link, double flow)
{
  network->mode[link] = GRL_MODE_SET_FLOW;
  network->setting[link] = flow;
}

GrlPumpLaw
grl_network_pump (const GrlNetwork *network, guint link)
{
  GrlPumpLaw law = *network->links[link].pump;

  if (network->mode[link] != GRL_MODE_SET_FLOW)
    law.speed = network->setting[link];
  return law;
}

double
grl_network_valve_resistance (const GrlNetwork *network, guint link)
{
  const GrlNetworkLink *valve = &network->links[link];
  double setting = network->setting[link];

  if (network->mode[link] != GRL_MODE_NORMAL)
    return valve->minor;
  if (valve->control == GRL_VALVE_TCV)
    return fmax (setting, 0) * valve->valve.unit_resistance;
  if (valve->control != GRL_VALVE_PCV || setting >= 1)
    return valve->minor;

  const GrlCurve *curve = valve->valve.travel_curve;
  double share = curve ? fmin (grl_curve_at (curve, setting, NULL), 1) : setting;
  return setting > 0 && share > 0 ? valve->minor / (share * share) : INFINITY;
}

static GrlLoss
valve_loss (const GrlNetwork *network, guint link, double flow)
{
  const GrlNetworkLink *valve = &network->links[link];
  double opening = valve->valve.opening;
  double slope;

  if (!valve->valve.loss_curve) {
    double resistance = grl_network_valve_resistance (network, link);

    return grl_loss_quadratic (isinf (resistance) ? valve->minor : resistance, flow);
  }

  double head = grl_curve_at (valve->valve.loss_curve, fabs (flow) / opening, &slope);
  if (head < 0)
    return (GrlLoss){0, 0};
  return (GrlLoss){flow == 0 ? 0 : copysign (head, flow), slope / opening};
}

GrlLinkLoss
grl_network_link_loss (const GrlNetwork *network, guint link, double flow)
{
  const GrlNetworkLink *compiled = &network->links[link];
  GrlLoss friction = {0}, minor;

  if (compiled->kind == GRL_KIND_PIPE) {
    friction = grl_pipe_law_loss (&compiled->pipe, flow);
    minor = grl_loss_quadratic (grl_network_minor (compiled, flow), flow);
  } else if (compiled->kind == GRL_KIND_VALVE) {
    minor = valve_loss (network, link, flow);
  } else if (compiled->kind == GRL_KIND_PUMP) {
    GrlPumpLaw law = grl_network_pump (network, link);
    double slope, head = grl_pump_law_head (&law, flow, &slope);

    return (GrlLinkLoss){.total = -head, .slope = -slope};
  } else {
    return (GrlLinkLoss){.total = NAN, .slope = NAN};
  }

  GrlLoss jet = grl_loss_quadratic (compiled->jet, flow);
  return (GrlLinkLoss){
      .total = friction.head + minor.head + jet.head,
      .slope = friction.slope + minor.slope + jet.slope,
      .friction = friction.head,
      .minor = minor.head,
      .jet = jet.head,
  };
}

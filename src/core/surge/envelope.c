/* The highest and lowest heads: from the grid to the result, and from one result to another. */
#include "core/surge/pass.h"

#include "core/surge/devices.h"
#include "core/surge/line.h"
#include "core/surge/vents.h"

#define SPIKE 0.05 /* of the surge */

typedef struct {
  double distance, steady, max, min, held;
} Station;

static Station
joint_station (const GrlGrid *grid, guint index, double distance)
{
  const GrlJoint *joint = GRL_JOINT (grid, index);
  return (Station){distance, joint->steady_head, joint->max_head, joint->min_head,
                   joint->held_head};
}

/* Appends a station, after the points of the profile that lie between it and the last. */
static void
add_station (GArray *stations, Station next, const GArray *profile, guint *vertex)
{
  for (; *vertex < grl_points_length (profile) && stations->len > 0; (*vertex)++) {
    Station last = g_array_index (stations, Station, stations->len - 1);
    double distance = grl_points_at (profile, *vertex)->x;
    double share = (distance - last.distance) / (next.distance - last.distance);
    if (distance >= next.distance)
      break;
    if (share < 1e-6 || share > 1 - 1e-6)
      continue;
    Station between = {distance, last.steady + share * (next.steady - last.steady),
                       last.max + share * (next.max - last.max),
                       last.min + share * (next.min - last.min),
                       last.held + share * (next.held - last.held)};
    g_array_append_val (stations, between);
  }
  g_array_append_val (stations, next);
}

static GArray *
list_stations (const GrlGrid *grid, guint index, const GrlPipe *pipe)
{
  const GrlGridLink *link = &grid->links[index];
  GArray *stations = g_array_sized_new (FALSE, FALSE, sizeof (Station), link->reaches + 2);
  guint vertex = 0;

  if (link->reaches == 0) {
    add_station (stations, joint_station (grid, link->from, 0), pipe->profile, &vertex);
    add_station (stations, joint_station (grid, link->to, pipe->length), pipe->profile, &vertex);
  }
  for (guint i = 0; i < link->n_spans; i++) {
    const GrlSpan *span = GRL_SPAN (grid, link->first_span + i);
    for (guint k = 0; k <= span->reaches; k++) {
      gssize point = grl_span_point (span, k);
      Station station = {pipe->length * ((double) (span->offset + k) / link->reaches),
                         grid->steady_head[point], grid->lattice.max_head[point],
                         grid->lattice.min_head[point], grid->lattice.held_head[point]};
      if (k == 0 || k == span->reaches)
        station = joint_station (grid, k ? span->to : span->from, station.distance);
      add_station (stations, station, pipe->profile, &vertex);
    }
  }
  return stations;
}

static void
take_pipe (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid, guint index)
{
  const GrlLink *link = grl_document_link_at (setup->document, index);
  g_autoptr (GArray) stations = list_stations (grid, index, &link->pipe);
  GrlSurgePipe *pipe = &surge->pipes[index];

  pipe->reaches = grid->links[index].reaches;
  pipe->frame_start = grid->links[index].frame_start;
  pipe->frame_count = grid->links[index].frame_count;
  pipe->pipework = setup->pipework[index];
  pipe->wave_speed = pipe->true_wave_speed = setup->wave_speed[index];
  if (pipe->reaches)
    pipe->wave_speed *= setup->travel[index] / (pipe->reaches * grid->step);

  pipe->count = stations->len;
  pipe->distance = g_new (double, 6 * (gsize) pipe->count);
  pipe->elevation = pipe->distance + pipe->count;
  pipe->steady_head = pipe->elevation + pipe->count;
  pipe->max_head = pipe->steady_head + pipe->count;
  pipe->min_head = pipe->max_head + pipe->count;
  pipe->held_head = pipe->min_head + pipe->count;

  for (guint i = 0; i < pipe->count; i++) {
    Station station = g_array_index (stations, Station, i);
    double elevation = grl_surge_pipe_elevation (setup->document, link, station.distance);
    double vapour = grl_surge_vapour_head (setup, elevation, station.steady);
    if (setup->settings->cavitation && station.min < vapour)
      station.min = vapour; /* at a summit between two points of the grid */
    pipe->distance[i] = station.distance;
    pipe->elevation[i] = elevation;
    pipe->steady_head[i] = station.steady;
    pipe->max_head[i] = station.max;
    pipe->min_head[i] = station.min;
    pipe->held_head[i] = station.held;
  }
  grl_surge_hold_leg (pipe, setup, grid, index);
}

void
grl_surge_take_envelope (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  surge->nodes = g_new (GrlSurgeNode, grid->n_nodes);
  surge->pipes = g_new0 (GrlSurgePipe, grid->n_links);
  for (guint i = 0; i < grid->n_nodes; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    const GrlChamber *chamber = grl_grid_device_joint (grid, i)->storage.chamber;
    GrlSurgeNode *node = &surge->nodes[i];
    *node = (GrlSurgeNode){
        joint->steady_head, joint->max_head, joint->min_head, NAN, NAN, NAN, NAN, NAN};
    if (chamber && grl_surge_device (grl_document_node_at (setup->document, i))->has_level) {
      node->max_level = chamber->most_reading;
      node->min_level = chamber->least_reading;
    } else if (chamber && grl_node_device (grl_document_node_at (setup->document, i))) {
      node->max_gas_volume = chamber->most_reading;
      node->min_gas_volume = chamber->least_reading;
      node->steady_gas_volume = chamber->first_reading;
      node->expanding = chamber->reading == chamber->most_reading;
    }
  }
  for (guint i = 0; i < grid->n_links; i++)
    if (grl_surge_carries_wave (grl_document_link_at (setup->document, i)))
      take_pipe (surge, setup, grid, i);
  grl_surge_take_air (surge, setup, grid);
  grl_surge_find_extremes (surge, setup);
}

static void
widen_pipe (GrlSurgePipe *pipe, const GrlSurgePipe *other)
{
  for (guint i = 0; i < pipe->count; i++) {
    double x = pipe->distance[i];
    double move = pipe->steady_head[i] - /* across a fitting, which the grids place apart */
                  grl_surge_interpolate (other->distance, other->steady_head, other->count, x);
    double high = move + grl_surge_interpolate (other->distance, other->max_head, other->count, x);
    double low = grl_surge_interpolate (other->distance, other->min_head, other->count, x);
    double held = grl_surge_interpolate (other->distance, other->held_head, other->count, x);
    pipe->max_head[i] = fmax (pipe->max_head[i], high);
    pipe->min_head[i] = fmin (pipe->min_head[i], low + MAX (move, 0));
    pipe->held_head[i] = fmax (pipe->held_head[i], held + move);
  }
}

void
grl_surge_widen_envelope (GrlSurge *surge, GrlSurge *other)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    GrlSurgeNode *node = &surge->nodes[i];
    node->max_head = fmax (node->max_head, other->nodes[i].max_head);
    node->min_head = fmin (node->min_head, other->nodes[i].min_head);
  }
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    GrlSurgePipe own = surge->pipes[i];
    if (own.pipework) { /* takes the finer stations */
      surge->pipes[i] = other->pipes[i];
      surge->pipes[i].frame_start = own.frame_start;
      surge->pipes[i].frame_count = own.frame_count;
      other->pipes[i] = own;
    }
    widen_pipe (&surge->pipes[i], &other->pipes[i]);
    surge->pipes[i].reverse_speed = MAX (own.reverse_speed, other->pipes[i].reverse_speed);
  }
}

static void
note_extremes (GrlSurgeExtreme *highest, GrlSurgeExtreme *lowest, GrlSurgeExtreme high,
               GrlSurgeExtreme low)
{
  if (!(high.pressure <= highest->pressure))
    *highest = high;
  if (!(low.pressure >= lowest->pressure))
    *lowest = low;
}

void
grl_surge_find_extremes (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  double weight = grl_fluid_weight (&setup->network->fluid);

  surge->highest = surge->lowest = (GrlSurgeExtreme){NAN};
  for (int i = 0; i < GRL_N_SURGE_PARTS; i++)
    surge->parts[i] = (GrlSurgeExtremes){{NAN}, {NAN}, NAN, surge->parts[i].step_error};

  for (guint link = 0; link < setup->network->n_links; link++) {
    const GrlSurgePipe *pipe = &surge->pipes[link];
    GrlSurgeExtremes *part = &surge->parts[pipe->pipework];
    GrlKey key = setup->network->links[link].key;
    for (guint i = 0; i < pipe->count && setup->travel[link] > 0; i++) {
      double elevation = pipe->elevation[i], steady = pipe->steady_head[i];
      GrlSurgeExtreme high = {weight * (pipe->max_head[i] - elevation), key, pipe->distance[i]};
      GrlSurgeExtreme low = {weight * (pipe->min_head[i] - elevation), key, pipe->distance[i]};
      note_extremes (&surge->highest, &surge->lowest, high, low);
      note_extremes (&part->highest, &part->lowest, high, low);
      part->held_pressure = fmax (part->held_pressure, weight * (pipe->held_head[i] - elevation));
      surge->largest_move =
          fmax (surge->largest_move, fmax (pipe->max_head[i] - steady, steady - pipe->min_head[i]));
    }
  }

  /* In a whole column, a brief peak that a fine grid confirms is simply a peak. */
  gboolean doubtful = surge->parted || (surge->hold_time < 4 * surge->time_step &&
                                        !(surge->parts[GRL_SURGE_MAINS].step_error <= 0.01));
  for (GrlSurgeExtremes *part = surge->parts; part < surge->parts + GRL_N_SURGE_PARTS; part++)
    if (!doubtful || part->highest.pressure - part->held_pressure <
                         SPIKE * weight * MAX (surge->largest_move, 1))
      part->held_pressure = NAN;
}

double
grl_surge_interpolate (const double *xs, const double *ys, guint count, double x)
{
  guint low = 0, high = count - 1;
  if (x <= xs[low] || x >= xs[high])
    return ys[x <= xs[low] ? low : high];
  while (high - low > 1) {
    guint middle = (low + high) / 2;
    *(xs[middle] <= x ? &low : &high) = middle;
  }
  return ys[low] + (ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low]);
}

static double
pipe_difference (const GrlSurgePipe *coarse, const GrlSurgePipe *fine)
{
  double reach = 1.01 * coarse->distance[coarse->count - 1] / MAX (coarse->reaches, 1);
  double largest = 0;
  guint first = 0;

  for (guint i = 0; i < coarse->count; i++) {
    while (fine->distance[first] < coarse->distance[i] - reach)
      first++;
    for (int side = 0; side < 2; side++) {
      const double *heads = side ? fine->max_head : fine->min_head;
      double head = side ? coarse->max_head[i] : coarse->min_head[i];
      double low = grl_surge_interpolate (fine->distance, heads, fine->count, coarse->distance[i]);
      double high = low;
      for (guint k = first; k < fine->count && fine->distance[k] <= coarse->distance[i] + reach;
           k++) {
        low = fmin (low, heads[k]);
        high = fmax (high, heads[k]);
      }
      largest = fmax (largest, fmax (head - high, low - head));
    }
  }
  return largest;
}

static double
node_difference (const GrlSurge *coarse, const GrlSurge *fine, GrlKey key)
{
  const GrlSurgeNode *a = grl_surge_node (coarse, key), *b = grl_surge_node (fine, key);
  return fmax (fabs (a->max_head - b->max_head), fabs (a->min_head - b->min_head));
}

double
grl_surge_difference (const GrlSurge *coarse, const GrlSurge *fine, GrlSurgePart part)
{
  const GrlDocument *document = grl_solution_document (fine->start);
  double largest = 0;

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    if (!fine->pipes[i].count || fine->pipes[i].pipework != (part == GRL_SURGE_PIPEWORK))
      continue;
    largest = fmax (largest, pipe_difference (&coarse->pipes[i], &fine->pipes[i]));
    largest = fmax (largest, fmax (node_difference (coarse, fine, link->from),
                                   node_difference (coarse, fine, link->to)));
  }
  return largest / MAX (fine->largest_move, 0.01);
}

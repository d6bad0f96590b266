/* Keeps the traces and the frames, in a bounded amount of memory. */
#include "core/surge/grid.h"

#include <string.h>

#define DEFAULT_SAMPLES 200000
#define MAX_TRACE_VALUES 20000000
#define MAX_FRAME_VALUES 4000000

typedef enum { READ_VALUE, READ_LEVEL, READ_GAS, READ_HEAD, READ_FLOW } Reading;

typedef struct {
  Reading reading;
  const double *value;
  const GrlJoint *joint;
  const GrlSpan *span;
  guint point;            /* within the span */
  double **samples;       /* a member of the trace */
  double highest, lowest; /* so far */
  gboolean holds_record;  /* the present sample is one of those */
} Channel;

struct GrlRecorder {
  const GrlGrid *grid;
  GrlSurge *surge;
  GArray *channels;
  gboolean looks_inside;
  guint64 max_samples, max_frames;
  guint64 steps, sample_stride, frame_stride;
  guint64 next_sample, next_frame;
  guint sample, frame;
};

/* The head and flow that a point has in this step, worked out as the sweep is about to. */
static double
peek (const GrlGrid *grid, const GrlSpan *span, guint point, gboolean started, double *flow)
{
  const GrlLattice *lattice = &grid->lattice;
  gssize i = span->first + point;
  double before = GRL_JOINT (grid, span->from)->head, after = GRL_JOINT (grid, span->to)->head;

  *flow = span->flow;
  if (!started || point == 0)
    return before + (after - before) * point / span->reaches;

  double plus = lattice->forward[i - grid->shift], minus = lattice->backward[i + grid->shift];
  if (point == span->reaches) {
    *flow = (plus - after) * span->admittance;
    return after;
  }
  *flow = (plus - minus) / 2 * span->admittance;
  if (!lattice->cavity)
    return (plus + minus) / 2;
  double excess = (plus + minus) / 2 - lattice->vapour_head[i] - lattice->cavity[i];
  return lattice->vapour_head[i] + (sqrt (excess * excess + 4 * span->law.gas) + excess) / 2;
}

/* The span that holds a pipe's point, which becomes a point of that span. */
static const GrlSpan *
locate (const GrlGrid *grid, const GrlGridLink *link, guint *point)
{
  const GrlSpan *span = GRL_SPAN (grid, link->first_span);
  while (*point > span->offset + span->reaches)
    span++;
  *point -= span->offset;
  return span;
}

static void
add_channel (GrlRecorder *recorder, double **samples, Channel channel)
{
  channel.highest = -INFINITY;
  channel.lowest = INFINITY;
  channel.samples = samples;
  g_array_append_val (recorder->channels, channel);
}

static void
watch_node (GrlRecorder *recorder, GrlSurgeTrace *trace, guint node)
{
  const GrlGrid *grid = recorder->grid;
  const GrlJoint *device = GRL_JOINT (grid, grid->device_joints[node]);

  add_channel (recorder, &trace->head, (Channel){READ_VALUE, &GRL_JOINT (grid, node)->head});
  if (device->store.type == GRL_DEVICE_SURGE_TANK)
    add_channel (recorder, &trace->level, (Channel){READ_LEVEL, .joint = device});
  else if (device->store.type != GRL_DEVICE_NONE)
    add_channel (recorder, &trace->gas_volume, (Channel){READ_GAS, .joint = device});
}

static void
watch_link (GrlRecorder *recorder, GrlSurgeTrace *trace, guint index)
{
  static const double nothing = 0;
  const GrlGrid *grid = recorder->grid;
  const GrlGridLink *link = &grid->links[index];
  const GrlLink *element = grl_document_link_at (grid->source->document, index);
  double share =
      element->kind == GRL_KIND_PIPE ? trace->probe.distance / element->pipe.length : NAN;

  if (link->reaches > 0 && !isnan (share)) {
    guint point = (guint) round (CLAMP (share, 0, 1) * link->reaches);
    const GrlSpan *span = locate (grid, link, &point);
    add_channel (recorder, &trace->head, (Channel){READ_HEAD, .span = span, .point = point});
    add_channel (recorder, &trace->flow, (Channel){READ_FLOW, .span = span, .point = point});
    recorder->looks_inside = TRUE;
    return;
  }

  const GrlTie *tie = link->tie >= 0 ? GRL_TIE (grid, link->tie) : NULL;
  const double *flow = link->reaches ? &GRL_SPAN (grid, link->first_span)->flow
                       : tie         ? &tie->flow
                                     : &nothing;
  add_channel (recorder, &trace->flow, (Channel){READ_VALUE, flow});
  if (element->kind == GRL_KIND_PUMP)
    add_channel (recorder, &trace->speed,
                 (Channel){READ_VALUE, tie ? &tie->rotor->speed : &nothing});
  if (!isnan (share)) {
    const GrlNetworkLink *ends = &grid->source->network->links[index];
    const GrlJoint *joint = GRL_JOINT (grid, share < 0.5 ? ends->from : ends->to);
    add_channel (recorder, &trace->head, (Channel){READ_VALUE, &joint->head});
  }
}

/* Frames are evenly spaced, so a longer run keeps every other one. */
static void
extend_frames (GrlRecorder *recorder)
{
  GrlSurge *surge = recorder->surge;

  while (recorder->steps / recorder->frame_stride >= recorder->max_frames) {
    recorder->frame = (recorder->frame + 1) / 2;
    recorder->frame_stride *= 2;
    for (gsize i = 1; i < recorder->frame; i++)
      memcpy (surge->frames + i * surge->frame_size, surge->frames + 2 * i * surge->frame_size,
              sizeof (float) * surge->frame_size);
  }
  recorder->next_frame = recorder->frame * recorder->frame_stride;
  surge->n_frames = recorder->steps / recorder->frame_stride + 1;
  surge->frame_interval = recorder->frame_stride * recorder->grid->step;
  surge->frames = g_renew (float, surge->frames, (gsize) surge->n_frames * surge->frame_size);
}

void
grl_recorder_extend (GrlRecorder *recorder, guint64 steps)
{
  GrlSurge *surge = recorder->surge;
  guint64 done = recorder->steps;

  recorder->steps = steps;
  recorder->sample_stride = (steps - 1) / recorder->max_samples + 1;
  recorder->next_sample = done ? done + recorder->sample_stride : 0;
  surge->n_times = MAX (surge->n_times, 1) + (steps - done - 1) / recorder->sample_stride + 1;
  surge->time = g_renew (double, surge->time, surge->n_times);
  for (guint i = 0; i < recorder->channels->len; i++) {
    double **samples = g_array_index (recorder->channels, Channel, i).samples;
    *samples = g_renew (double, *samples, surge->n_times);
  }
  if (recorder->max_frames > 1)
    extend_frames (recorder);
}

GrlRecorder *
grl_recorder_new (const GrlGrid *grid, GrlSurge *surge, const GrlSurgeOptions *options,
                  guint64 steps)
{
  GrlRecorder *recorder = g_new0 (GrlRecorder, 1);
  const GrlDocument *document = grid->source->document;
  guint64 samples = options->max_samples ? options->max_samples : DEFAULT_SAMPLES;

  *recorder = (GrlRecorder){
      grid,
      surge,
      g_array_new (FALSE, FALSE, sizeof (Channel)),
      .max_samples = MIN (samples, MAX_TRACE_VALUES / (options->n_probes + 1)),
      .max_frames = MIN (options->max_frames, MAX_FRAME_VALUES / MAX (surge->frame_size, 1) + 2),
      .next_frame = G_MAXUINT64};
  if (recorder->max_frames > 1)
    recorder->frame_stride = (steps - 1) / (recorder->max_frames - 1) + 1;

  surge->n_traces = options->n_probes;
  surge->traces = g_new0 (GrlSurgeTrace, options->n_probes);
  for (guint i = 0; i < options->n_probes; i++) {
    GrlKey key = options->probes[i].key;
    surge->traces[i].probe = options->probes[i];
    if (grl_document_node (document, key))
      watch_node (recorder, &surge->traces[i], grl_document_index (document, key));
    else if (grl_document_link (document, key))
      watch_link (recorder, &surge->traces[i], grl_document_index (document, key));
  }
  grl_recorder_extend (recorder, steps);
  return recorder;
}

void
grl_recorder_free (GrlRecorder *recorder)
{
  g_array_unref (recorder->channels);
  g_free (recorder);
}

static double
read_channel (const GrlGrid *grid, const Channel *channel, gboolean started)
{
  const GrlJoint *joint = channel->joint;
  double flow, head;

  switch (channel->reading) {
  case READ_VALUE:
    return *channel->value;
  case READ_LEVEL:
    return CLAMP (joint->head, joint->store.tank.bottom, joint->store.tank.top);
  case READ_GAS:
    return fabs (joint->store.held);
  default:
    head = peek (grid, channel->span, channel->point, started, &flow);
    return channel->reading == READ_HEAD ? head : flow;
  }
}

static void
take_frame (GrlRecorder *recorder, gboolean started)
{
  const GrlGrid *grid = recorder->grid;
  const GrlNetwork *network = grid->source->network;
  GrlSurge *surge = recorder->surge;
  float *frame = surge->frames + (gsize) recorder->frame++ * surge->frame_size;

  for (guint i = 0; i < network->n_links; i++) {
    const GrlSurgePipe *pipe = &surge->pipes[i];
    const GrlGridLink *link = &grid->links[i];
    for (guint k = 0; k < pipe->frame_count; k++) {
      double flow, head;
      if (link->reaches) {
        guint point = (guint) ((double) k * link->reaches / (pipe->frame_count - 1) + 0.5);
        const GrlSpan *span = locate (grid, link, &point);
        head = peek (grid, span, point, started, &flow);
      } else {
        head = GRL_JOINT (grid, k ? network->links[i].to : network->links[i].from)->head;
      }
      frame[pipe->frame_start + k] = (float) head;
    }
  }
}

/* Of the steps that share a sample, keeps a new extreme, or else the value furthest from the last
 * sample. So thinning a trace keeps its peaks. */
static void
keep (Channel *channel, double *sample, double value, gboolean opens)
{
  gboolean record = value > channel->highest || value < channel->lowest;
  channel->highest = MAX (channel->highest, value);
  channel->lowest = MIN (channel->lowest, value);
  if (opens || record ||
      (!channel->holds_record && fabs (value - sample[-1]) >= fabs (*sample - sample[-1]))) {
    *sample = value;
    channel->holds_record = record;
  }
}

void
grl_recorder_take (GrlRecorder *recorder, guint64 step)
{
  guint sample = recorder->sample;
  gboolean opens = step == 0 || step + recorder->sample_stride == recorder->next_sample + 1;

  for (guint i = 0; i < recorder->channels->len; i++) {
    Channel *channel = &g_array_index (recorder->channels, Channel, i);
    keep (channel, *channel->samples + sample, read_channel (recorder->grid, channel, step > 0),
          opens);
  }
  if (step == recorder->next_sample || step == recorder->steps) {
    recorder->surge->time[recorder->sample++] = step * recorder->grid->step;
    recorder->next_sample += recorder->sample_stride;
  }
  if (step == recorder->next_frame) {
    take_frame (recorder, step > 0);
    recorder->next_frame += recorder->frame_stride;
  }
}

guint64
grl_recorder_free_steps (const GrlRecorder *recorder, guint64 step)
{
  if (recorder->looks_inside)
    return 1;
  return step == recorder->next_frame ? recorder->frame_stride : recorder->next_frame - step;
}

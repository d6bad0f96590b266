/* Keeps the histories and the frames, in a bounded amount of memory. */
#include "core/surge/solver/march.h"

#include <string.h>

#define DEFAULT_SAMPLES 200000
#define MAX_TRACE_VALUES 20000000
#define MAX_FRAME_VALUES 4000000

/* A number of the grid's, or else the head or flow at a point within a span. */
typedef struct {
  double **samples;
  const double *value;
  const GrlSpan *span;
  guint point;
  gboolean is_flow;
  double highest, lowest; /* so far */
  gboolean holds_record;  /* the present sample is one of those */
} Channel;

/* What is added to a place in each frame. */
typedef struct {
  Channel source;
  guint place;
  double sign;
} Take;

double
grl_span_peek (const GrlGrid *grid, const GrlSpan *span, guint point, gboolean started,
               double *flow)
{
  const GrlLattice *lattice = &grid->lattice;
  gssize i = grl_span_point (span, point);
  double before = GRL_JOINT (grid, span->from)->head, after = GRL_JOINT (grid, span->to)->head;

  *flow = started ? grl_span_flow (grid, span) : span->steady_flow;
  if (!started || point == 0)
    return started ? before : grid->steady_head[i];

  double plus = *grl_span_forward (grid, span, point),
         minus = *grl_span_backward (grid, span, point);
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

const GrlSpan *
grl_grid_locate (const GrlGrid *grid, const GrlGridLink *link, guint *point)
{
  const GrlSpan *span = GRL_SPAN (grid, link->first_span);
  while (*point > span->offset + span->reaches)
    span++;
  *point -= span->offset;
  return span;
}

static void
add_channel (GrlRecorder *recorder, Channel channel)
{
  channel.highest = -INFINITY;
  channel.lowest = INFINITY;
  g_array_append_val (recorder->channels, channel);
}

void
grl_recorder_watch (GrlRecorder *recorder, const double *value, double **history)
{
  add_channel (recorder, (Channel){history, value});
}

void
grl_recorder_watch_flow (GrlRecorder *recorder, const GrlSpan *span, double **history)
{
  add_channel (recorder, (Channel){history, NULL, span, .is_flow = TRUE});
}

void
grl_recorder_watch_point (GrlRecorder *recorder, guint link, guint point, double **heads,
                          double **flows)
{
  const GrlGrid *grid = recorder->grid;
  g_assert (grid->links[link].reaches > 0 && point <= grid->links[link].reaches);

  const GrlSpan *span = grl_grid_locate (grid, &grid->links[link], &point);
  add_channel (recorder, (Channel){heads, NULL, span, point});
  add_channel (recorder, (Channel){flows, NULL, span, point, .is_flow = TRUE});
  recorder->looks_inside = TRUE;
}

static void
add_take (GrlRecorder *recorder, guint track, Channel source, double sign)
{
  Take take = {source, recorder->grid->frame_size + track, sign};
  recorder->frame_size = MAX (recorder->frame_size, take.place + 1);
  g_array_append_val (recorder->takes, take);
}

void
grl_recorder_film (GrlRecorder *recorder, guint track, const double *value)
{
  add_take (recorder, track, (Channel){.value = value}, 1);
}

void
grl_recorder_film_flow (GrlRecorder *recorder, guint track, guint link, double share, double sign)
{
  static const double nothing = 0;
  const GrlGrid *grid = recorder->grid;
  const GrlGridLink *along = &grid->links[link];
  Channel source = {.point = (guint) round (share * along->reaches), .is_flow = TRUE};

  if (along->reaches > 0)
    source.span = grl_grid_locate (grid, along, &source.point);
  else
    source.value = along->tie >= 0 ? &GRL_TIE (grid, along->tie)->flow : &nothing;
  add_take (recorder, track, source, sign);
}

/* Frames are evenly spaced, so a longer run keeps every other one. */
static void
extend_frames (GrlRecorder *recorder)
{
  gsize size = recorder->frame_size;

  recorder->max_frames = MIN (recorder->max_frames, MAX_FRAME_VALUES / MAX (size, 1) + 2);
  if (recorder->frame_stride == 0)
    recorder->frame_stride = (recorder->steps - 1) / (recorder->max_frames - 1) + 1;
  while (recorder->steps / recorder->frame_stride >= recorder->max_frames) {
    recorder->frame = (recorder->frame + 1) / 2;
    recorder->frame_stride *= 2;
    for (gsize i = 1; i < recorder->frame; i++)
      memcpy (recorder->frames + i * size, recorder->frames + 2 * i * size, sizeof (float) * size);
  }
  recorder->next_frame = recorder->frame * recorder->frame_stride;
  recorder->n_frames = recorder->steps / recorder->frame_stride + 1;
  recorder->frame_interval = recorder->frame_stride * recorder->grid->step;
  recorder->frames = g_renew (float, recorder->frames, recorder->n_frames *size);
}

void
grl_recorder_extend (GrlRecorder *recorder, guint64 steps)
{
  guint64 done = recorder->steps;

  recorder->steps = steps;
  recorder->sample_stride = (steps - 1) / recorder->max_samples + 1;
  recorder->next_sample = done ? done + recorder->sample_stride : 0;
  recorder->n_times = MAX (recorder->n_times, 1) + (steps - done - 1) / recorder->sample_stride + 1;
  recorder->time = g_renew (double, recorder->time, recorder->n_times);
  for (guint i = 0; i < recorder->channels->len; i++) {
    double **samples = g_array_index (recorder->channels, Channel, i).samples;
    *samples = g_renew (double, *samples, recorder->n_times);
  }
  if (recorder->max_frames > 1)
    extend_frames (recorder);
}

GrlRecorder
grl_recorder_make (const GrlGrid *grid, guint max_samples, guint max_frames, guint n_places)
{
  return (GrlRecorder){grid,
                       .channels = g_array_new (FALSE, FALSE, sizeof (Channel)),
                       .max_samples = MIN (max_samples ? max_samples : DEFAULT_SAMPLES,
                                           MAX_TRACE_VALUES / (n_places + 1)),
                       .max_frames = max_frames,
                       .frame_size = grid->frame_size,
                       .takes = g_array_new (FALSE, FALSE, sizeof (Take)),
                       .next_frame = G_MAXUINT64};
}

void
grl_recorder_clear (GrlRecorder *recorder)
{
  g_array_unref (recorder->channels);
  g_array_unref (recorder->takes);
  g_free (recorder->time);
  g_free (recorder->frames);
}

static double
read_channel (const GrlGrid *grid, const Channel *channel, gboolean started)
{
  if (channel->value)
    return *channel->value;
  double flow, head = grl_span_peek (grid, channel->span, channel->point, started, &flow);
  return channel->is_flow ? flow : head;
}

static void
take_frame (GrlRecorder *recorder, gboolean started)
{
  const GrlGrid *grid = recorder->grid;
  float *frame = recorder->frames + (gsize) recorder->frame++ * recorder->frame_size;

  memset (frame + grid->frame_size, 0, sizeof (float) * (recorder->frame_size - grid->frame_size));
  for (guint i = 0; i < recorder->takes->len; i++) {
    const Take *take = &g_array_index (recorder->takes, Take, i);
    frame[take->place] += (float) (take->sign * read_channel (grid, &take->source, started));
  }
  for (guint i = 0; i < grid->n_links; i++) {
    const GrlGridLink *link = &grid->links[i];
    for (guint k = 0; k < link->frame_count; k++) {
      double flow, head;
      if (link->reaches) {
        guint point = (guint) ((double) k * link->reaches / (link->frame_count - 1) + 0.5);
        const GrlSpan *span = grl_grid_locate (grid, link, &point);
        head = grl_span_peek (grid, span, point, started, &flow);
      } else {
        head = GRL_JOINT (grid, k ? link->to : link->from)->head;
      }
      frame[link->frame_start + k] = (float) head;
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
    recorder->time[recorder->sample++] = step * recorder->grid->step;
    recorder->next_sample += recorder->sample_stride;
  }
  if (step == recorder->next_frame) {
    take_frame (recorder, step > 0);
    recorder->next_frame += recorder->frame_stride;
  }
}

void
grl_recorder_stop (GrlRecorder *recorder, guint64 step)
{
  if (recorder->time[recorder->sample - 1] < step * recorder->grid->step)
    recorder->time[recorder->sample++] = step * recorder->grid->step;
  recorder->n_times = recorder->sample;
  recorder->n_frames = recorder->frame;
}

guint64
grl_recorder_free_steps (const GrlRecorder *recorder, guint64 step)
{
  if (recorder->looks_inside)
    return 1;
  return step == recorder->next_frame ? recorder->frame_stride : recorder->next_frame - step;
}

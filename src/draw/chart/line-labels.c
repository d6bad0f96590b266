/* A label for a line stands right beside it, clear of all else, and nearer to it than to any other.
 * Where there is no such place, a main line's label stands further off with a leader, and a minor
 * line goes without. */
#include "draw/chart/labeller.h"

#define N_STATIONS 33 /* places tried along a line */
#define N_PROBES 3    /* points of a label from which the lines are measured */

/* In steps from the station that is asked for. */
#define OTHER_SIDE_COST 5.0
#define STEEP_COST 12.0
#define SHARED_COST 20.0 /* of a place that is almost as near to another line */
#define GAP_COST 0.6     /* for each pixel, on average, between the label and its line */

/* px: a label that is further above or below the point that it is about gets a leader. */
#define NEAR_POINT 45.0
#define NEAR_LEVEL 20.0 /* px: so does one beside a part of the line that is further than this */

typedef struct {
  GrlPoint at, normal; /* the normal points up the page */
} Station;

/* The part of a segment that the frame shows; 0 for a break. */
static double
shown_length (const GrlChart *chart, GrlPoint *a, GrlPoint *b)
{
  GrlPoint start = *a, end = *b;
  double from, to;

  if (isnan (a->x + b->x) ||
      !grl_clip_line (grl_rect_grown (chart->frame, 0.5), start, end, &from, &to))
    return 0;
  *a = grl_point_between (start, end, from);
  *b = grl_point_between (start, end, to);
  /* Steep stretches count for less: text reads badly beside them. */
  return fabs (b->x - a->x) + 0.1 * fabs (b->y - a->y);
}

/* Even steps along the visible line. False if none of it shows. */
static gboolean
find_stations (const GrlChart *chart, const GrlLineLabel *label, Station *stations)
{
  double total = 0;
  int found = 0;

  for (int pass = 0; pass < 2; pass++) {
    double walked = 0;
    for (guint i = 1; i < label->count; i++) {
      GrlPoint a = label->points[i - 1], b = label->points[i];
      double length = shown_length (chart, &a, &b), dx = b.x - a.x, dy = b.y - a.y;
      while (pass == 1 && length > 0 && found < N_STATIONS &&
             total * found / (N_STATIONS - 1) <= walked + length + 1e-6) {
        double share = (total * found / (N_STATIONS - 1) - walked) / length;
        double size = copysign (hypot (dx, dy), dx);
        stations[found++] = (Station){grl_point_between (a, b, share), {dy / size, -dx / size}};
      }
      walked += length;
    }
    total = walked;
  }
  return found == N_STATIONS;
}

static int
first_station (const GrlLineLabel *label, const Station *stations)
{
  int first = (int) round (CLAMP (label->share, 0, 1) * (N_STATIONS - 1));

  for (int i = 0; label->about && i < N_STATIONS; i++)
    if (grl_point_distance (stations[i].at, *label->about) <
        grl_point_distance (stations[first].at, *label->about))
      first = i;
  return first;
}

/* The first station, then those on either side by turns. It may run off the line. */
static int
outward_from (int first, int step)
{
  return first + (step % 2 ? (step + 1) / 2 : -step / 2);
}

static GrlRect
beside (const Station *station, GrlRect size, double gap, int side)
{
  GrlPoint n = station->normal;
  double reach = side * (gap + (fabs (n.x) * size.width + fabs (n.y) * size.height) / 2);
  return grl_rect_anchored (size.width, size.height, station->at.x + reach * n.x,
                            station->at.y + reach * n.y, GRL_ANCHOR_CENTRE);
}

/* Over or under all of the line that it spans, however ragged that is. */
static GrlRect
astride (const GrlChart *chart, const GrlLineLabel *label, const Station *station, GrlRect size,
         double gap, int side)
{
  GrlRect box = grl_rect_anchored (size.width, size.height, station->at.x, 0, GRL_ANCHOR_CENTRE);
  double edge = station->at.y, from, to;

  grl_chart_slide_into_frame (chart, &box);
  GrlRect column = {box.x - 2, chart->frame.y, box.width + 4, chart->frame.height};
  for (guint i = 1; i < label->count; i++) {
    GrlPoint a = label->points[i - 1], b = label->points[i];
    if (isnan (a.x + b.x) || MAX (a.x, b.x) < column.x ||
        MIN (a.x, b.x) > column.x + column.width || !grl_clip_line (column, a, b, &from, &to))
      continue;
    double y0 = grl_point_between (a, b, from).y, y1 = grl_point_between (a, b, to).y;
    edge = side > 0 ? MIN (edge, MIN (y0, y1)) : MAX (edge, MAX (y0, y1));
  }
  box.y = side > 0 ? edge - gap - box.height : edge + gap;
  return box;
}

/* The mean of that from each of a few points along the label's middle. */
static double
distance_to_line (GrlRect box, const GrlPoint *points, guint count)
{
  double sum = 0;

  for (int k = 0; k < N_PROBES; k++) {
    GrlPoint probe = {box.x + box.width * (k + 0.5) / N_PROBES, box.y + box.height / 2};
    double least = 1e4;
    for (guint i = 1; i < count; i++) {
      GrlPoint a = points[i - 1], b = points[i];
      if (MIN (a.x, b.x) - probe.x < least && probe.x - MAX (a.x, b.x) < least &&
          MIN (a.y, b.y) - probe.y < least && probe.y - MAX (a.y, b.y) < least)
        least = fmin (least, grl_point_distance (
                                 probe, grl_point_between (a, b, grl_nearest_share (a, b, probe))));
    }
    sum += least;
  }
  return sum / N_PROBES;
}

/* What it adds to the cost of a place; infinite if the label could not stand there. */
static double
judge (const GrlLabeller *self, const GrlLineLabel *label, GrlRect box, double budget)
{
  if (budget <= 0 || !grl_placer_is_clear (self->placer, box))
    return INFINITY;

  double s = self->theme->scale, own = distance_to_line (box, label->points, label->count);
  double cost = GAP_COST * (own - box.height / 2) / s, other = INFINITY;
  if (cost >= budget || own > box.height + 0.4 * box.width)
    return INFINITY;
  for (guint i = 0; i < self->traces->len; i++) {
    const GArray *trace = self->traces->pdata[i];
    if ((const GrlPoint *) trace->data != label->points && !grl_labeller_ignores (self, i))
      other = MIN (other, distance_to_line (box, (const GrlPoint *) trace->data, trace->len));
  }
  if (other > 1.3 * own + 2 * s)
    return cost;
  /* Where two lines coincide, only a main one is named. */
  return other > own + (label->flags & GRL_SERIES_MINOR ? s : -s) ? cost + SHARED_COST : INFINITY;
}

static gboolean
find_place (const GrlLabeller *self, const GrlLineLabel *label, const Station *stations,
            GrlRect size, GrlRect *best)
{
  double gap = 2.5 + 0.5 * self->theme->scale, least = INFINITY;
  int first = first_station (label, stations);
  int wanted_side = label->flags & GRL_SERIES_LABEL_BELOW ? -1 : 1;

  for (int step = 0; step < 2 * N_STATIONS; step++) {
    int at = outward_from (first, step);
    for (int way = 0; way < 4 && at >= 0 && at < N_STATIONS; way++) {
      int side = way % 2 ? -wanted_side : wanted_side;
      double cost = abs (at - first) + OTHER_SIDE_COST * (way % 2) +
                    (way >= 2 && fabs (stations[at].normal.x) > 0.95 ? STEEP_COST : 0);
      if (cost >= least)
        continue;
      GrlRect box = way < 2 ? astride (self->chart, label, &stations[at], size, gap, side)
                            : beside (&stations[at], size, gap, side);
      cost += judge (self, label, box, least - cost);
      if (cost < least) {
        least = cost;
        *best = box;
      }
    }
  }
  return isfinite (least);
}

static gboolean
lead_to_line (const GrlLabeller *self, const GrlLineLabel *label, const Station *stations)
{
  int first = first_station (label, stations);
  GrlPoint targets[N_STATIONS];
  guint count = 0;

  if (label->about && grl_labeller_lead (self, label->style, label->text, label->about, 1, 0))
    return TRUE;
  for (int step = 0; step < 2 * N_STATIONS; step++) {
    int at = outward_from (first, step);
    if (at > 0 && at < N_STATIONS - 1)
      targets[count++] = stations[at].at;
  }
  return grl_labeller_lead (self, label->style, label->text, targets, count, 0);
}

static void
draw_beside (const GrlLabeller *self, const GrlLineLabel *label, const Station *stations,
             GrlRect box)
{
  const GrlPoint *about = label->about;
  GrlPoint middle = {box.x + box.width / 2, box.y + box.height / 2}, nearest = stations[0].at;

  for (int i = 1; i < N_STATIONS; i++)
    if (fabs (stations[i].at.x - middle.x) < fabs (nearest.x - middle.x))
      nearest = stations[i].at;
  if (!about ||
      (fabs (middle.y - about->y) < NEAR_POINT * self->theme->scale &&
       fabs (nearest.y - about->y) < NEAR_LEVEL * self->theme->scale) ||
      !grl_labeller_lead (self, label->style, label->text, about, 1, 0))
    grl_labeller_draw (self, label->style, label->text, box);
}

void
grl_labeller_name_line (const GrlLabeller *self, const GrlLineLabel *label)
{
  Station stations[N_STATIONS];

  if (!label->text || !find_stations (self->chart, label, stations))
    return;
  GrlRect size = grl_text_measure (self->theme, &label->style, label->text, 0, 0, 0), box = {0};
  GrlPoint end = stations[N_STATIONS - 1].at;
  GrlRect past_end = grl_rect_anchored (size.width, size.height, end.x + 4 + self->theme->scale,
                                        end.y, GRL_ANCHOR_LEFT);
  gboolean end_is_clear = grl_placer_is_clear (self->placer, past_end);

  if (label->share > 1)
    grl_labeller_draw_at_best (self, label->style, label->text, &past_end, 1);
  else if (!(label->share == 1 && end_is_clear) && find_place (self, label, stations, size, &box))
    draw_beside (self, label, stations, box);
  else if (end_is_clear)
    grl_labeller_draw (self, label->style, label->text, past_end);
  else if (!(label->flags & GRL_SERIES_MINOR))
    lead_to_line (self, label, stations);
}

#include "draw/surge/envelope-chart.h"

#include "core/base/quantity-text.h"
#include "core/surge/stretches.h"
#include "core/surge/summary.h"
#include "draw/surge/section.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED_STRETCHES 2 /* of each sort; more are counted */
#define SPIKE \
  0.25 /* of the main's range: pipework that rises further above it runs off the chart */

/* Each pair is for heads and for pressures. */
static const struct {
  const char *highest, *lowest, *steady, *pinned_highest, *pinned_lowest, *axis;
  GrlQuantity quantity;
} words[] = {
    {N_ ("Highest head"), N_ ("Lowest head"), N_ ("Steady head"), N_ ("Pinned highest head"),
     N_ ("Pinned lowest head"), N_ ("Head"), GRL_QUANTITY_HEAD},
    {N_ ("Highest pressure"), N_ ("Lowest pressure"), N_ ("Steady pressure"),
     N_ ("Pinned highest pressure"), N_ ("Pinned lowest pressure"), N_ ("Pressure"),
     GRL_QUANTITY_PRESSURE},
};

static void
add_line (GrlChart *chart, const GrlSurgeSection *section, GrlSectionLine line, GrlSeries series)
{
  series.x = section->line[GRL_LINE_DISTANCE];
  series.y = section->line[line];
  series.count = section->count;
  grl_chart_add_series (chart, &series);
}

static void
add_fill (GrlChart *chart, const GrlSurgeSection *section, GrlSectionLine upper,
          GrlSectionLine lower, GrlColour colour, double alpha)
{
  grl_chart_add_fill (chart, &(GrlFill){section->line[GRL_LINE_DISTANCE], section->line[upper],
                                        section->line[lower], section->count, colour, alpha, TRUE});
}

static void
add_pipe (GrlChart *chart, const GrlSurgeSection *section, gboolean pressure)
{
  if (pressure) {
    add_line (chart, section, GRL_LINE_PIPE,
              (GrlSeries){.label = _ ("atmospheric"),
                          .colour = GRL_COLOUR_INK,
                          .flags = GRL_SERIES_MINOR | GRL_SERIES_NO_READOUT,
                          .label_at = 0.9});
    return;
  }
  grl_chart_add_fill (chart,
                      &(GrlFill){section->line[GRL_LINE_DISTANCE], section->line[GRL_LINE_PIPE],
                                 NULL, section->count, GRL_COLOUR_GROUND, 0.16});
  add_line (chart, section, GRL_LINE_PIPE,
            (GrlSeries){.colour = GRL_COLOUR_INK,
                        .flags = GRL_SERIES_NO_RANGE,
                        .width = 3,
                        .name = _ ("Elevation")});
}

static GrlPoint
locate (const GrlSurgeSection *section, GrlSectionLine line, double (*pick) (double, double))
{
  GrlPoint found = {NAN, grl_surge_section_extreme (section, line, pick)};

  for (guint i = 0; i < section->count && isnan (found.x); i++)
    if (fabs (section->line[line][i] - found.y) <= 1e-6 * fabs (found.y))
      found.x = section->line[GRL_LINE_DISTANCE][i];
  return found;
}

/* The labels give the extremes of the main, and not those of the pipework. */
static GrlPoint
find_extreme (const GrlSurgeSection *section, gboolean high)
{
  GrlPoint found = high ? locate (section, GRL_LINE_MAIN_HIGHEST, fmax)
                        : locate (section, GRL_LINE_MAIN_LOWEST, fmin);

  if (!isnan (found.y))
    return found;
  return high ? locate (section, GRL_LINE_HIGHEST, fmax) : locate (section, GRL_LINE_LOWEST, fmin);
}

static char *
name_extreme (const GrlSurgePicture *picture, gboolean high, double value)
{
  return g_strdup_printf (picture->surge->overrun
                              ? (high ? _ ("Highest so far  %s") : _ ("Lowest so far  %s"))
                              : (high ? _ ("Highest  %s") : _ ("Lowest  %s")),
                          grl_show (picture->units, words[picture->pressure].quantity,
                                    picture->pressure ? grl_surge_plain_pressure (value) : value)
                              .text);
}

static void
add_extremes (GrlChart *chart, const GrlSurgeSection *section, const GrlSurgePicture *picture)
{
  GrlPoint top = find_extreme (section, TRUE), bottom = find_extreme (section, FALSE);
  g_autofree char *high = name_extreme (picture, TRUE, top.y);
  g_autofree char *low = name_extreme (picture, FALSE, bottom.y);

  add_fill (chart, section, GRL_LINE_HIGHEST, GRL_LINE_LOWEST, GRL_COLOUR_BLUE, 0.1);
  add_fill (chart, section, GRL_LINE_PIPE, GRL_LINE_LOWEST, GRL_COLOUR_AMBER, 0.8);
  add_fill (chart, section, GRL_LINE_HIGHEST, GRL_LINE_RATING, GRL_COLOUR_RED, 0.45);
  add_line (chart, section, GRL_LINE_HIGHEST,
            (GrlSeries){.label = high,
                        .colour = GRL_COLOUR_RED,
                        .flags = GRL_SERIES_NO_RANGE,
                        .label_point = &top,
                        .name = _ (words[picture->pressure].highest)});
  add_line (chart, section, GRL_LINE_LOWEST,
            (GrlSeries){.label = low,
                        .colour = GRL_COLOUR_BLUE,
                        .label_point = &bottom,
                        .name = _ (words[picture->pressure].lowest)});
  add_line (chart, section, GRL_LINE_STEADY,
            (GrlSeries){.label = _ ("steady"),
                        .colour = GRL_COLOUR_DIM,
                        .dash = GRL_DASH_DASHED,
                        .flags = GRL_SERIES_MINOR | GRL_SERIES_LABEL_BELOW,
                        .label_at = 0.08,
                        .name = _ (words[picture->pressure].steady)});
}

/* How high the chart must reach for the highest line. A spike in the pipework would flatten the
 * main, so it runs off the top. */
static double
reach_of (const GrlSurgeSection *section)
{
  double main = find_extreme (section, TRUE).y;
  double bottom = fmin (find_extreme (section, FALSE).y,
                        grl_surge_section_extreme (section, GRL_LINE_MAIN_VAPOUR, fmin));
  double room = SPIKE * (main - bottom),
         top = grl_surge_section_extreme (section, GRL_LINE_HIGHEST, fmax);

  return MIN (top, main + room);
}

static void
name_spike (GrlChart *chart, const GrlSurgeSection *section, const GrlSurgePicture *picture)
{
  GrlPoint peak = locate (section, GRL_LINE_HIGHEST, fmax);
  double reach = reach_of (section);

  if (!(peak.y > reach))
    return;
  g_autofree char *label =
      g_strdup_printf ("↑ %s  %s", _ ("In the pipework"),
                       grl_show (picture->units, words[picture->pressure].quantity, peak.y).text);
  grl_chart_add_marker (chart, &(GrlMarker){peak.x, reach, label, GRL_COLOUR_RED, GRL_MARK_NONE});
}

/* The range leaves room for labels over the highest line and under the lowest. The rating comes
 * into view when it is near enough to matter. Pipework that lies deep is let run out of view. */
static void
add_limits (GrlChart *chart, const GrlSurgeSection *section, gboolean has_bars)
{
  double top = fmax (reach_of (section), grl_surge_section_extreme (section, GRL_LINE_PIPE, fmax));
  double bottom = fmin (grl_surge_section_extreme (section, GRL_LINE_LOWEST, fmin),
                        grl_surge_section_extreme (section, GRL_LINE_MAIN_VAPOUR, fmin));
  double rating = grl_surge_section_extreme (section, GRL_LINE_RATING, fmin);

  add_line (chart, section, GRL_LINE_VAPOUR,
            (GrlSeries){.label = _ ("vapour pressure"),
                        .colour = GRL_COLOUR_PURPLE,
                        .dash = GRL_DASH_DOTTED,
                        .flags = GRL_SERIES_MINOR | GRL_SERIES_LABEL_BELOW | GRL_SERIES_NO_READOUT |
                                 GRL_SERIES_NO_RANGE,
                        .label_at = 0.7});
  if (!isnan (rating))
    add_line (chart, section, GRL_LINE_RATING,
              (GrlSeries){.label = _ ("pipe rating"),
                          .colour = GRL_COLOUR_RED,
                          .dash = GRL_DASH_DASHED,
                          .flags = GRL_SERIES_MINOR | GRL_SERIES_NO_RANGE,
                          .label_at = 0.08,
                          .name = _ ("Pipe rating")});
  if (rating - top < 0.35 * (top - bottom))
    top = MAX (top, rating);
  double ends[] = {top + 0.06 * (top - bottom), bottom - (has_bars ? 0.14 : 0.06) * (top - bottom)};
  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    grl_chart_add_marker (chart, &(GrlMarker){0, ends[i], .shape = GRL_MARK_NONE});
}

static void
add_pinned (GrlChart *chart, const GrlSurgePicture *picture)
{
  g_auto (GrlSurgeSection) section =
      grl_surge_section_cut (picture->pinned, picture->path, NAN, picture->pressure);
  GrlSeries ghost = {
      .label = _ ("pinned"), .flags = GRL_SERIES_GHOST | GRL_SERIES_NO_RANGE, .label_at = 0.6};

  ghost.colour = GRL_COLOUR_RED;
  ghost.name = _ (words[picture->pressure].pinned_highest);
  add_line (chart, &section, GRL_LINE_HIGHEST, ghost);
  grl_chart_add_marker (chart, &(GrlMarker){0, reach_of (&section), .shape = GRL_MARK_NONE});
  ghost.flags = GRL_SERIES_GHOST;
  ghost.colour = GRL_COLOUR_BLUE;
  ghost.name = _ (words[picture->pressure].pinned_lowest);
  add_line (chart, &section, GRL_LINE_LOWEST, ghost);
}

/* "750 to 1200 m", on the chart's own axis. */
static void
append_range (GString *text, const GrlSurgePicture *picture, double from, double to)
{
  const GrlUnits *units = picture->units;
  from = grl_chainage_round (picture->path, from, units);
  to = grl_chainage_round (picture->path, to, units);
  GrlText end = grl_show (units, GRL_QUANTITY_LENGTH, to);

  if (g_str_equal (grl_show (units, GRL_QUANTITY_LENGTH, from).text, end.text))
    g_string_append (text, end.text);
  else
    g_string_append_printf (text, _ ("%s to %s"),
                            grl_show_bare (units, GRL_QUANTITY_LENGTH, from).text, end.text);
}

/* A bar for each stretch, at the edge of the chart, and their distances in a caption. Returns
 * whether there are any at its foot. */
static gboolean
mark_stretches (GrlPlot *plot, GrlChart *chart, const GrlSurgePicture *picture, GrlHazard hazard)
{
  static const struct {
    const char *name;
    GrlColour colour;
    int lane;
  } looks[] = {
      [GRL_HAZARD_OVER_RATING] = {N_ ("above rating"), GRL_COLOUR_RED, -1},
      [GRL_HAZARD_AT_VAPOUR] = {N_ ("at vapour pressure"), GRL_COLOUR_PURPLE, 1},
      [GRL_HAZARD_BELOW_ATMOSPHERE] = {N_ ("below atmospheric"), GRL_COLOUR_AMBER, 2},
  };
  g_autoptr (GArray) found = grl_surge_stretches (picture->surge, picture->path, hazard);
  const GrlSurgeStretch *stretches = (const GrlSurgeStretch *) found->data;
  g_autoptr (GString) text = g_string_new (_ (looks[hazard].name));

  if (found->len == 0)
    return FALSE;
  for (guint i = 0; i < found->len; i++) {
    grl_chart_add_band (chart,
                        &(GrlBand){stretches[i].from, stretches[i].to,
                                   .colour = looks[hazard].colour, .lane = looks[hazard].lane});
    if (found->len <= MAX_NAMED_STRETCHES)
      append_range (g_string_append (text, i ? ", " : ": "), picture, stretches[i].from,
                    stretches[i].to);
  }
  if (found->len > MAX_NAMED_STRETCHES) {
    g_string_append (text, ": ");
    g_string_append_printf (
        text, g_dngettext (GETTEXT_PACKAGE, "%u stretch", "%u stretches", found->len), found->len);
  }
  grl_plot_add_caption (
      plot, &(GrlCaption){text->str, _ (looks[hazard].name), looks[hazard].colour, TRUE});
  return looks[hazard].lane > 0;
}

/* Another path has chainage if it shares the start of the main and never leaves it. */
static char *
name_distance (const GrlSurgePicture *picture)
{
  const GrlPath *path = picture->path;
  const GrlNode *start =
      grl_document_node (grl_solution_document (picture->surge->start), path->nodes[0]);

  for (guint i = 0; i <= path->n_legs; i++) {
    const GrlPath *main = picture->surge->main;
    if (i > main->n_legs || path->nodes[i] != main->nodes[i] ||
        (i > 0 && path->legs[i - 1].link != main->legs[i - 1].link))
      return g_strdup_printf (_ ("Distance from %s"), start->id);
  }
  return g_strdup (_ ("Chainage"));
}

GrlChart *
grl_surge_add_envelope (GrlPlot *plot, const GrlSurgePicture *picture)
{
  g_autofree char *distance = name_distance (picture);
  GrlChart *chart = grl_plot_add_column (
      plot, 1.65, &(GrlAxis){GRL_QUANTITY_LENGTH, distance, 0, picture->path->length},
      &(GrlAxis){words[picture->pressure].quantity, _ (words[picture->pressure].axis)});
  g_auto (GrlSurgeSection) section =
      grl_surge_section_cut (picture->surge, picture->path, picture->time, picture->pressure);

  add_pipe (chart, &section, picture->pressure);
  add_extremes (chart, &section, picture);
  gboolean has_bars = FALSE;
  for (GrlHazard hazard = 0; hazard < GRL_N_HAZARDS; hazard++)
    has_bars |= mark_stretches (plot, chart, picture, hazard);
  add_limits (chart, &section, has_bars);
  name_spike (chart, &section, picture);
  if (picture->pinned)
    add_pinned (chart, picture);
  if (!isnan (picture->time)) {
    g_autofree char *label = g_strdup_printf (
        _ ("t = %s"), grl_show (picture->units, GRL_QUANTITY_TIME, picture->time).text);
    add_line (chart, &section, GRL_LINE_WAVE,
              (GrlSeries){.label = picture->playing ? NULL : label,
                          .name = label,
                          .colour = GRL_COLOUR_GREEN,
                          .flags = GRL_SERIES_NO_RANGE | (picture->playing ? GRL_SERIES_MOVING : 0),
                          .label_at = 0.3});
  }
  return chart;
}

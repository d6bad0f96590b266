#include "core/surge/chainage.h"

#include "core/base/quantity-text.h"
#include "core/base/rounding.h"
#include "core/surge/events.h"
#include "core/surge/line.h"

#include <glib/gi18n-lib.h>

GrlPath *
grl_surge_main_path (const GrlSolution *solution)
{
  g_autoptr (GArray) events = grl_events_list (grl_solution_document (solution));
  if (events->len == 0)
    return grl_path_choose (solution, NULL, 0, NULL);

  GrlKey event = g_array_index (events, GrlKey, 0);
  g_autoptr (GArray) through = grl_surge_event_links (solution, event);
  g_array_append_val (through, event);
  return grl_path_choose (solution, (GrlKey *) through->data, through->len, NULL);
}

double
grl_chainage (const GrlPath *path, GrlKey element, double distance)
{
  int leg = grl_path_find_leg (path, element);
  if (leg >= 0)
    return grl_path_leg_distance (&path->legs[leg], isnan (distance) ? 0 : distance);
  for (guint i = 0; i <= path->n_legs; i++)
    if (path->nodes[i] == element)
      return i < path->n_legs ? path->legs[i].start : path->length;
  return NAN;
}

static double
round_within (double at, double start, double length, const GrlUnits *units)
{
  double unit = grl_units_from_shown (units, GRL_QUANTITY_LENGTH, 1);
  unit *= grl_decade (length / unit) / 100;
  return at < start + unit / 2            ? start
         : at > start + length - unit / 2 ? start + length
                                          : unit * round (at / unit);
}

double
grl_chainage_round (const GrlPath *path, double chainage, const GrlUnits *units)
{
  double along;
  int leg = grl_path_find_leg (path, grl_path_locate (path, chainage, &along));
  return leg < 0 ? chainage
                 : round_within (chainage, path->legs[leg].start, path->legs[leg].length, units);
}

double
grl_chainage_round_along (const GrlPath *path, const GrlLink *pipe, double distance,
                          const GrlUnits *units)
{
  int index = path ? grl_path_find_leg (path, pipe->key) : -1;
  if (index < 0)
    return round_within (distance, 0, pipe->pipe.length, units);

  const GrlPathLeg *leg = &path->legs[index];
  double walked =
      round_within (grl_path_leg_distance (leg, distance), leg->start, leg->length, units) -
      leg->start;
  return CLAMP (leg->reversed ? leg->length - walked : walked, 0, leg->length);
}

static char *
describe (gboolean on_main, double from, double to, const GrlUnits *units)
{
  GrlText first = grl_show (units, GRL_QUANTITY_LENGTH, MIN (from, to));
  GrlText last = grl_show (units, GRL_QUANTITY_LENGTH, MAX (from, to));

  if (g_str_equal (first.text, last.text))
    /* Translators: these follow a pipe's name. Chainage is the distance along the whole main. */
    return g_strdup_printf (on_main ? _ ("at chainage %s") : _ ("at %s along it"), first.text);
  return g_strdup_printf (on_main ? _ ("from chainage %s to %s") : _ ("from %s to %s along it"),
                          first.text, last.text);
}

char *
grl_chainage_describe (const GrlPath *path, GrlKey pipe, double distance, const GrlUnits *units)
{
  double chainage = grl_chainage (path, pipe, distance);
  double shown = isnan (chainage) ? distance : chainage;
  return describe (!isnan (chainage), shown, shown, units);
}

char *
grl_chainage_describe_range (const GrlPath *path, double from, double to, const GrlUnits *units)
{
  return describe (TRUE, grl_chainage_round (path, from, units),
                   grl_chainage_round (path, to, units), units);
}

char *
grl_chainage_describe_stretch (const GrlPath *path, const GrlLink *pipe, double from, double to,
                               const GrlUnits *units)
{
  if (grl_path_find_leg (path, pipe->key) >= 0)
    return grl_chainage_describe_range (path, grl_chainage (path, pipe->key, from),
                                        grl_chainage (path, pipe->key, to), units);
  return describe (FALSE, round_within (from, 0, pipe->pipe.length, units),
                   round_within (to, 0, pipe->pipe.length, units), units);
}

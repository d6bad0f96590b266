/* What is written beside each element. */
#include "core/results/static-pressure.h"
#include "draw/scene/scene-private.h"

#include <glib/gi18n-lib.h>

/* Pressures round a junction that differ by more than this share are written as a range. */
#define NOTABLE_SPREAD 0.05

static void G_GNUC_PRINTF (2, 3) append (char **line, const char *format, ...);

static void
append (char **line, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *part = g_strdup_vprintf (format, arguments);
  g_autofree char *before = *line;
  va_end (arguments);
  *line = before ? g_strconcat (before, " · ", part, NULL) : g_steal_pointer (&part);
}

/* Nothing is written for a value that there is not. */
static void
append_value (char **line, const GrlScene *scene, const char *format, GrlQuantity quantity,
              double value)
{
  if (isfinite (value))
    append (line, format, grl_show (scene->units, quantity, value).text);
}

static GrlUnits
brief_units (const GrlScene *scene)
{
  GrlUnits units = *scene->units;

  units.digits -= units.digits > 3;
  return units;
}

GrlText
grl_scene_show_briefly (const GrlScene *scene, GrlQuantity quantity, double value)
{
  GrlUnits units = brief_units (scene);

  return grl_show (&units, quantity, value);
}

static void
append_briefly (char **line, const GrlScene *scene, const char *format, GrlQuantity quantity,
                double value)
{
  if (isfinite (value))
    append (line, format, grl_scene_show_briefly (scene, quantity, value).text);
}

static double
result (const GrlScene *scene, GrlKey key, double (*get) (const GrlSolution *, GrlKey))
{
  return scene->solution ? get (scene->solution, key) : NAN;
}

static void
append_pressures (char **line, const GrlScene *scene, GrlKey junction)
{
  GrlNodePressures at = grl_solution_node_pressures (scene->solution, junction);

  if (at.highest - at.shown > NOTABLE_SPREAD * fmax (fabs (at.shown), fabs (at.highest))) {
    GrlUnits brief = brief_units (scene);
    /* Translators: the pressures in a junction's pipes, as in "12 to 19 kPa". */
    append (line, _ ("%s to %s"), grl_show_bare (&brief, GRL_QUANTITY_PRESSURE, at.shown).text,
            grl_show (&brief, GRL_QUANTITY_PRESSURE, at.highest).text);
  } else {
    append_briefly (line, scene, "%s", GRL_QUANTITY_PRESSURE, at.shown);
  }
}

static void
describe_node (const GrlScene *scene, const GrlNode *node, gboolean full, GrlLabelText *text)
{
  /* The solved heads do not go with the trial flows of a hand method. */
  gboolean trial = scene->overlay && g_hash_table_size (scene->overlay->flows) > 0;
  double head = trial ? NAN : result (scene, node->key, grl_solution_head);
  double pressure = trial ? NAN : result (scene, node->key, grl_solution_shown_pressure);

  if (grl_kind_is_vessel (node->kind)) {
    append_value (&text->beside, scene, "%s", GRL_QUANTITY_HEAD, grl_scene_level (scene, node));
    if (node->kind == GRL_KIND_RESERVOIR && node->reservoir.pressure != 0)
      append_value (&text->beside, scene, "%s", GRL_QUANTITY_PRESSURE, node->reservoir.pressure);
  } else if (node->kind == GRL_KIND_OUTLET) {
    append_value (&text->beside, scene, "%s", GRL_QUANTITY_HEAD, node->elevation);
  } else if (!full) {
    append_briefly (&text->beside, scene, "%s", GRL_QUANTITY_PRESSURE, pressure);
  } else {
    /* Translators: beside a junction, as in "head 24.9 m". */
    append_value (&text->beside, scene, _ ("head %s"), GRL_QUANTITY_HEAD, head);
    if (!isnan (pressure))
      append_pressures (&text->below, scene, node->key);

    double demand = scene->solution ? grl_solution_get (scene->solution, node->key, "demand") : NAN;
    if (demand != 0)
      append_value (&text->below, scene, demand > 0 ? _ ("draws %s") : _ ("supplies %s"),
                    GRL_QUANTITY_FLOW, fabs (demand));
  }
}

static void
describe_pipe (const GrlScene *scene, const GrlLink *link, double flow, GrlLabelText *text)
{
  append_value (&text->beside, scene, "%s", GRL_QUANTITY_LENGTH, link->pipe.length);
  append_value (&text->beside, scene, "Ø %s", GRL_QUANTITY_DIAMETER, link->diameter);
  append_value (&text->below, scene, "%s", GRL_QUANTITY_FLOW, flow);
  if (!(flow > 0) ||
      (scene->overlay && isfinite (grl_overlay_get_flow (scene->overlay, link->key))))
    return;
  append_briefly (&text->below, scene, "%s", GRL_QUANTITY_VELOCITY,
                  fabs (result (scene, link->key, grl_solution_velocity)));
  /* Translators: beside a pipe or a valve, as in "loses 14.3 m". */
  append_briefly (&text->below, scene, _ ("loses %s"), GRL_QUANTITY_HEAD,
                  fabs (result (scene, link->key, grl_solution_headloss)));
}

static void
describe_link (const GrlScene *scene, const GrlLink *link, gboolean full, GrlLabelText *text)
{
  double flow = fabs (grl_scene_flow (scene, link->key));
  double rise =
      result (scene, link->to, grl_solution_head) - result (scene, link->from, grl_solution_head);

  if (flow < GRL_STILL_FLOW)
    flow = 0;
  if (link->closed || (link->kind == GRL_KIND_VALVE && link->valve.opening == 0)) {
    append (&text->beside, "%s", link->kind == GRL_KIND_PUMP ? _ ("off") : _ ("closed"));
  } else if (link->kind == GRL_KIND_VALVE) {
    if (link->valve.opening < 1)
      append_value (&text->beside, scene, _ ("%s open"), GRL_QUANTITY_RATIO, link->valve.opening);
    if (full && flow > 0 && !grl_scene_is_side (scene))
      append_briefly (&text->below, scene, _ ("loses %s"), GRL_QUANTITY_HEAD, fabs (rise));
  } else if (!full) {
    append_value (&text->beside, scene, "%s", GRL_QUANTITY_FLOW, flow);
  } else if (link->kind == GRL_KIND_PIPE) {
    describe_pipe (scene, link, flow, text);
  } else {
    append_value (&text->below, scene, "%s", GRL_QUANTITY_FLOW, flow);
    if (flow > 0 && !grl_scene_is_side (scene))
      append_briefly (&text->below, scene, rise > 0 ? "+%s" : "%s", GRL_QUANTITY_HEAD, rise);
  }
}

GrlLabelText
grl_scene_label_text (const GrlScene *scene, const GrlElement *element, gboolean full)
{
  const char *given = scene->overlay ? grl_overlay_get_label (scene->overlay, element->key) : NULL;
  GrlLabelText text = {NULL, g_strdup (given)};

  if (given)
    return text;
  if (grl_kind_is_node (element->kind))
    describe_node (scene, (const GrlNode *) element, full, &text);
  else
    describe_link (scene, (const GrlLink *) element, full, &text);
  return text;
}

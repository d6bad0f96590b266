/* The results that a label may show, and how they are written. kinds.c chooses among them. */
#include "core/results/static-pressure.h"
#include "draw/scene/scene-private.h"

#include <glib/gi18n-lib.h>

/* Pressures round a junction that differ by more than this share are written as a range. */
#define NOTABLE_SPREAD 0.05

/* Takes `part`. */
static void
append (char **line, char *part)
{
  g_autofree char *before = *line, *after = part;

  *line = before ? g_strconcat (before, " · ", after, NULL) : g_steal_pointer (&after);
}

void
grl_label_add (char **line, const GrlUnits *units, const char *format, GrlQuantity quantity,
               double value)
{
  if (isfinite (value))
    append (line, g_strdup_printf (format, grl_show (units, quantity, value).text));
}

void
grl_label_add_pressures (GrlLabel *label, GrlKey node)
{
  GrlNodePressures at = grl_solution_node_pressures (label->scene->solution, node);

  if (grl_overlay_get_instant (label->scene->overlay, node)) {
    grl_label_add (&label->below, label->brief, "%s", GRL_QUANTITY_PRESSURE, label->pressure);
  } else if (at.highest - at.shown > NOTABLE_SPREAD * fmax (fabs (at.shown), fabs (at.highest))) {
    GrlText low = grl_show_bare (label->brief, GRL_QUANTITY_PRESSURE, at.shown);
    GrlText high = grl_show (label->brief, GRL_QUANTITY_PRESSURE, at.highest);
    /* Translators: the pressures in a junction's pipes, as in "12 to 19 kPa". */
    append (&label->below, g_strdup_printf (_ ("%s to %s"), low.text, high.text));
  } else {
    grl_label_add (&label->below, label->brief, "%s", GRL_QUANTITY_PRESSURE, at.shown);
  }
}

void
grl_label_add_pipe (GrlLabel *label, const GrlLink *link)
{
  const GrlPipe *pipe = &link->pipe;
  GrlUnits units = *label->units;

  grl_label_add (&label->beside, &units, "%s", GRL_QUANTITY_LENGTH, pipe->length);
  if (pipe->width > 0)
    append (&label->beside,
            g_strdup_printf ("%s × %s",
                             grl_show_bare (&units, GRL_QUANTITY_DIAMETER, pipe->width).text,
                             grl_show (&units, GRL_QUANTITY_DIAMETER, pipe->height).text));
  else if (pipe->inner_diameter < link->diameter)
    append (&label->beside,
            g_strdup_printf ("Ø %s / %s",
                             grl_show_bare (&units, GRL_QUANTITY_DIAMETER, link->diameter).text,
                             grl_show (&units, GRL_QUANTITY_DIAMETER, pipe->inner_diameter).text));
  else
    grl_label_add (&label->beside, &units, "Ø %s", GRL_QUANTITY_DIAMETER, link->diameter);

  units.exponent = pipe->stated.exponent;
  grl_label_add (&label->beside, &units, "r = %s", GRL_QUANTITY_RESISTANCE,
                 pipe->stated.resistance);
  /* Translators: beside a pipe whose loss is the same at any flow. */
  grl_label_add (&label->beside, &units, _ ("given loss %s"), GRL_QUANTITY_HEAD,
                 pipe->stated.fixed_loss);
  if (!label->beside && !isnan (pipe->stated.rated_loss))
    /* Translators: a loss at a flow, as in "3 m at 20 L/s". */
    append (&label->beside,
            g_strdup_printf (_ ("%s at %s"),
                             grl_show (&units, GRL_QUANTITY_HEAD, pipe->stated.rated_loss).text,
                             grl_show (&units, GRL_QUANTITY_FLOW, pipe->stated.rated_flow).text));
}

GrlUnits
grl_scene_brief_units (const GrlScene *scene)
{
  GrlUnits units = *scene->units;

  units.digits -= units.digits > 3;
  return units;
}

/* A device says how it stands, and any other node what it usually does. */
static void
label_node_at_instant (GrlLabel *label, const GrlNode *node, const GrlInstant *instant)
{
  label->head = instant->head;
  label->pressure = instant->pressure;
  if (isnan (instant->level) && !(instant->gas_volume > 0)) {
    grl_node_look (node->kind)->label (label, node);
    return;
  }
  /* Translators: beside a surge device, as in "level 52.1 m" and "gas 1.2 m³". */
  grl_label_add (&label->beside, label->brief, _ ("level %s"), GRL_QUANTITY_HEAD, instant->level);
  grl_label_add (&label->beside, label->brief, _ ("gas %s"), GRL_QUANTITY_VOLUME,
                 instant->gas_volume);
  if (label->full)
    grl_label_add_pressures (label, node->key);
}

static void
label_link_at_instant (GrlLabel *label, const GrlLink *link, double setting)
{
  gboolean turns = grl_kind_info (link->kind)->event == GRL_EVENT_SPEED;
  double flow = grl_scene_flow (label->scene, link->key);

  if (setting == 0)
    label->beside = g_strdup (turns ? _ ("stopped") : _ ("closed"));
  else if (setting != 1)
    /* Translators: beside a pump, as in "45 % speed". */
    grl_label_add (&label->beside, label->brief, turns ? _ ("%s speed") : _ ("%s open"),
                   GRL_QUANTITY_RATIO, setting);
  grl_label_add (&label->below, label->brief, turns && flow < 0 ? _ ("%s backwards") : "%s",
                 GRL_QUANTITY_FLOW, fabs (flow));
}

static void
label_node (GrlLabel *label, const GrlNode *node)
{
  const GrlScene *scene = label->scene;
  /* The solved heads do not go with the trial flows of a hand method. */
  gboolean known =
      scene->solution && !(scene->overlay && g_hash_table_size (scene->overlay->flows) > 0);

  label->head = known ? grl_solution_head (scene->solution, node->key) : NAN;
  label->pressure = known ? grl_solution_shown_pressure (scene->solution, node->key) : NAN;
  grl_node_look (node->kind)->label (label, node);
}

static void
label_link (GrlLabel *label, const GrlLink *link)
{
  const GrlScene *scene = label->scene;
  double flow = fabs (grl_scene_flow (scene, link->key));

  label->flow = flow < GRL_STILL_FLOW ? 0 : flow;
  label->rise = NAN;
  if (scene->solution && label->full && label->flow > 0 && !grl_scene_is_side (scene) &&
      !grl_scene_shows_wave (scene))
    label->rise = -grl_solution_headloss (scene->solution, link->key);
  if (link->closed)
    label->beside = g_strdup (_ (grl_link_look (link->kind)->closed));
  else
    grl_link_look (link->kind)->label (label, link);
}

GrlLabelText
grl_scene_label_text (const GrlScene *scene, const GrlElement *element, gboolean full)
{
  const char *given = scene->overlay ? grl_overlay_get_label (scene->overlay, element->key) : NULL;
  const GrlInstant *instant = grl_overlay_get_instant (scene->overlay, element->key);
  GrlUnits brief = grl_scene_brief_units (scene);
  GrlLabel label = {scene, scene->units, &brief, full};

  if (given)
    label.below = g_strdup (given);
  else if (instant && grl_kind_is_node (element->kind))
    label_node_at_instant (&label, (const GrlNode *) element, instant);
  else if (instant)
    label_link_at_instant (&label, (const GrlLink *) element, instant->setting);
  else if (grl_kind_is_node (element->kind))
    label_node (&label, (const GrlNode *) element);
  else
    label_link (&label, (const GrlLink *) element);
  return (GrlLabelText){label.beside, label.below};
}

/* What one field alone cannot tell. */
#include "core/model/error.h"
#include "core/model/field.h"

#include <glib/gi18n-lib.h>

static gboolean
check_one_given (gconstpointer record, GrlOneOf group, GError **error)
{
  GRL_FOR_EACH_FIELD (field, record)
    if (field->one_of == group && grl_field_is_given (field, record))
      return TRUE;

  g_autoptr (GString) names = g_string_new (NULL);
  GRL_FOR_EACH_FIELD (field, record)
    if (field->one_of == group)
      g_string_append_printf (names, "%s%s", names->len ? ", " : "", field->name);
  return grl_refuse (error, _ ("One of these is needed: %s"), names->str);
}

static gboolean
check_tank (const GrlTank *tank, GError **error)
{
  if (tank->diameter <= 0 && grl_points_length (tank->volume_curve) < 2)
    return grl_refuse (error, _ ("The diameter must be above zero"));
  if (tank->depth < tank->min_depth)
    return grl_refuse (error, _ ("The depth is below the tank’s lowest (min_depth)"));
  if (tank->depth > tank->max_depth)
    return grl_refuse (error, _ ("The depth is above the tank’s highest (max_depth)"));
  return TRUE;
}

static gboolean
check_pipe (const GrlLink *link, GError **error)
{
  if (grl_pipe_profile_end (&link->pipe) > link->pipe.length)
    return grl_refuse (
        error,
        _ ("The profile goes past the pipe’s length. Make the pipe as long as its profile, remove the last points, or shrink both with “Stretch to” (stretched_length)"));
  return check_one_given (link, GRL_ONE_OF_LAW, error);
}

static gboolean
check_pump (const GrlLink *link, GError **error)
{
  const GArray *curve = link->pump.curve;
  double highest = 0;

  for (guint i = 0; i < grl_points_length (curve); i++)
    highest = fmax (highest, grl_points_at (curve, i)->y);
  if (grl_points_length (curve) > 0 && highest <= 0)
    return grl_refuse (error, _ ("The curve needs a head above zero"));
  if (grl_points_length (curve) == 1 && grl_points_at (curve, 0)->x <= 0)
    return grl_refuse (error, _ ("A curve of one point needs a flow above zero"));
  return check_one_given (link, GRL_ONE_OF_DUTY, error);
}

gboolean
grl_record_check (gconstpointer record, GError **error)
{
  GrlKind kind = ((const GrlRecord *) record)->kind;
  const GrlNode *node = record;
  const GrlLink *link = record;

  GRL_FOR_EACH_FIELD (field, record)
    if ((field->flags & GRL_FIELD_REQUIRED) && field->type != GRL_FIELD_KEY &&
        grl_field_applies (field, record) && !grl_field_is_given (field, record))
      return grl_refuse (error, _ ("“%s” is missing"), field->name);
  if (grl_kind_is_link (kind) && link->from != GRL_NO_KEY && link->from == link->to)
    return grl_refuse (error, _ ("It starts and ends at the same node"));

  switch (kind) {
  case GRL_KIND_RESERVOIR:
    return !(node->reservoir.low_level > node->reservoir.high_level) ||
           grl_refuse (error, _ ("The lowest level is above the highest"));
  case GRL_KIND_TANK:
    return check_tank (&node->tank, error);
  case GRL_KIND_PIPE:
    return check_pipe (link, error);
  case GRL_KIND_PUMP:
    return check_pump (link, error);
  case GRL_KIND_VALVE:
    return check_one_given (link, GRL_ONE_OF_VALVE_LOSS, error);
  default:
    return TRUE;
  }
}

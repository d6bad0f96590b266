#include "core/model/companions.h"

#include "core/model/field-table.h"

#include <string.h>

static const struct {
  guint kinds;
  const char *name, *leaders[2];
} companions[] = {
    {OF (PIPE) | OF (EQUIPMENT), "exponent", {"resistance", "rated_loss"}},
    {OF (PIPE) | OF (EQUIPMENT), "rated_flow", {"rated_loss"}},
    {OF (PIPE), "height", {"width"}},
    {OF (PIPE), "inner_diameter", {"diameter"}},
    {OF (PIPE), "check_type", {"check_valve"}},
    {OF (PIPE), "check_delay", {"check_valve"}},
    {OF (FITTING), "k_reverse", {"k"}},
    {OF (OUTLET), "discharge_coefficient", {"diameter"}},
    {OF (OUTLET), "rated_pressure", {"rated_flow"}},
    {OF (SETTINGS), "fluid.glycol.fraction", {"fluid.glycol.type"}},
};

/* The alternative that is given in place of the named field, or NULL. */
static const char *
find_rival (gconstpointer record, const char *name)
{
  const GrlField *leader = grl_field_find (record, name);

  GRL_FOR_EACH_FIELD (field, record)
    if (leader && leader->one_of && field->one_of == leader->one_of &&
        grl_field_is_given (field, record))
      return field->name;
  return NULL;
}

static gboolean
refuse (gconstpointer record, const char *name, const char *const leaders[2], GError **error)
{
  const char *rival = find_rival (record, leaders[0]);
  g_autofree char *needed =
      leaders[1] ? g_strdup_printf (_ ("%s or %s"), leaders[0], leaders[1]) : g_strdup (leaders[0]);

  if (rival)
    return grl_refuse (
        error,
        _ ("%1$s goes with %2$s, and not with %3$s. Leave out %1$s, or give %2$s in place of %3$s"),
        name, needed, rival);
  return grl_refuse (error, _ ("%1$s goes with %2$s. Give that too, or leave out %1$s"), name,
                     needed);
}

gboolean
grl_companion_check (gconstpointer record, const char *name, GError **error)
{
  guint kind = GRL_KIND_BIT (((const GrlRecord *) record)->kind);

  for (gsize i = 0; i < G_N_ELEMENTS (companions); i++)
    if ((companions[i].kinds & kind) && strcmp (companions[i].name, name) == 0 &&
        !grl_field_find (record, name))
      return refuse (record, name, companions[i].leaders, error);
  return TRUE;
}

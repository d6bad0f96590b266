#include "core/model/field-table.h"

#include "core/model/fluid-settings.h"

static gboolean
check_settings (gconstpointer settings, GError **error)
{
  return grl_fluid_check (&((const GrlSettings *) settings)->fluid, NULL, error);
}

static gboolean
check_fitting (gconstpointer fitting, GError **error)
{
  return grl_record_check_one_given (fitting, GRL_ONE_OF_FITTING_LOSS, error);
}

static const GrlKindInfo other_kinds[GRL_N_KINDS] = {
    [GRL_KIND_NOTE] = {"note", N_ ("Note"), sizeof (GrlNote)},
    [GRL_KIND_SETTINGS] = {"settings", N_ ("Document"), sizeof (GrlSettings),
                           .check = check_settings},
    [GRL_KIND_FITTING] = {"fitting", N_ ("Fitting"), sizeof (GrlFitting), .check = check_fitting},
    [GRL_KIND_CANDIDATE] = {"candidate", N_ ("Candidate"), sizeof (GrlCandidate),
                            .check = grl_candidate_check},
    [GRL_KIND_DEMAND] = {"demand", N_ ("Demand"), sizeof (GrlDemand)},
    [GRL_KIND_PATTERN] = {"pattern", N_ ("Pattern"), sizeof (GrlPattern)},
    [GRL_KIND_CONTROL] = {"control", N_ ("Control"), sizeof (GrlControl)},
    [GRL_KIND_RULE] = {"rule", N_ ("Rule"), sizeof (GrlRule)},
    [GRL_KIND_CONDITION] = {"condition", N_ ("Condition"), sizeof (GrlCondition)},
    [GRL_KIND_ACTION] = {"action", N_ ("Action"), sizeof (GrlAction)},
    [GRL_KIND_KEPT_SECTION] = {"section", N_ ("Section"), sizeof (GrlKeptSection)},
    [GRL_KIND_SLIDER] = {"slider", N_ ("Slider"), sizeof (GrlSlider)},
    [GRL_KIND_VARIANT] = {"variant", N_ ("Variant"), sizeof (GrlVariant)},
    [GRL_KIND_EVENT] = {"event", N_ ("Event"), sizeof (GrlLaterEvent)},
};

const GrlKindInfo *
grl_kind_info (GrlKind kind)
{
  if (grl_kind_is_node (kind))
    return grl_node_kinds[kind];
  return grl_kind_is_link (kind) ? grl_link_kinds[kind] : &other_kinds[kind];
}

guint
grl_kinds_with_event (GrlEventSort event)
{
  guint kinds = 0;

  for (GrlKind kind = 0; kind < GRL_KIND_NOTE; kind++)
    if (grl_kind_info (kind)->event == event)
      kinds |= GRL_KIND_BIT (kind);
  return kinds;
}

const char *
grl_kind_name (GrlKind kind)
{
  return grl_kind_info (kind)->name;
}

const char *
grl_kind_label (GrlKind kind)
{
  return _ (grl_kind_info (kind)->label);
}

gboolean
grl_kind_parse (const char *name, guint allowed, GrlKind *kind, GError **error)
{
  for (*kind = 0; *kind < GRL_N_KINDS; ++*kind)
    if ((allowed & GRL_KIND_BIT (*kind)) &&
        g_ascii_strcasecmp (name, grl_kind_info (*kind)->name) == 0)
      return TRUE;

  g_autoptr (GString) names = g_string_new (NULL);
  for (GrlKind each = 0; each < GRL_N_KINDS; each++)
    if (allowed & GRL_KIND_BIT (each))
      g_string_append_printf (names, "%s%s", names->len ? ", " : "", grl_kind_info (each)->name);
  grl_refuse (error, _ ("“%s” is not one of %s"), name, names->str);
  g_prefix_error (error, "type: ");
  return FALSE;
}

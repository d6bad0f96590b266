#include "core/model/assumed-problems.h"

#include "core/model/problem.h"
#include "core/model/timeline.h"

#include <glib/gi18n-lib.h>

#define MOST_LISTED 100

static guint
bearing_of (const GrlField *field, const GrlElement *element)
{
  const GrlLink *link = (const GrlLink *) element;
  gboolean surge_only =
      field->section == GRL_SECTION_PROTECTION ||
      (field->section == GRL_SECTION_SURGE && !g_str_equal (field->name, "rating"));

  if (element->kind == GRL_KIND_PUMP && link->pump.viscous_correction &&
      g_str_equal (field->name, "rpm"))
    return GRL_BEARS_ON_STEADY;
  if (element->kind == GRL_KIND_PUMP &&
      (g_str_equal (field->name, "rpm") || g_str_equal (field->name, "inertia")))
    return grl_timeline_trips (link) ? GRL_BEARS_ON_SURGE : 0;
  /* With no friction, only a wave feels the length. */
  if (surge_only || (element->kind == GRL_KIND_PIPE && g_str_equal (field->name, "length") &&
                     grl_pipe_darcy_factor (link) == 0))
    return GRL_BEARS_ON_SURGE;
  if (element->kind == GRL_KIND_TANK && g_str_equal (field->name, "diameter"))
    return GRL_BEARS_ON_TIME;
  if (grl_kind_is_link (element->kind) && link->closed)
    return GRL_BEARS_ON_TIME | (grl_event_is_set (&link->event) ? GRL_BEARS_ON_SURGE : 0);
  return GRL_BEARS_ON_STEADY;
}

char *
grl_describe_values (const GrlElement *element, const GrlField *const *fields, guint count,
                     const GrlUnits *units)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < count; i++) {
    g_string_append_printf (list, "%s%s", i ? ", " : "", grl_field_label (fields[i]));
    if (fields[i]->type == GRL_FIELD_NUMBER) {
      g_autofree char *value = grl_field_show (fields[i], element, units);
      g_string_append_printf (list, " %s", value);
    }
  }
  return g_string_free (list, FALSE);
}

static void
add_hint (GPtrArray *problems, const GrlElement *element, const GrlField *const *fields,
          guint count, const GrlUnits *units)
{
  g_autofree char *list = grl_describe_values (element, fields, count, units);

  /* Translators: an id, then a list such as “Length 100 m, Diameter 150 mm”. */
  grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, element->key,
                    _ ("Assumed for %s: %s. Give your own values, or confirm these."), element->id,
                    list)
      ->lists_assumed = TRUE;
}

void
grl_problems_add_assumed (GPtrArray *problems, const GrlDocument *document, guint bearings,
                          const GrlUnits *units)
{
  guint n_links = grl_document_n_links (document), found = 0;

  for (guint i = 0; i < n_links + grl_document_n_nodes (document); i++) {
    const GrlElement *element = i < n_links
                                    ? (gconstpointer) grl_document_link_at (document, i)
                                    : (gconstpointer) grl_document_node_at (document, i - n_links);
    const GrlField *fields[GRL_MOST_ASSUMED];
    guint n_assumed = grl_list_assumed (element, fields), count = 0;

    for (guint f = 0; f < n_assumed; f++)
      if (bearing_of (fields[f], element) & bearings)
        fields[count++] = fields[f];
    if (count > 0 && ++found <= MOST_LISTED)
      add_hint (problems, element, fields, count, units);
  }
  if (found > MOST_LISTED)
    grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, GRL_NO_KEY,
                      g_dngettext (GETTEXT_PACKAGE, "%u more element has assumed values.",
                                   "%u more elements have assumed values.", found - MOST_LISTED),
                      found - MOST_LISTED)
        ->lists_assumed = TRUE;
}

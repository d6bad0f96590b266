#include "core/model/pattern-use.h"

#include "core/model/problem.h"

#include <glib/gi18n-lib.h>

char **
grl_pattern_member (gpointer element, guint index)
{
  GrlNode *node = element;
  GrlLink *link = element;
  GrlSettings *settings = element;

  switch (node->kind) {
  case GRL_KIND_JUNCTION:
    if (index == 0)
      return &node->junction.pattern;
    if (index > grl_list_length (node->junction.demands))
      return NULL;
    return &((GrlDemand *) node->junction.demands->pdata[index - 1])->pattern;
  case GRL_KIND_RESERVOIR:
    return index == 0 ? &node->reservoir.pattern : NULL;
  case GRL_KIND_PUMP:
    return index == 0 ? &link->pump.pattern : index == 1 ? &link->pump.tariff_pattern : NULL;
  case GRL_KIND_SETTINGS:
    return index == 0   ? &settings->supply.default_pattern
           : index == 1 ? &settings->supply.tariff_pattern
                        : NULL;
  default:
    return NULL;
  }
}

const char *
grl_pattern_stand_in (const GrlDocument *document, const GrlField *field)
{
  const GrlSupply *supply = &grl_document_settings (document)->supply;

  if (g_str_equal (field->name, "tariff_pattern"))
    return supply->tariff_pattern;
  if (g_str_equal (field->name, "pattern") &&
      (field->kinds & (GRL_KIND_BIT (GRL_KIND_JUNCTION) | GRL_KIND_BIT (GRL_KIND_DEMAND))))
    return supply->default_pattern;
  return NULL;
}

static void
check_element (GPtrArray *problems, GHashTable *known, gconstpointer record)
{
  const GrlElement *element = record;
  char **member;

  for (guint i = 0; (member = grl_pattern_member ((gpointer) record, i)); i++)
    if (*member && g_hash_table_add (known, *member))
      grl_problems_add (
          problems, "ignored-input", GRL_SEVERITY_WARNING,
          element->kind == GRL_KIND_SETTINGS ? GRL_NO_KEY : element->key,
          _ ("There is no pattern “%s”, so what follows it stays constant. Pick another, or add it."),
          *member);
}

void
grl_problems_add_missing_patterns (GPtrArray *problems, const GrlDocument *document)
{
  const GrlSettings *settings = grl_document_settings (document);
  g_autoptr (GHashTable) known = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < grl_list_length (settings->supply.patterns); i++) {
    GrlPattern *pattern = settings->supply.patterns->pdata[i];

    if (pattern->id)
      g_hash_table_add (known, pattern->id);
  }
  check_element (problems, known, settings);
  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    check_element (problems, known, grl_document_node_at (document, i));
  for (guint i = 0; i < grl_document_n_links (document); i++)
    check_element (problems, known, grl_document_link_at (document, i));
}

#include "core/results/naming.h"

char *
grl_element_name (gconstpointer data)
{
  const GrlElement *element = data;

  if (!g_ascii_isdigit (element->id[0]))
    return g_strdup (element->id);
  return g_strdup_printf ("%s %s", grl_kind_label (element->kind), element->id);
}

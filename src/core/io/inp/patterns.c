#include "core/io/inp/patterns.h"

#include "core/model/pattern-use.h"

int
grl_pattern_index (const GrlDocument *document, const char *id)
{
  const GPtrArray *patterns = grl_document_settings (document)->supply.patterns;

  for (guint i = 0; id && i < grl_list_length (patterns); i++)
    if (g_strcmp0 (((const GrlPattern *) patterns->pdata[i])->id, id) == 0)
      return (int) i;
  return -1;
}

static void
redirect_element (GrlDocument *document, GrlKey key, const char *from, const char *to)
{
  char **member;

  for (guint i = 0;
       (member = grl_pattern_member ((gpointer) grl_document_element (document, key), i)); i++)
    if (g_strcmp0 (*member, from) == 0)
      grl_text_set (grl_pattern_member (grl_document_edit (document, key), i), to);
}

static GPtrArray *
redirect (GrlDocument *document, guint index, const char *to)
{
  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);
  const GrlPattern *pattern = settings->supply.patterns->pdata[index];

  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    redirect_element (document, grl_document_node_at (document, i)->key, pattern->id, to);
  for (guint i = 0; i < grl_document_n_links (document); i++)
    redirect_element (document, grl_document_link_at (document, i)->key, pattern->id, to);
  redirect_element (document, GRL_SETTINGS_KEY, pattern->id, to);
  return settings->supply.patterns;
}

void
grl_pattern_rename (GrlDocument *document, guint index, const char *id)
{
  GrlPattern *pattern = redirect (document, index, id)->pdata[index];

  grl_text_set (&pattern->id, id);
}

void
grl_pattern_remove (GrlDocument *document, guint index)
{
  g_ptr_array_remove_index (redirect (document, index, NULL), index);
}

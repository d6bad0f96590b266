/* Copying elements out of one document and into another. */
#include "core/model/pattern-use.h"
#include "core/sketch/sketch.h"

static GrlKey
new_key (GHashTable *keys, GrlKey old)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (keys, GUINT_TO_POINTER (old)));
}

static gboolean
is_wanted (GHashTable *wanted, GrlKey key)
{
  return !wanted || g_hash_table_contains (wanted, GUINT_TO_POINTER (key));
}

static const GrlPattern *
find_pattern (const GrlDocument *document, const char *id)
{
  const GPtrArray *patterns = grl_document_settings (document)->supply.patterns;

  for (guint i = 0; i < grl_list_length (patterns); i++) {
    const GrlPattern *pattern = g_ptr_array_index (patterns, i);

    if (g_strcmp0 (pattern->id, id) == 0)
      return pattern;
  }
  return NULL;
}

static void
copy_pattern (GrlDocument *target, const GrlDocument *source, const char *id)
{
  const GrlPattern *pattern = id ? find_pattern (source, id) : NULL;

  if (!pattern || find_pattern (target, id))
    return;

  GrlSettings *settings = grl_document_edit (target, GRL_SETTINGS_KEY);
  GrlPattern *copy = grl_list_add (&settings->supply.patterns, GRL_KIND_PATTERN);
  grl_text_set (&copy->id, id);
  if (pattern->factors) {
    g_clear_pointer (&copy->factors, g_array_unref);
    copy->factors = g_array_copy (pattern->factors);
  }
}

/* Adds the copy to the target, with the patterns that it follows, and its new key to `added`. */
static GrlKey
add_copy (GrlDocument *target, const GrlDocument *source, gpointer copy, GArray *added)
{
  GrlKey key = grl_document_add (target, copy);
  char **pattern;

  for (guint i = 0; (pattern = grl_pattern_member (copy, i)); i++)
    copy_pattern (target, source, *pattern);
  g_array_append_val (added, key);
  return key;
}

/* Copies what is `wanted`, or everything. */
static GArray *
copy_elements (GrlDocument *target, const GrlDocument *source, GHashTable *wanted)
{
  g_autoptr (GHashTable) keys = g_hash_table_new (NULL, NULL);
  GArray *added = g_array_new (FALSE, FALSE, sizeof (GrlKey));

  for (guint i = 0; i < grl_document_n_nodes (source); i++) {
    const GrlNode *node = grl_document_node_at (source, i);

    if (!is_wanted (wanted, node->key))
      continue;
    GrlKey key = add_copy (target, source, grl_record_copy (node), added);
    g_hash_table_insert (keys, GUINT_TO_POINTER (node->key), GUINT_TO_POINTER (key));
  }
  for (guint i = 0; i < grl_document_n_links (source); i++) {
    const GrlLink *link = grl_document_link_at (source, i);

    if (!is_wanted (wanted, link->key))
      continue;
    GrlLink *copy = grl_record_copy (link);
    copy->from = new_key (keys, link->from);
    copy->to = new_key (keys, link->to);
    add_copy (target, source, copy, added);
  }
  for (guint i = 0; i < grl_document_n_notes (source); i++) {
    const GrlNote *note = grl_document_note_at (source, i);

    if (!is_wanted (wanted, note->key))
      continue;
    GrlNote *copy = grl_record_copy (note);
    copy->anchor = new_key (keys, note->anchor);
    add_copy (target, source, copy, added);
  }
  return added;
}

GrlDocument *
grl_sketch_extract (const GrlDocument *document, const GrlKey *keys, guint count)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  GrlDocument *part = grl_document_new ();

  for (guint i = 0; i < count; i++)
    g_hash_table_add (wanted, GUINT_TO_POINTER (keys[i]));
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);

    if (is_wanted (wanted, link->from) && is_wanted (wanted, link->to))
      g_hash_table_add (wanted, GUINT_TO_POINTER (link->key));
  }
  for (guint i = 0; i < count; i++) {
    const GrlLink *link = grl_document_link (document, keys[i]);

    if (link) {
      g_hash_table_add (wanted, GUINT_TO_POINTER (link->from));
      g_hash_table_add (wanted, GUINT_TO_POINTER (link->to));
    }
  }
  g_array_unref (copy_elements (part, document, wanted));
  return part;
}

GArray *
grl_sketch_paste (GrlDocument *document, const GrlDocument *part, GrlShift shift)
{
  GArray *keys = copy_elements (document, part, NULL);
  g_autoptr (GrlDocument) origin = grl_document_snapshot (document);

  grl_sketch_move (document, origin, (GrlKey *) keys->data, keys->len, shift);
  return keys;
}

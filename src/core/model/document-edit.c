/* Adding, changing and removing elements. */
#include "core/model/document-private.h"

#include <glib/gi18n-lib.h>

static GrlKey
find_twin (const GrlDocument *document, GrlKind kind, const char *id)
{
  return grl_kind_is_node (kind) ? grl_document_find_node (document, id)
                                 : grl_document_find_link (document, id);
}

static void
give_free_id (GrlDocument *document, GrlElement *element)
{
  do {
    g_free (element->id);
    element->id = g_strdup_printf ("%s%u", grl_kind_info (element->kind)->id_prefix,
                                   ++document->last_number[element->kind]);
  } while (grl_document_find_node (document, element->id) ||
           grl_document_find_link (document, element->id));
}

static void
put (GrlDocument *document, GrlKey key, GrlElement *element)
{
  grl_document_remember (document, key);
  grl_element_unref (grl_document_swap (document, key, element));
}

GrlKey
grl_document_add (GrlDocument *document, gpointer element)
{
  GrlElement *added = element;

  g_return_val_if_fail (added->kind < GRL_KIND_SETTINGS, GRL_NO_KEY);
  if (added->kind != GRL_KIND_NOTE && (!added->id || find_twin (document, added->kind, added->id)))
    give_free_id (document, added);
  added->key = document->slots->len;
  g_ptr_array_add (document->slots, NULL);
  put (document, added->key, added);
  return added->key;
}

gpointer
grl_document_edit (GrlDocument *document, GrlKey key)
{
  GrlElement *element = (GrlElement *) grl_document_element (document, key);

  if (!element)
    return NULL;
  grl_document_remember (document, key);
  if (!g_atomic_ref_count_compare (&element->references, 1))
    put (document, key, grl_record_copy (element));
  document->revision++;
  return document->slots->pdata[key];
}

void
grl_document_replace (GrlDocument *document, GrlKey key, gpointer element)
{
  const GrlElement *old = grl_document_element (document, key);
  GrlElement *replacement = element;

  g_return_if_fail (old != NULL);
  replacement->key = key;
  grl_text_set (&replacement->id, old->id);
  put (document, key, replacement);
  grl_document_settle (document);
}

gboolean
grl_document_check_new_id (const GrlDocument *document, GrlKind kind, const char *id,
                           GError **error)
{
  if (!*id)
    return grl_refuse (error, _ ("An id cannot be empty"));
  if (!g_utf8_validate (id, -1, NULL))
    return grl_refuse (error, _ ("The text is not UTF-8"));
  for (const char *at = id; *at; at++)
    if (g_ascii_iscntrl (*at))
      return grl_refuse (error, _ ("An id must be one line of text"));
  return !find_twin (document, kind, id) ||
         grl_refuse (error, _ ("The id “%s” is already in use"), id);
}

gboolean
grl_document_rename (GrlDocument *document, GrlKey key, const char *id, GError **error)
{
  const GrlElement *element = grl_document_element (document, key);
  g_autofree char *trimmed = g_strstrip (g_strdup (id));

  if (!element || !element->id)
    return grl_refuse (error, _ ("Only nodes and links have ids"));
  if (g_str_equal (element->id, trimmed))
    return TRUE;
  if (!grl_document_check_new_id (document, element->kind, trimmed, error))
    return FALSE;

  GrlElement *renamed = grl_record_copy (element);
  grl_text_set (&renamed->id, trimmed);
  put (document, key, renamed);
  return TRUE;
}

static gboolean
names_removed (const GrlDocument *document, gconstpointer record)
{
  GRL_FOR_EACH_FIELD (field, record) {
    if (field->type == GRL_FIELD_KEY && grl_field_is_given (field, record) &&
        !grl_document_element (document, GRL_FIELD_MEMBER (GrlKey, record, field)))
      return TRUE;
    const GPtrArray *list =
        field->type == GRL_FIELD_LIST ? GRL_FIELD_MEMBER (GPtrArray *, record, field) : NULL;
    for (guint i = 0; i < grl_list_length (list); i++)
      if (names_removed (document, list->pdata[i]))
        return TRUE;
  }
  return FALSE;
}

static GrlKey
key_if_present (GrlKey key, gconstpointer document)
{
  return grl_document_element (document, key) ? key : GRL_NO_KEY;
}

/* Drops the items of an element's lists that name a removed element, and clears its own keys. */
static void
forget_removed (GrlDocument *document, GrlKey key)
{
  const GrlElement *present = grl_document_element (document, key);

  if (!present || !names_removed (document, present))
    return;

  gpointer element = grl_document_edit (document, key);
  GRL_FOR_EACH_FIELD (field, element) {
    GPtrArray *list =
        field->type == GRL_FIELD_LIST ? GRL_FIELD_MEMBER (GPtrArray *, element, field) : NULL;
    for (guint i = grl_list_length (list); i-- > 0;)
      if (names_removed (document, list->pdata[i]))
        g_ptr_array_remove_index (list, i);
  }
  grl_record_map_keys (element, key_if_present, document);
}

void
grl_document_remove (GrlDocument *document, const GrlKey *keys, guint count)
{
  for (guint i = 0; i < count; i++)
    if (keys[i] != GRL_SETTINGS_KEY && grl_document_element (document, keys[i]))
      put (document, keys[i], NULL);
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    if (link && (!grl_document_element (document, link->from) ||
                 !grl_document_element (document, link->to)))
      put (document, link->key, NULL);
  }
  grl_document_settle (document);
  for (guint i = 0; i < grl_document_n_notes (document); i++)
    forget_removed (document, grl_document_note_at (document, i)->key);
  forget_removed (document, GRL_SETTINGS_KEY);
}

#include "core/io/native/variants.h"

#include "core/io/native/native.h"

#include <string.h>

#define SWAP(Type, a, b) \
  G_STMT_START           \
  {                      \
    Type held = (a);     \
    (a) = (b);           \
    (b) = held;          \
  }                      \
  G_STMT_END

/* The parts of the settings that belong to the document, and to no variant. */
static void
swap_presentation (GrlSettings *a, GrlSettings *b)
{
  SWAP (char *, a->title, b->title);
  SWAP (char *, a->notes, b->notes);
  SWAP (GrlViewSettings, a->view, b->view);
  SWAP (GPtrArray *, a->variants, b->variants);
}

static char *
describe_system (const GrlDocument *document)
{
  g_autoptr (GrlDocument) system = grl_document_snapshot (document);
  g_autoptr (GArray) notes = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  GrlSettings *blank = grl_record_new (GRL_KIND_SETTINGS);

  swap_presentation (grl_document_edit (system, GRL_SETTINGS_KEY), blank);
  grl_record_free (blank);
  for (guint i = 0; i < grl_document_n_notes (system); i++)
    g_array_append_val (notes, grl_document_note_at (system, i)->key);
  grl_document_remove (system, (GrlKey *) notes->data, notes->len);
  return g_string_free (grl_native_write_canonical (system), FALSE);
}

void
grl_variant_save (GrlDocument *document, const char *name)
{
  char *system = describe_system (document);
  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);
  GrlVariant *variant = NULL;

  for (guint i = 0; i < grl_list_length (settings->variants); i++)
    if (g_strcmp0 (((GrlVariant *) settings->variants->pdata[i])->name, name) == 0)
      variant = settings->variants->pdata[i];
  if (!variant)
    variant = grl_list_add (&settings->variants, GRL_KIND_VARIANT);
  grl_text_set (&variant->name, name);
  g_free (variant->system);
  variant->system = system;
}

/* What follows the format's version, which in a variant may be an earlier one. */
static const char *
after_version (const char *system)
{
  const char *version = system ? strstr (system, "\"version\"") : NULL;

  return version ? strchr (version, ',') : NULL;
}

int
grl_variant_find_current (const GrlDocument *document)
{
  const GPtrArray *variants = grl_document_settings (document)->variants;
  g_autofree char *system = grl_list_length (variants) ? describe_system (document) : NULL;

  for (guint i = 0; i < grl_list_length (variants); i++)
    if (g_strcmp0 (after_version (((GrlVariant *) variants->pdata[i])->system),
                   after_version (system)) == 0)
      return (int) i;
  return -1;
}

/* The key in the second document of the element with the same id. */
static GrlKey
namesake (GrlKey key, gconstpointer data)
{
  const GrlDocument *const *pair = data;
  const GrlElement *element = grl_document_element (pair[0], key);

  return grl_kind_is_node (element->kind) ? grl_document_find_node (pair[1], element->id)
                                          : grl_document_find_link (pair[1], element->id);
}

/* The nodes, then the links. */
static const GrlElement *
element_at (const GrlDocument *document, guint index)
{
  guint n_nodes = grl_document_n_nodes (document);

  if (index < n_nodes)
    return (const GrlElement *) grl_document_node_at (document, index);
  if (index - n_nodes < grl_document_n_links (document))
    return (const GrlElement *) grl_document_link_at (document, index - n_nodes);
  return NULL;
}

gboolean
grl_variant_apply (GrlDocument *document, guint index, GError **error)
{
  const GPtrArray *variants = grl_document_settings (document)->variants;

  g_return_val_if_fail (index < grl_list_length (variants), FALSE);

  const GrlVariant *variant = variants->pdata[index];
  g_autoptr (GrlDocument) saved =
      grl_native_read (variant->system, strlen (variant->system), variant->name, NULL, error);
  if (!saved)
    return FALSE;

  const GrlDocument *into_present[] = {saved, document}, *into_saved[] = {document, saved};
  const GrlElement *element;
  for (guint i = 0; (element = element_at (saved, i)); i++) {
    gpointer copy = grl_record_copy (element);
    GrlKey key = namesake (element->key, into_present);
    grl_record_map_keys (copy, namesake, into_present);
    if (key)
      grl_document_replace (document, key, copy);
    else
      grl_document_add (document, copy);
  }

  GrlSettings *settings = grl_record_copy (grl_document_settings (saved));
  grl_record_map_keys (settings, namesake, into_present);
  swap_presentation (settings, grl_document_edit (document, GRL_SETTINGS_KEY));
  grl_document_replace (document, GRL_SETTINGS_KEY, settings);

  g_autoptr (GArray) extra = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  for (guint i = 0; (element = element_at (document, i)); i++)
    if (!namesake (element->key, into_saved))
      g_array_append_val (extra, element->key);
  grl_document_remove (document, (GrlKey *) extra->data, extra->len);
  return TRUE;
}

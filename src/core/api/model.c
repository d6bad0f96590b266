/* Building and changing a model. */
#include "core/api/private.h"
#include "core/io/file.h"
#include "core/model/address.h"

#include <glib/gi18n-lib.h>

G_STATIC_ASSERT ((int) GRL_MODEL_ERROR_INPUT == (int) GRL_ERROR_INPUT);
G_STATIC_ASSERT ((int) GRL_MODEL_ERROR_NO_SOLUTION == (int) GRL_ERROR_NO_SOLUTION);

GQuark
grl_model_error_quark (void)
{
  return GRL_ERROR;
}

const char *
grl_version (void)
{
  return GRL_VERSION;
}

static GrlModel *
model_new (GrlDocument *document, GPtrArray *problems)
{
  return g_memdup2 (&(GrlModel){document, problems, grl_solve_cache_new ()}, sizeof (GrlModel));
}

GrlModel *
grl_model_new (void)
{
  return model_new (grl_document_new (), grl_problems_new ());
}

GrlModel *
grl_model_load (const char *path, GError **error)
{
  g_return_val_if_fail (path, NULL);

  g_autoptr (GPtrArray) problems = grl_problems_new ();
  GrlDocument *document = grl_file_load (path, problems, error);

  return document ? model_new (document, g_steal_pointer (&problems)) : NULL;
}

gboolean
grl_model_save (const GrlModel *model, const char *path, GError **error)
{
  g_return_val_if_fail (model && path, FALSE);

  return grl_file_save (model->document, path, error);
}

void
grl_model_free (GrlModel *model)
{
  if (!model)
    return;
  grl_solve_cache_free (model->cache);
  g_ptr_array_unref (model->reading_problems);
  grl_document_free (model->document);
  g_free (model);
}

static gpointer
add_element (GrlModel *model, const char *type, const char *id, guint kinds, GError **error)
{
  GrlKind kind;

  if (!grl_kind_parse (type, kinds, &kind, error) ||
      !grl_document_check_new_id (model->document, kind, id, error))
    return NULL;

  GrlElement *element = grl_record_new_typical (kind);
  element->id = g_strdup (id);
  grl_document_add (model->document, element);
  return element;
}

gboolean
grl_model_add_node (GrlModel *model, const char *type, const char *id, double x, double y,
                    GError **error)
{
  g_return_val_if_fail (model && type && id, FALSE);

  if (!(hypot (x, y) < GRL_LARGEST_VALUE))
    return grl_refuse (error, "%s: at: %s", id, _ ("It is too large"));

  GrlNode *node = add_element (model, type, id, GRL_NODE_KINDS, error);
  if (node)
    node->at = (GrlPoint){x, y};
  return node != NULL;
}

gboolean
grl_model_add_link (GrlModel *model, const char *type, const char *id, const char *from,
                    const char *to, GError **error)
{
  g_return_val_if_fail (model && type && id && from && to, FALSE);

  GrlKey start = grl_document_resolve (model->document, from, GRL_NODE_KINDS, error);
  GrlKey end =
      start ? grl_document_resolve (model->document, to, GRL_NODE_KINDS, error) : GRL_NO_KEY;

  if (end && start == end)
    return grl_refuse (error, "%s: %s", id, _ ("It starts and ends at the same node"));

  GrlLink *link = end ? add_element (model, type, id, GRL_LINK_KINDS, error) : NULL;
  if (link) {
    link->from = start;
    link->to = end;
  }
  return link != NULL;
}

gboolean
grl_model_add_fitting (GrlModel *model, const char *pipe, const char *name, double k, double at,
                       GError **error)
{
  g_return_val_if_fail (model && pipe, FALSE);

  GrlKey key = grl_document_resolve (model->document, pipe, GRL_KIND_BIT (GRL_KIND_PIPE), error);

  if (!key)
    return FALSE;

  GrlLink *link = grl_document_edit (model->document, key);
  GrlFitting *fitting = grl_list_add (&link->pipe.fittings, GRL_KIND_FITTING);
  if (grl_field_set_text (grl_field_find (fitting, "name"), fitting, name ? name : "", NULL,
                          error) &&
      grl_field_set_number (grl_field_find (fitting, "k"), fitting, k, NULL, error) &&
      grl_field_set_number (grl_field_find (fitting, "at"), fitting, at, NULL, error))
    return TRUE;
  g_ptr_array_remove (link->pipe.fittings, fitting);
  g_prefix_error (error, "%s.fittings: ", pipe);
  return FALSE;
}

gboolean
grl_model_remove (GrlModel *model, const char *id, GError **error)
{
  g_return_val_if_fail (model && id, FALSE);

  GrlKey key = grl_document_resolve (model->document, id, GRL_NODE_KINDS | GRL_LINK_KINDS, error);

  if (key)
    grl_document_remove (model->document, &key, 1);
  return key != GRL_NO_KEY;
}

static gboolean
name_address_if_failed (gboolean done, const char *address, GError **error)
{
  if (!done)
    g_prefix_error (error, "%s: ", address);
  return done;
}

gboolean
grl_model_set (GrlModel *model, const char *address, const char *text, GError **error)
{
  g_return_val_if_fail (model && address && text, FALSE);

  const char *path;
  GrlKey key = grl_document_split_address (model->document, address, &path, error);

  return key &&
         name_address_if_failed (
             grl_document_set_text (model->document, key, path, text, NULL, error), address, error);
}

gboolean
grl_model_set_number (GrlModel *model, const char *address, double value, GError **error)
{
  g_return_val_if_fail (model && address, FALSE);

  const char *path;
  GrlKey key = grl_document_split_address (model->document, address, &path, error);

  return key && name_address_if_failed (
                    grl_document_set_number (model->document, key, path, value, NULL, error),
                    address, error);
}

gboolean
grl_model_set_points (GrlModel *model, const char *address, const double *points, gsize n_points,
                      GError **error)
{
  g_return_val_if_fail (model && address, FALSE);
  g_return_val_if_fail (points || n_points == 0, FALSE);

  const char *path;
  GrlKey key = grl_document_split_address (model->document, address, &path, error);

  return key && name_address_if_failed (grl_document_set_points (model->document, key, path,
                                                                 (const GrlPoint *) points,
                                                                 n_points, error),
                                        address, error);
}

double
grl_model_get_number (const GrlModel *model, const char *address)
{
  g_return_val_if_fail (model && address, NAN);

  const char *path;
  GrlKey key = grl_document_split_address (model->document, address, &path, NULL);

  return grl_document_get_number (model->document, key, path);
}

#include "app/panes/table/table-rows.h"

struct _GrlTableRows {
  GObject parent;
  GrlSession *session;
  GArray *keys;
  gboolean selecting;
};

static void list_model_init (GListModelInterface *model);
static void selection_model_init (GtkSelectionModelInterface *model);

G_DEFINE_FINAL_TYPE_WITH_CODE (GrlTableRows, grl_table_rows, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL,
                                                          selection_model_init))

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return GRL_TABLE_ROWS (model)->keys->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *model)
{
  model->get_item_type = get_item_type;
  model->get_n_items = get_n_items;
  model->get_item = get_item;
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  GrlTableRows *self = GRL_TABLE_ROWS (model);

  return grl_session_is_selected (self->session, grl_table_rows_key_at (self, position));
}

static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  GrlTableRows *self = GRL_TABLE_ROWS (model);
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));

  for (guint i = 0; i < self->keys->len; i++)
    if (gtk_bitset_contains (mask, i) ? gtk_bitset_contains (selected, i) : is_selected (model, i))
      g_array_append_val (keys, g_array_index (self->keys, GrlKey, i));

  self->selecting = TRUE;
  if (keys->len == 1)
    grl_session_reveal (self->session, g_array_index (keys, GrlKey, 0));
  else
    grl_session_select (self->session, (const GrlKey *) keys->data, keys->len);
  self->selecting = FALSE;
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *model)
{
  model->is_selected = is_selected;
  model->set_selection = set_selection;
}

static void
grl_table_rows_finalize (GObject *object)
{
  GrlTableRows *self = GRL_TABLE_ROWS (object);

  g_object_unref (self->session);
  g_array_unref (self->keys);
  G_OBJECT_CLASS (grl_table_rows_parent_class)->finalize (object);
}

static void
grl_table_rows_class_init (GrlTableRowsClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_table_rows_finalize;
}

static void
grl_table_rows_init (GrlTableRows *self)
{
  self->keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));
}

GrlTableRows *
grl_table_rows_new (GrlSession *session)
{
  GrlTableRows *self = g_object_new (GRL_TYPE_TABLE_ROWS, NULL);

  self->session = g_object_ref (session);
  return self;
}

void
grl_table_rows_set_keys (GrlTableRows *self, GArray *keys)
{
  guint before = self->keys->len, kept = MIN (before, keys->len);

  g_array_unref (self->keys);
  self->keys = keys;
  if (before != keys->len)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, before - kept, keys->len - kept);
  grl_table_rows_show_selection (self);
}

const GArray *
grl_table_rows_get_keys (GrlTableRows *self)
{
  return self->keys;
}

GrlKey
grl_table_rows_key_at (GrlTableRows *self, guint position)
{
  return position < self->keys->len ? g_array_index (self->keys, GrlKey, position) : GRL_NO_KEY;
}

guint
grl_table_rows_find (GrlTableRows *self, GrlKey key)
{
  for (guint i = 0; i < self->keys->len; i++)
    if (g_array_index (self->keys, GrlKey, i) == key)
      return i;
  return GTK_INVALID_LIST_POSITION;
}

GArray *
grl_table_rows_list_selected (GrlTableRows *self)
{
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));

  for (guint i = 0; i < self->keys->len; i++)
    if (is_selected (GTK_SELECTION_MODEL (self), i))
      g_array_append_val (keys, g_array_index (self->keys, GrlKey, i));
  return keys;
}

void
grl_table_rows_show_selection (GrlTableRows *self)
{
  if (self->keys->len > 0)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), 0, self->keys->len);
}

gboolean
grl_table_rows_is_selecting (GrlTableRows *self)
{
  return self->selecting;
}

/* Rows of elements as a GtkSelectionModel whose selection is the session's. Its items stand for
 * places, not elements, so a new order moves neither the scroll nor the focus. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_TABLE_ROWS (grl_table_rows_get_type ())
G_DECLARE_FINAL_TYPE (GrlTableRows, grl_table_rows, GRL, TABLE_ROWS, GObject)

GrlTableRows *grl_table_rows_new (GrlSession *session);

/* Takes the array of GrlKey. */
void grl_table_rows_set_keys (GrlTableRows *self, GArray *keys);
const GArray *grl_table_rows_get_keys (GrlTableRows *self);

GrlKey grl_table_rows_key_at (GrlTableRows *self, guint position); /* or GRL_NO_KEY */
guint grl_table_rows_find (GrlTableRows *self, GrlKey key); /* or GTK_INVALID_LIST_POSITION */
GArray *grl_table_rows_list_selected (GrlTableRows *self);

/* Call when the session's selection has changed. */
void grl_table_rows_show_selection (GrlTableRows *self);

/* Whether the change of selection in progress came from these rows. */
gboolean grl_table_rows_is_selecting (GrlTableRows *self);

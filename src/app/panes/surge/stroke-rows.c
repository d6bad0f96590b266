#include "app/panes/surge/stroke-rows.h"

#include "app/widgets/fields/field-row.h"

#include <glib/gi18n-lib.h>

#define MAX_ROWS 4 /* the inspector reaches the rest */

static const char *
path_of (const GrlDocument *document, GrlKey key)
{
  return grl_document_node (document, key) ? "device.stroke_time" : "stroke_time";
}

static GrlKey
key_of (GtkListBoxRow *row)
{
  return GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (row), "valve"));
}

/* NULL unless it is a valve that has a stroke time to give. */
static char *
title_of (const GrlDocument *document, GrlKey key)
{
  gconstpointer record;
  const GrlField *field =
      grl_document_field (document, key, path_of (document, key), &record, NULL);

  if (!field || !grl_field_applies (field, record))
    return NULL;
  return g_strdup_printf (_ ("%s at %s"), grl_field_label (field),
                          grl_document_element (document, key)->id);
}

static gboolean
warns (const GrlSurge *surge)
{
  for (guint i = 0; surge && i < surge->problems->len; i++)
    if (g_str_equal (((const GrlProblem *) surge->problems->pdata[i])->code, "instant-valve"))
      return TRUE;
  return FALSE;
}

static void
offer (GtkListBox *card, GrlSession *session, GrlKey key)
{
  const GrlDocument *document = grl_session_document (session);
  g_autofree char *title = title_of (document, key);
  int count = 0;

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (card, count)); count++)
    if (key_of (row) == key)
      return;
  if (!title || count == MAX_ROWS)
    return;
  GtkWidget *row = grl_field_row_new (session, &key, 1, path_of (document, key), FALSE);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), title);
  g_object_set_data (G_OBJECT (row), "valve", GUINT_TO_POINTER (key));
  gtk_list_box_append (card, row);
}

void
grl_stroke_rows_update (GtkListBox *card, GrlSession *session, const GrlSurge *surge)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (card, i));) {
    g_autofree char *title = surge ? title_of (grl_session_document (session), key_of (row)) : NULL;
    if (title) {
      adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), title);
      i++;
    } else {
      gtk_list_box_remove (card, GTK_WIDGET (row));
    }
  }
  for (guint i = 0, count = warns (surge) ? surge->fast_valves->len : 0; i < count; i++)
    offer (card, session, g_array_index (surge->fast_valves, GrlKey, i));
  gtk_widget_set_visible (GTK_WIDGET (card), gtk_list_box_get_row_at_index (card, 0) != NULL);
}

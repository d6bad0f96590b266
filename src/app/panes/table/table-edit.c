/* Editing the table's cells. The entry lies over the cell in the same window, and opens and closes
 * within one key press, so that no key can arrive in between. */
#include "app/panes/table/table-private.h"
#include "app/widgets/clipboard.h"
#include "app/widgets/csv-import.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/unit-offer.h"
#include "core/io/csv/element-reader.h"
#include "core/model/assumed.h"
#include "core/model/field-units.h"
#include "core/study/sizing/protection.h"

#include <glib/gi18n-lib.h>

static const GrlElement *
element_of (GrlTableView *self, GrlKey key)
{
  return grl_document_element (grl_session_document (self->session), key);
}

static const char *
label_of (const GrlField *field)
{
  return field ? grl_field_label (field) : _ ("Id");
}

static void
show_note (GrlTableView *self, const char *text, gboolean is_error)
{
  grl_label_show (self->cell_note, text);
  grl_widget_set_class (self->cell_note, "error", is_error);
  grl_widget_set_class (self->cell_entry, "error", is_error);
}

/* The cursor's element, then the other selected ones. NULL if its cell cannot be edited. */
static GArray *
list_targets (GrlTableView *self)
{
  const GrlElementColumn *column = grl_table_column_at (self, self->current);
  GrlKey key = grl_table_rows_key_at (self->rows, grl_table_cursor_row (self));
  g_autoptr (GArray) selected = grl_table_rows_list_selected (self->rows);

  if (!grl_table_column_path (column, element_of (self, key))) {
    grl_session_notify (self->session, column->result
                                           ? _ ("This column is a result, so it cannot be edited.")
                                           : _ ("This cell cannot be edited here."));
    return NULL;
  }

  GArray *keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  g_array_append_val (keys, key);
  for (guint i = 0; column->field && i < selected->len; i++) {
    GrlKey other = g_array_index (selected, GrlKey, i);

    if (other != key && grl_table_column_path (column, element_of (self, other)))
      g_array_append_val (keys, other);
  }
  return keys;
}

/* Sets text if there is some, or else the number, in one undo step. */
static gboolean
set_cells (GrlTableView *self, const GArray *keys, const GrlField *field, const char *text,
           double number, GError **error)
{
  g_autofree char *label = g_strdup_printf (_ ("Change %s"), label_of (field));
  const GrlUnits *units = grl_session_units (self->session);
  const char *path = field ? field->name : "id";
  GrlDocument *document = grl_session_begin (self->session, label);
  g_autoptr (GrlDocument) before = grl_document_snapshot (document);

  for (guint i = 0; i < keys->len; i++) {
    GrlKey key = g_array_index (keys, GrlKey, i);

    if (!grl_document_element (document, key) ||
        (text ? grl_document_set_text (document, key, path, text, units, error)
              : grl_document_set_number (document, key, path, number, units, error)))
      continue;
    if (keys->len > 1)
      g_prefix_error (error, "%s: ", grl_document_element (document, key)->id);
    grl_session_cancel (self->session);
    return FALSE;
  }
  grl_surge_size_new_devices (document, before);
  grl_session_commit (self->session);
  return TRUE;
}

static void
set_selected_cells (GrlTableView *self, const char *text, double number)
{
  g_autoptr (GArray) keys = list_targets (self);
  g_autoptr (GError) error = NULL;

  if (keys && !set_cells (self, keys, grl_table_column_at (self, self->current)->field, text,
                          number, &error))
    grl_session_notify (self->session, error->message);
}

/* Takes the keys. */
static void
open_entry (GrlTableView *self, GArray *keys, const char *text)
{
  const GrlElementColumn *column = grl_table_column_at (self, self->current);
  g_autofree char *count =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u row: %s", "%u rows: %s", keys->len),
                       keys->len, label_of (column->field));

  grl_table_show_cursor (self);
  gtk_editable_set_text (GTK_EDITABLE (self->cell_entry), text);
  gtk_editable_set_alignment (GTK_EDITABLE (self->cell_entry),
                              grl_table_column_is_numeric (column));
  g_clear_pointer (&self->edit.keys, g_array_unref);
  self->edit.keys = keys;
  self->edit.field = column->field;
  self->edit.has_caret = FALSE;
  self->edit.touched = !*text;
  show_note (self, keys->len > 1 ? count : NULL, FALSE);
  gtk_widget_show (self->cell_entry);
  gtk_widget_grab_focus (self->cell_entry);
}

static void
close_entry (GrlTableView *self, gboolean keep_keyboard)
{
  g_clear_pointer (&self->edit.keys, g_array_unref);
  if (keep_keyboard)
    grl_table_show_cursor (self);
  gtk_widget_hide (self->cell_entry);
  show_note (self, NULL, FALSE);
}

gboolean
grl_table_edit_afresh (GrlTableView *self)
{
  GArray *keys = list_targets (self);

  if (keys)
    open_entry (self, keys, "");
  return keys != NULL;
}

static void
offer_choices (GrlTableView *self, const GrlField *field)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  graphene_rect_t bounds;

  for (int i = 0; field->choices[i].name; i++) {
    const GrlChoice *choice = &field->choices[i];
    g_autofree char *action = g_strdup_printf ("table.choose(%d)", i);

    g_menu_append (menu, choice->label ? _ (choice->label) : choice->name, action);
  }
  gtk_popover_menu_set_menu_model (self->choices, G_MENU_MODEL (menu));
  if (grl_table_cursor_bounds (self, grl_table_cursor_row (self), &bounds))
    gtk_popover_set_pointing_to (
        GTK_POPOVER (self->choices),
        &(GdkRectangle){
            (int) CLAMP (bounds.origin.x, 0, gtk_widget_get_width (GTK_WIDGET (self)) - 1),
            (int) CLAMP (bounds.origin.y, 0, gtk_widget_get_height (GTK_WIDGET (self)) - 1),
            (int) bounds.size.width, (int) bounds.size.height});
  gtk_popover_popup (GTK_POPOVER (self->choices));
}

void
grl_table_choose (GtkWidget *view, const char *action, GVariant *index)
{
  set_selected_cells (GRL_TABLE_VIEW (view), NULL, g_variant_get_int32 (index));
  grl_table_show_cursor (GRL_TABLE_VIEW (view));
}

void
grl_table_edit_value (GrlTableView *self)
{
  g_autoptr (GArray) keys = list_targets (self);
  const GrlField *field = grl_table_column_at (self, self->current)->field;
  const GrlElement *first = keys ? element_of (self, g_array_index (keys, GrlKey, 0)) : NULL;

  if (!first)
    return;
  if (field && field->type == GRL_FIELD_FLAG) {
    set_selected_cells (self, NULL, grl_field_get_number (field, first) == 0);
  } else if (field && field->type == GRL_FIELD_CHOICE) {
    offer_choices (self, field);
  } else {
    g_autofree char *text = field ? grl_field_show (field, first, grl_session_units (self->session))
                                  : g_strdup (first->id);
    open_entry (self, g_steal_pointer (&keys), text);
    self->edit.has_caret = TRUE;
  }
}

/* Entering a cell as it stands accepts a value that Gradeline chose. */
static void
confirm (GrlTableView *self)
{
  GrlKey key = g_array_index (self->edit.keys, GrlKey, 0);
  const GrlField *field = self->edit.field;
  g_autofree char *label = g_strdup_printf (_ ("Change %s"), label_of (field));

  if (!field || !element_of (self, key) || !grl_field_is_assumed (field, element_of (self, key)))
    return;
  grl_field_set_assumed (field, grl_document_edit (grl_session_begin (self->session, label), key),
                         FALSE);
  grl_session_commit (self->session);
}

static void
offer_typed_unit (GrlTableView *self, const GrlField *field, GrlKey key, const char *text)
{
  const GrlUnit *typed;
  double value;

  if (!field || field->type != GRL_FIELD_NUMBER || !element_of (self, key))
    return;

  GrlUnits units =
      grl_field_units (field, element_of (self, key), grl_session_units (self->session));
  if (grl_quantity_parse_with_unit (field->quantity, text, &units, &value, &typed, NULL))
    grl_offer_unit (GTK_WIDGET (self), field->quantity, typed);
}

static gboolean
store_text (GrlTableView *self, GError **error)
{
  g_autoptr (GArray) keys = g_array_ref (self->edit.keys);
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->cell_entry)));
  const GrlField *field = self->edit.field;

  if (!set_cells (self, keys, field, text, NAN, error))
    return FALSE;
  offer_typed_unit (self, field, g_array_index (keys, GrlKey, 0), text);
  return TRUE;
}

gboolean
grl_table_commit (GrlTableView *self)
{
  g_autoptr (GError) error = NULL;

  if (!self->edit.keys)
    return TRUE;
  if (!self->edit.touched) {
    confirm (self);
  } else if (!store_text (self, &error)) {
    show_note (self, error->message, TRUE);
    gtk_editable_select_region (GTK_EDITABLE (self->cell_entry), 0, -1);
    gtk_widget_error_bell (self->cell_entry);
    return FALSE;
  }
  close_entry (self, TRUE);
  return TRUE;
}

void
grl_table_cancel (GrlTableView *self)
{
  close_entry (self, TRUE);
}

void
grl_table_clear (GrlTableView *self)
{
  set_selected_cells (self, "", NAN);
}

static gboolean
take_back_keyboard (gpointer view)
{
  GrlTableView *self = view;

  self->refocus = 0;
  if (gtk_widget_get_mapped (view) && !gtk_root_get_focus (gtk_widget_get_root (view)))
    grl_table_show_cursor (self);
  return G_SOURCE_REMOVE;
}

/* A cell stays open while another window has the keyboard. Saving takes the focus away to have
 * the text entered, and gives it to nothing. */
static void
on_focus_left (GrlTableView *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;
  g_autoptr (GError) error = NULL;

  if (!self->edit.keys || !root || (focus && gtk_widget_is_ancestor (focus, self->cell_entry)))
    return;
  if (self->edit.touched && !store_text (self, &error))
    grl_session_notify (self->session, error->message);
  close_entry (self, FALSE);
  if (!self->refocus)
    self->refocus = g_idle_add_full (G_PRIORITY_HIGH - 1, take_back_keyboard, self, NULL);
}

static void
on_text_changed (GrlTableView *self)
{
  self->edit.touched = TRUE;
}

static gboolean
place_entry (GrlTableView *self, GtkWidget *child, GdkRectangle *place)
{
  graphene_rect_t cell;
  GtkRequisition least;

  if (child != self->cell_entry || !self->edit.keys ||
      !grl_table_cursor_bounds (
          self, grl_table_rows_find (self->rows, g_array_index (self->edit.keys, GrlKey, 0)),
          &cell))
    return FALSE;
  gtk_widget_get_preferred_size (child, &least, NULL);
  *place = (GdkRectangle){(int) cell.origin.x, (int) cell.origin.y,
                          MAX ((int) cell.size.width, least.width),
                          MAX ((int) cell.size.height, least.height)};
  return TRUE;
}

static void
on_scrolled (GrlTableView *self)
{
  if (self->edit.keys)
    gtk_widget_queue_allocate (GTK_WIDGET (self->overlay));
}

void
grl_table_set_up_editing (GrlTableView *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkAdjustment *positions[] = {gtk_scrolled_window_get_hadjustment (self->scroller),
                                gtk_scrolled_window_get_vadjustment (self->scroller)};

  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_left), self);
  gtk_widget_add_controller (self->cell_entry, focus);
  g_signal_connect_swapped (self->cell_entry, "changed", G_CALLBACK (on_text_changed), self);
  g_signal_connect_swapped (self->overlay, "get-child-position", G_CALLBACK (place_entry), self);
  for (guint i = 0; i < G_N_ELEMENTS (positions); i++)
    GRL_FOLLOW (positions[i], "value-changed", on_scrolled, self);
}

static void
paste_block (gpointer view, const GrlCsvInput *input, GrlCsvOutcome *outcome, GError **error)
{
  GrlTableView *self = GRL_TABLE_VIEW (view);
  g_autoptr (GArray) selected = grl_table_rows_list_selected (self->rows);
  const GArray *keys = grl_table_rows_get_keys (self->rows);
  guint top =
      selected->len ? grl_table_rows_find (self->rows, g_array_index (selected, GrlKey, 0)) : 0;
  g_autofree GrlPasteColumn *columns = g_new (GrlPasteColumn, self->columns->len);

  for (guint i = 0; i < self->columns->len; i++) {
    const GrlElementColumn *column = grl_table_column_at (self, i);

    columns[i] = (GrlPasteColumn){column->field    ? column->field->label
                                  : column->result ? column->result->label
                                                   : "Id",
                                  column->field};
  }

  GrlPasteTarget target = {self->kind,
                           columns,
                           self->columns->len,
                           self->current,
                           &g_array_index (keys, GrlKey, top),
                           keys->len - top,
                           grl_session_units (self->session)};
  int count = grl_elements_paste (grl_session_begin (self->session, _ ("Paste")), &target,
                                  input->text, &input->answers, outcome, error);
  if (!grl_session_end (self->session, count >= 0))
    return;

  g_autofree char *done = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Changed %d value.", "Changed %d values.", count), count);
  g_autofree char *message = g_strjoin (" ", done, outcome->remarks, NULL);
  grl_session_notify (self->session, g_strchomp (message));
}

static void
show_refusal (gpointer view, const char *message)
{
  grl_session_notify (GRL_TABLE_VIEW (view)->session, message);
}

/* One value goes to every selected row, as if it were typed. */
static void
on_pasted (gpointer view, const char *text)
{
  GrlTableView *self = view;
  g_autofree char *trimmed = g_strchomp (g_strdup (text));

  if (*trimmed && !strpbrk (trimmed, "\t\r\n;"))
    set_selected_cells (self, trimmed, NAN);
  else
    grl_csv_import_text (view, self->session, text, &(GrlImporter){paste_block, show_refusal});
}

void
grl_table_paste (GrlTableView *self)
{
  grl_clipboard_read (GTK_WIDGET (self), on_pasted);
}

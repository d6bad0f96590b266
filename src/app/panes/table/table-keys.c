/* The table's keys, as in a spreadsheet. */
#include "app/panes/table/table-private.h"
#include "app/widgets/number-grid.h"

static guint
count_rows (GrlTableView *self)
{
  return grl_table_rows_get_keys (self->rows)->len;
}

static gboolean
has_many_selected (GrlTableView *self)
{
  g_autoptr (GArray) selected = grl_table_rows_list_selected (self->rows);

  return selected->len > 1;
}

/* The next column that takes a value in that row, or −1. Renaming is not part of a run of Tabs. */
static int
next_editable (GrlTableView *self, GrlKey key, int column, int step)
{
  const GrlElement *element = grl_document_element (grl_session_document (self->session), key);

  for (column += step; column > 0 && column < (int) self->columns->len; column += step)
    if (grl_table_column_path (grl_table_column_at (self, (guint) column), element))
      return column;
  return -1;
}

static void
go_to_element (GrlTableView *self, GrlKey key)
{
  guint position = grl_table_rows_find (self->rows, key);

  if (position != GTK_INVALID_LIST_POSITION)
    grl_table_select_row (self, position);
}

/* FALSE past either end of the table. */
static gboolean
tab (GrlTableView *self, int step, GrlKey neighbour)
{
  int column =
      next_editable (self, grl_session_selected (self->session), (int) self->current, step);

  if (self->run_start == NO_RUN)
    self->run_start = self->current;
  if (column < 0) {
    column = next_editable (self, neighbour, step > 0 ? 0 : (int) self->columns->len, step);
    if (column < 0)
      return FALSE;
    go_to_element (self, neighbour);
    self->run_start = NO_RUN;
  }
  self->current = (guint) column;
  return TRUE;
}

/* Several rows that were edited together stay selected. */
static gboolean
move (GrlTableView *self, GrlMove how, int step)
{
  GrlKey neighbour = grl_table_rows_key_at (self->rows, grl_table_cursor_row (self) + step);
  gboolean was_open = self->edit.keys != NULL;

  if (!grl_table_commit (self))
    return GDK_EVENT_STOP;
  if (how == GRL_MOVE_TAB) {
    if (!tab (self, step, has_many_selected (self) ? GRL_NO_KEY : neighbour) && !was_open)
      return gtk_widget_child_focus (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self))),
                                     step > 0 ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD);
  } else {
    if (how == GRL_MOVE_ACROSS)
      self->current = (guint) CLAMP ((int) self->current + step, 0, (int) self->columns->len - 1);
    else if (how == GRL_MOVE_ENTER && self->run_start < self->columns->len)
      self->current = self->run_start;
    if (how != GRL_MOVE_ACROSS && !(was_open && how == GRL_MOVE_ENTER && has_many_selected (self)))
      go_to_element (self, neighbour);
    self->run_start = NO_RUN;
  }
  grl_table_show_cursor (self);
  return GDK_EVENT_STOP;
}

static gboolean
handle_key_in_entry (GrlTableView *self, guint key, GdkModifierType state)
{
  int step;
  GrlMove how = grl_move_for_key (key, state, &step);

  if (key == GDK_KEY_Escape)
    grl_table_cancel (self);
  else if (key == GDK_KEY_F2)
    self->edit.has_caret = TRUE;
  else if (how != GRL_MOVE_NONE && !(how == GRL_MOVE_ACROSS && self->edit.has_caret))
    return move (self, how, step);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gboolean
starts_text (guint key)
{
  return g_unichar_isgraph (gdk_keyval_to_unicode (key)) ||
         (key >= GDK_KEY_dead_grave && key <= GDK_KEY_dead_greek);
}

static gboolean
handle_shortcut (GrlTableView *self, guint key)
{
  if (key == GDK_KEY_c)
    grl_table_view_copy (self, 1);
  else if (key == GDK_KEY_v)
    grl_table_paste (self);
  return key == GDK_KEY_c || key == GDK_KEY_v;
}

/* No key that could be meant for a cell goes on to the canvas, where it would pick a tool, switch
 * the view or delete an element. */
gboolean
grl_table_handle_key (GrlTableView *self, guint key, guint code, GdkModifierType state,
                      GtkEventControllerKey *controller)
{
  gboolean deletes = key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete;
  int step;
  GrlMove how = grl_move_for_key (key, state, &step);

  if (self->edit.keys)
    return handle_key_in_entry (self, key, state);
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return !(state & GDK_ALT_MASK) && handle_shortcut (self, gdk_keyval_to_lower (key));
  if (grl_table_cursor_row (self) >= count_rows (self))
    return deletes || key == GDK_KEY_BackSpace || starts_text (key);

  if (how != GRL_MOVE_NONE)
    return move (self, how, step);
  if (key == GDK_KEY_F2 || key == GDK_KEY_space)
    grl_table_edit_value (self);
  else if (deletes)
    grl_table_clear (self);
  else if (key == GDK_KEY_BackSpace)
    grl_table_edit_afresh (self);
  else if (!starts_text (key))
    return GDK_EVENT_PROPAGATE;
  else if (grl_table_edit_afresh (self))
    gtk_event_controller_key_forward (
        controller, GTK_WIDGET (gtk_editable_get_delegate (GTK_EDITABLE (self->cell_entry))));
  return GDK_EVENT_STOP;
}

#include "app/widgets/fields/points-editor.h"

#include "app/widgets/number-grid.h"
#include "app/widgets/prompts.h"
#include "app/widgets/row-support.h"
#include "app/widgets/table-import.h"
#include "core/io/csv/points-reader.h"

#include <glib/gi18n-lib.h>

struct _GrlPointsEditor {
  AdwWindow parent;
  GtkLabel *hint, *reason;
  GrlNumberGrid *grid;

  GrlSession *session;
  GrlKey key;
  char *path;
  const GrlField *field;
};

G_DEFINE_FINAL_TYPE (GrlPointsEditor, grl_points_editor, ADW_TYPE_WINDOW)

static void
on_changed (GrlPointsEditor *self)
{
  const char *reason = NULL;

  for (guint row = 0; !reason && row < grl_number_grid_n_rows (self->grid); row++)
    reason = grl_number_grid_get_reason (self->grid, row);
  grl_row_show_reason (self->reason, reason);
}

static void
show_points (GrlPointsEditor *self, const GArray *points)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < grl_points_length (points); i++) {
    g_array_append_val (values, grl_points_at (points, i)->x);
    g_array_append_val (values, grl_points_at (points, i)->y);
  }
  grl_number_grid_set_values (self->grid, values);
  on_changed (self);
}

/* Rows left empty are passed over. On failure, the row at fault has the focus. */
static gboolean
read_points (GrlPointsEditor *self, GArray **points)
{
  grl_number_grid_finish_typing (self->grid);
  for (guint row = 0; row < grl_number_grid_n_rows (self->grid); row++) {
    const double *value = grl_number_grid_get_row (self->grid, row);
    const char *reason = grl_number_grid_get_reason (self->grid, row);

    if (reason || !isnan (value[0]) != !isnan (value[1])) {
      grl_row_show_reason (self->reason, reason ? reason : _ ("A point needs both of its values."));
      grl_number_grid_focus_fault (self->grid, row);
      return FALSE;
    }
    if (!isnan (value[0]))
      grl_points_append (points, value[0], value[1]);
  }
  return TRUE;
}

static void
on_apply (GrlPointsEditor *self)
{
  g_autoptr (GArray) points = NULL;
  g_autoptr (GError) error = NULL;

  if (!read_points (self, &points))
    return;
  GrlDocument *document = grl_session_begin (self->session, _ ("Edit Points"));
  if (grl_document_set_points (document, self->key, self->path,
                               points ? grl_points_at (points, 0) : NULL,
                               grl_points_length (points), &error)) {
    grl_session_commit (self->session);
    gtk_window_close (GTK_WINDOW (self));
  } else {
    grl_session_cancel (self->session);
    grl_row_show_reason (self->reason, error->message);
  }
}

static void
read_table (GtkWidget *editor, const char *text, const GrlCsvAnswers *answers,
            GrlCsvOutcome *outcome, gpointer data, GError **error)
{
  GrlPointsEditor *self = GRL_POINTS_EDITOR (editor);
  g_autoptr (GArray) points = grl_points_parse (self->field, text, answers, outcome, error);

  if (!points)
    return;
  show_points (self, points);
  grl_number_grid_show_remarks (self->grid, outcome->remarks);
}

static void
show_refusal (GtkWidget *editor, const GError *error, gpointer data)
{
  grl_row_show_reason (GRL_POINTS_EDITOR (editor)->reason, error->message);
}

static void
import_table (gpointer editor, const char *text)
{
  GrlSession *session = GRL_POINTS_EDITOR (editor)->session;
  const GrlUnits *units = grl_session_units (session);
  GrlCsvAnswers answers =
      grl_csv_answers_for (grl_document_settings (grl_session_document (session)), units);

  grl_table_import (editor, text, &answers, units, &(GrlImporter){read_table, show_refusal});
}

static void
on_paste (GtkWidget *editor)
{
  grl_clipboard_read (editor, import_table);
}

static void
on_file_chosen (gpointer editor, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) text = grl_csv_load_text (path, &error);

  if (text)
    import_table (editor, text->str);
  else
    show_refusal (editor, error, NULL);
}

static void
on_open (GtkWidget *editor)
{
  grl_choose_file_to_open (editor, _ ("Open a Table"),
                           &(GrlFileType){_ ("Tables of points"), "csv tsv txt"}, NULL,
                           on_file_chosen, editor);
}

static void
grl_points_editor_finalize (GObject *object)
{
  GrlPointsEditor *self = GRL_POINTS_EDITOR (object);

  g_object_unref (self->session);
  g_free (self->path);
  G_OBJECT_CLASS (grl_points_editor_parent_class)->finalize (object);
}

static void
grl_points_editor_class_init (GrlPointsEditorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = grl_points_editor_finalize;
  g_type_ensure (GRL_TYPE_NUMBER_GRID);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               GRL_RESOURCES "widgets/fields/points-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, GrlPointsEditor, hint);
  gtk_widget_class_bind_template_child (widget_class, GrlPointsEditor, reason);
  gtk_widget_class_bind_template_child (widget_class, GrlPointsEditor, grid);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_open);
  gtk_widget_class_bind_template_callback (widget_class, import_table);
  gtk_widget_class_bind_template_callback (widget_class, on_paste);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
grl_points_editor_init (GrlPointsEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
grl_points_editor_open (GtkWidget *parent, GrlSession *session, GrlKey key, const char *path)
{
  gconstpointer record;
  const GrlField *field =
      grl_document_field (grl_session_document (session), key, path, &record, NULL);

  if (!field || field->type != GRL_FIELD_POINTS)
    return;
  GrlPointsEditor *self = g_object_new (GRL_TYPE_POINTS_EDITOR, "title", grl_field_label (field),
                                        "transient-for", gtk_widget_get_root (parent), NULL);
  self->session = g_object_ref (session);
  self->key = key;
  self->path = g_strdup (path);
  self->field = field;
  for (int column = 0; column < 2; column++)
    grl_number_grid_add_column (self->grid, grl_points_column_label (field, column),
                                column == 0 ? field->x_quantity : field->quantity,
                                grl_session_units (session));
  grl_row_show_reason (self->hint, grl_field_hint (field));
  show_points (self, GRL_FIELD_MEMBER (GArray *, record, field));
  g_signal_connect_object (session, "document-replaced", G_CALLBACK (gtk_window_close), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));
  gtk_window_present (GTK_WINDOW (self));
}

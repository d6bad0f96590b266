#include "app/widgets/fields/field-row.h"

#include "app/widgets/fields/assumed-marks.h"
#include "app/widgets/fields/choice-row.h"
#include "app/widgets/fields/pattern-row.h"
#include "app/widgets/fields/points-editor.h"
#include "app/widgets/fields/text-row.h"
#include "app/widgets/follow.h"
#include "app/widgets/rows.h"
#include "core/model/field-units.h"
#include "core/study/sizing/protection.h"

#include <glib/gi18n-lib.h>

static double
get_number (const GrlDocument *document, gpointer target)
{
  return grl_target_number (target, document, NULL);
}

static gboolean
set_number (GrlDocument *document, double value, const GrlUnits *units, gpointer target,
            GError **error)
{
  return grl_target_set_number (target, document, value, units, error);
}

static void
fit_units (const GrlDocument *document, gpointer data, GrlUnits *units)
{
  const GrlTarget *target = data;
  gconstpointer record = grl_target_record (target, document, 0);

  if (record)
    *units = grl_field_units (target->field, record, units);
}

/* Several elements' values may come to differ, or to agree, while the row is on show. */
static void
explain_blank (GrlSession *session, GrlNumberRow *row)
{
  const GrlTarget *target = g_object_get_data (G_OBJECT (row), "target");
  const GrlDocument *document = grl_session_document (session);
  g_autofree char *text = NULL;
  gboolean mixed;

  grl_target_number (target, document, &mixed);
  for (guint i = 0; i < target->count && target->field->implied; i++) {
    gconstpointer record = grl_target_record (target, document, i);
    char *own = record ? target->field->implied (record, grl_session_units (session)) : NULL;
    mixed |= i > 0 && g_strcmp0 (own, text) != 0;
    g_free (text);
    text = own;
  }
  grl_number_row_set_placeholder (row, mixed ? _ ("Mixed") : text ? text : _ ("Not set"));
}

/* Elements whose wholes differ have no one ratio for "1750 rpm". */
static gboolean
read_ratio (const char *text, const GrlUnits *units, double *value, gpointer row, GError **error)
{
  const GrlTarget *target = g_object_get_data (row, "target");
  const GrlDocument *document = grl_session_document (grl_widget_session (row));
  double first = NAN;

  for (guint i = 0; i < target->count; i++) {
    if (!grl_field_parse (target->field, grl_target_record (target, document, i), text, units,
                          value, error))
      return FALSE;
    if (i > 0 && *value != first)
      return grl_field_parse (target->field, NULL, text, units, value, error);
    first = *value;
  }
  return TRUE;
}

static GtkWidget *
number_row_new (GrlSession *session, GrlTarget *target, gboolean slider)
{
  const GrlField *field = target->field;
  gboolean optional = (field->flags & GRL_FIELD_OPTIONAL) != 0;
  GrlNumberAccess access = {
      get_number, set_number,
      target,     grl_target_free,
      optional,   (field->flags & (GRL_FIELD_POSITIVE | GRL_FIELD_NOT_NEGATIVE)) != 0,
      fit_units};
  GtkWidget *row = grl_number_row_new (session, grl_field_label (field), field->quantity, &access);

  g_object_set_data (G_OBJECT (row), "target", target);
  if (field->ratio_of != GRL_QUANTITY_NUMBER)
    grl_quantity_entry_set_reader (grl_number_row_get_entry (GRL_NUMBER_ROW (row)), read_ratio,
                                   row);
  if (target->count > 1 || field->implied) {
    g_signal_connect_object (session, "document-changed", G_CALLBACK (explain_blank), row, 0);
    explain_blank (session, GRL_NUMBER_ROW (row));
  } else if (optional) {
    grl_number_row_set_placeholder (GRL_NUMBER_ROW (row), _ ("Not set"));
  }
  if (slider)
    grl_number_row_set_slider (GRL_NUMBER_ROW (row), field->slider_min, field->slider_max);
  gtk_widget_set_sensitive (row, !field->get || field->set);
  return row;
}

static void
list_choices (const GrlDocument *document, GMenu *menu, const GrlUnits *units, gpointer data)
{
  const GrlChoice *choices = ((GrlTarget *) data)->field->choices;
  for (int i = 0; choices[i].name; i++)
    grl_choice_menu_append (menu, _ (choices[i].label), i);
}

static int
get_choice (const GrlDocument *document, GString *text, gpointer data)
{
  const GrlTarget *target = data;
  double value = grl_target_number (target, document, NULL);

  g_string_assign (text,
                   isnan (value) ? _ ("Mixed") : _ (target->field->choices[(int) value].label));
  return isnan (value) ? -1 : (int) value;
}

static gboolean
set_choice (GrlDocument *document, int option, gpointer target, GError **error)
{
  g_autoptr (GrlDocument) before = grl_document_snapshot (document);

  if (!grl_target_set_number (target, document, option, NULL, error))
    return FALSE;
  grl_surge_size_new_devices (document, before);
  return TRUE;
}

static GtkWidget *
text_row_new (GrlSession *session, GrlTarget *target)
{
  const char *name = target->field->name;

  if (g_str_has_suffix (name, "pattern"))
    return grl_pattern_row_new (session, target);
  return grl_text_row_new (session, target,
                           g_str_equal (name, "notes") || g_str_equal (name, "text"));
}

/* A flag's row and a row of points are plain action rows that carry their target. */
static GrlTarget *
target_of (gpointer row)
{
  return g_object_get_data (row, "target");
}

static void
bind_row (GtkWidget *row, GrlSession *session, GrlTarget *target, GrlRowRefresh refresh)
{
  g_object_set_data_full (G_OBJECT (row), "target", target, grl_target_free);
  grl_row_follow (row, session, "document-changed", refresh);
}

static gboolean
flag_is_set (gpointer row)
{
  return grl_target_number (target_of (row), grl_session_document (grl_widget_session (row)),
                            NULL) == 1;
}

static void
refresh_flag (gpointer row)
{
  gboolean mixed;
  grl_target_number (target_of (row), grl_session_document (grl_widget_session (row)), &mixed);
  adw_action_row_set_subtitle (row, mixed ? _ ("Mixed") : "");
  gtk_switch_set_active (GTK_SWITCH (adw_action_row_get_activatable_widget (row)),
                         flag_is_set (row));
}

static void
on_flag_switched (GtkSwitch *control, GParamSpec *spec, gpointer row)
{
  gboolean active = gtk_switch_get_active (control);
  GrlSession *session = grl_widget_session (row);
  g_autoptr (GError) error = NULL;

  if (active == flag_is_set (row))
    return;
  grl_target_set_number (target_of (row), grl_row_begin_edit (row, session), active, NULL, &error);
  grl_session_end_or_notify (session, error);
}

static GtkWidget *
flag_row_new (GrlSession *session, GrlTarget *target)
{
  GtkWidget *row = grl_plain_row_new (grl_field_label (target->field), NULL);
  GtkWidget *control = g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);

  adw_action_row_add_suffix (ADW_ACTION_ROW (row), control);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (row), control);
  gtk_widget_set_focusable (row, FALSE);
  bind_row (row, session, target, refresh_flag);
  g_signal_connect (control, "notify::active", G_CALLBACK (on_flag_switched), row);
  return row;
}

static void
refresh_points (gpointer row)
{
  const GrlTarget *target = target_of (row);
  gconstpointer record =
      grl_target_record (target, grl_session_document (grl_widget_session (row)), 0);
  guint count = record ? grl_points_length (GRL_FIELD_MEMBER (GArray *, record, target->field)) : 0;
  g_autofree char *text = g_strdup_printf (ngettext ("%u point", "%u points", count), count);

  adw_action_row_set_subtitle (row, count ? text : _ ("No points"));
}

static void
open_points (GtkWidget *row)
{
  const GrlTarget *target = target_of (row);
  grl_points_editor_open (row, grl_widget_session (row), target->keys[0], target->path);
}

static GtkWidget *
points_row_new (GrlSession *session, GrlTarget *target)
{
  GtkWidget *row = grl_link_row_new (grl_field_label (target->field), NULL);
  bind_row (row, session, target, refresh_points);
  g_signal_connect (row, "activated", G_CALLBACK (open_points), NULL);
  return row;
}

static GtkWidget *
row_for_type (GrlSession *session, GrlTarget *target, gboolean slider)
{
  GrlChoiceAccess choices = {list_choices, get_choice, set_choice, target, grl_target_free};

  switch (target->field->type) {
  case GRL_FIELD_NUMBER:
    return number_row_new (session, target, slider);
  case GRL_FIELD_FLAG:
    return flag_row_new (session, target);
  case GRL_FIELD_CHOICE:
    return grl_choice_row_new (session, grl_field_label (target->field), &choices);
  case GRL_FIELD_TEXT:
    return text_row_new (session, target);
  case GRL_FIELD_POINTS:
    return target->count == 1 ? points_row_new (session, target) : NULL;
  default:
    return NULL;
  }
}

GtkWidget *
grl_field_row_new (GrlSession *session, const GrlKey *keys, guint count, const char *path,
                   gboolean slider)
{
  GrlTarget *target = grl_target_new (grl_session_document (session), keys, count, path);
  GtkWidget *row = target ? row_for_type (session, target, slider) : NULL;

  if (!row) {
    g_clear_pointer (&target, grl_target_free);
    return NULL;
  }
  if (keys[0] != GRL_SETTINGS_KEY && (GRL_IS_NUMBER_ROW (row) || ADW_IS_ACTION_ROW (row)))
    grl_row_show_assumed (row, session, target);
  if (g_str_equal (path, "device.type"))
    grl_rows_keep_suggestion (row);
  gtk_widget_set_name (row, path);
  gtk_widget_set_tooltip_text (row, grl_field_hint (target->field));
  return row;
}

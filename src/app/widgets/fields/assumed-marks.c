#include "app/widgets/fields/assumed-marks.h"

#include "app/widgets/fields/number-row.h"
#include "app/widgets/follow.h"
#include "app/widgets/rows.h"
#include "core/model/assumed.h"

#include <glib/gi18n-lib.h>

static const GrlTarget *
target_of (gpointer widget)
{
  return g_object_get_data (widget, "target");
}

/* With no field, the target stands for all of them. */
static gboolean
is_assumed_in (const GrlTarget *target, const GrlDocument *document, guint index)
{
  const GrlElement *element = grl_document_element (document, target->keys[index]);

  return element &&
         (target->path ? grl_is_assumed (element, target->path) : grl_has_assumed (element));
}

static gboolean
is_any_assumed (gpointer widget)
{
  const GrlTarget *target = target_of (widget);

  for (guint i = 0; i < target->count; i++)
    if (is_assumed_in (target, grl_session_document (grl_widget_session (widget)), i))
      return TRUE;
  return FALSE;
}

static void
confirm (gpointer widget)
{
  const GrlTarget *target = target_of (widget);
  GrlSession *session = grl_widget_session (widget);

  if (!is_any_assumed (widget))
    return;

  GrlDocument *document = grl_session_begin (session, _ ("Confirm Assumed Values"));
  for (guint i = 0; i < target->count; i++) {
    if (!is_assumed_in (target, document, i))
      continue;
    if (target->path)
      grl_set_assumed (grl_document_edit (document, target->keys[i]), target->path, FALSE);
    else
      grl_confirm_all (grl_document_edit (document, target->keys[i]));
  }
  grl_session_commit (session);
}

static void
refresh_tag (gpointer tag)
{
  GtkWidget *entry = g_object_get_data (tag, "entry");
  gboolean assumed = is_any_assumed (tag);

  if (assumed == gtk_widget_get_visible (tag))
    return;
  gtk_widget_set_visible (tag, assumed);
  if (entry && assumed) {
    gtk_widget_add_css_class (entry, "assumed");
    gtk_accessible_update_relation (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                    tag, NULL, -1);
  } else if (entry) {
    gtk_widget_remove_css_class (entry, "assumed");
    gtk_accessible_reset_relation (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY);
  }
}

static void
confirm_unless_refused (GrlQuantityEntry *entry, gpointer tag)
{
  if (!grl_quantity_entry_get_reason (entry))
    confirm (tag);
}

void
grl_row_show_assumed (GtkWidget *row, GrlSession *session, const GrlTarget *target)
{
  GtkWidget *tag = g_object_new (
      GTK_TYPE_BUTTON, "label", _ ("assumed"), "name", "assumed-tag", "visible", FALSE, "valign",
      GTK_ALIGN_CENTER, "focusable", FALSE, "focus-on-click", FALSE, "tooltip-text",
      _ ("Gradeline chose this value. Click to confirm it as it stands."), NULL);

  gtk_widget_add_css_class (tag, "assumed-tag");
  g_object_set_data (G_OBJECT (tag), "target", (gpointer) target);
  g_signal_connect (tag, "clicked", G_CALLBACK (confirm), NULL);
  if (GRL_IS_NUMBER_ROW (row))
    g_object_set_data (G_OBJECT (tag), "entry", grl_number_row_get_entry (GRL_NUMBER_ROW (row)));
  grl_row_follow (tag, session, "document-changed", refresh_tag);
  if (GRL_IS_NUMBER_ROW (row)) {
    g_signal_connect (grl_number_row_get_entry (GRL_NUMBER_ROW (row)), "activate",
                      G_CALLBACK (confirm_unless_refused), tag);
    grl_number_row_add_tag (GRL_NUMBER_ROW (row), tag);
  } else {
    adw_action_row_add_suffix (ADW_ACTION_ROW (row), tag);
    gtk_box_reorder_child_after (GTK_BOX (gtk_widget_get_parent (tag)), tag, NULL);
  }
}

/* Of one element, the card names them, as some may be in a section that is closed. */
static void
refresh_card (gpointer card)
{
  const GrlTarget *elements = target_of (card);
  const GrlElement *first =
      grl_document_element (grl_session_document (grl_widget_session (card)), elements->keys[0]);
  const GrlField *fields[GRL_MOST_ASSUMED];
  guint count = first && elements->count == 1 ? grl_list_assumed (first, fields) : 0;
  g_autoptr (GString) names = g_string_new (NULL);
  AdwActionRow *row = ADW_ACTION_ROW (gtk_list_box_get_row_at_index (card, 0));

  for (guint i = 0; i < count; i++)
    g_string_append_printf (names, "%s%s", i ? ", " : "", grl_field_label (fields[i]));
  if (g_strcmp0 (adw_action_row_get_subtitle (row), names->str) != 0)
    adw_action_row_set_subtitle (row, names->str);
  gtk_widget_set_visible (card, is_any_assumed (card));
}

/* The button is about to hide, so the focus moves on first. */
static void
on_confirm_all (GtkWidget *button, GtkWidget *card)
{
  if (gtk_widget_is_focus (button))
    gtk_widget_child_focus (GTK_WIDGET (gtk_widget_get_root (button)), GTK_DIR_TAB_FORWARD);
  confirm (card);
}

GtkWidget *
grl_assumed_card_new (GrlSession *session, const GrlTarget *elements)
{
  GtkWidget *card = grl_card_new (), *row = grl_plain_row_new (_ ("Assumed values"), NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Confirm"), "name", "confirm-assumed", "valign",
                    GTK_ALIGN_CENTER, "focus-on-click", FALSE, "tooltip-text",
                    _ ("Gradeline chose these. Accept them all as they stand."), NULL);

  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  gtk_widget_set_focusable (row, FALSE);
  gtk_list_box_append (GTK_LIST_BOX (card), row);
  g_object_set_data_full (G_OBJECT (card), "target", grl_target_copy (elements), grl_target_free);
  g_signal_connect (button, "clicked", G_CALLBACK (on_confirm_all), card);
  grl_row_follow (card, session, "document-changed", refresh_card);
  return card;
}

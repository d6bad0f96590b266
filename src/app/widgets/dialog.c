#include "app/widgets/dialog.h"

#include "app/widgets/follow.h"

#include <glib/gi18n-lib.h>

gpointer
grl_dialog_new (GType type, GtkWidget *parent, GrlSession *session)
{
  gpointer dialog = g_object_new (type, "transient-for", gtk_widget_get_root (parent), NULL);

  grl_widget_hold_session (dialog, session);
  GRL_FOLLOW (session, "document-replaced", gtk_window_close, dialog);
  return dialog;
}

void
grl_show_error (GtkWidget *parent, const char *heading, const char *message)
{
  GtkWidget *dialog =
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, NULL);
  g_autofree char *text = g_utf8_make_valid (message, -1);
  gboolean list = strchr (text, '\n') != NULL;
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "width-chars", list ? 50 : 30,
                                   "max-width-chars", 50, "xalign", list ? 0.0 : 0.5, "justify",
                                   list ? GTK_JUSTIFY_LEFT : GTK_JUSTIFY_CENTER, NULL);

  adw_message_dialog_set_extra_child (
      ADW_MESSAGE_DIALOG (dialog),
      !list ? label
            : g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", label, "hscrollbar-policy",
                            GTK_POLICY_NEVER, "min-content-height", 200, NULL));
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

GtkWidget *
grl_ask_to_confirm (GtkWidget *parent, const char *heading, const char *body, const char *verb)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, body));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "confirm", verb, NULL);
  adw_message_dialog_set_response_appearance (dialog, "confirm", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  adw_message_dialog_set_close_response (dialog, "cancel");
  gtk_window_present (GTK_WINDOW (dialog));
  return GTK_WIDGET (dialog);
}

void
grl_destroy_after_dialog (GtkWindow *window)
{
  g_idle_add_once (g_object_unref, g_object_ref (window));
  gtk_window_destroy (window);
}

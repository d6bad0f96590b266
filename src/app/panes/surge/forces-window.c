#include "app/panes/surge/forces-window.h"

#include "app/widgets/dialog.h"
#include "app/widgets/result-row.h"
#include "app/widgets/sheet-view.h"
#include "app/widgets/template.h"
#include "core/surge/forces.h"

#include <glib/gi18n-lib.h>

#define GRL_TYPE_FORCES_WINDOW (grl_forces_window_get_type ())
G_DECLARE_FINAL_TYPE (GrlForcesWindow, grl_forces_window, GRL, FORCES_WINDOW, AdwWindow)

struct _GrlForcesWindow {
  AdwWindow parent;
  GtkColumnView *grid;
  GtkLabel *explanation;
  GtkWidget *copy_button;
  GrlSheet *sheet; /* the grid's */
};

G_DEFINE_FINAL_TYPE (GrlForcesWindow, grl_forces_window, ADW_TYPE_WINDOW)

/* What the card keeps. */
typedef struct {
  GrlSession *session;
  GrlSurge *surge;
  GrlForcesWindow *window; /* weak */
} Offer;

static void
free_offer (gpointer data)
{
  Offer *offer = data;

  g_clear_pointer (&offer->surge, grl_surge_unref);
  g_clear_weak_pointer (&offer->window);
  g_free (offer);
}

static void
show_forces (const Offer *offer)
{
  GrlForcesWindow *self = offer->window;
  const GrlUnits *units = grl_session_units (offer->session);

  self->sheet = offer->surge ? grl_surge_forces_sheet (offer->surge, units, G_MAXUINT) : NULL;
  g_autofree char *text = self->sheet ? grl_surge_explain_forces (offer->surge, G_MAXUINT) : NULL;
  if (self->sheet)
    grl_sheet_view_show (self->grid, self->sheet);
  gtk_widget_set_visible (GTK_WIDGET (self->grid), self->sheet != NULL);
  gtk_widget_set_sensitive (self->copy_button, self->sheet != NULL);
  gtk_label_set_text (self->explanation, text ? text : _ ("There is no surge to give a force."));
}

static void
on_copy (GrlForcesWindow *self)
{
  g_autofree char *text = grl_sheet_to_clipboard (self->sheet);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
}

static gboolean
is_force_row (gpointer row)
{
  return g_str_equal (gtk_widget_get_name (row), GRL_FORCE_READING);
}

static gboolean
is_open (const Offer *offer)
{
  return offer->window && gtk_widget_get_visible (GTK_WIDGET (offer->window));
}

static void
on_row_activated (GtkWidget *card, GtkListBoxRow *row, Offer *offer)
{
  if (!is_force_row (row))
    return;
  if (!is_open (offer)) {
    g_set_weak_pointer (&offer->window,
                        grl_dialog_new (GRL_TYPE_FORCES_WINDOW, card, offer->session));
    show_forces (offer);
  }
  gtk_window_present (GTK_WINDOW (offer->window));
}

void
grl_forces_window_offer (GtkListBox *card, GrlSession *session, const GrlSurge *surge)
{
  Offer *offer = g_object_get_data (G_OBJECT (card), "grl-forces");
  GtkListBoxRow *row;

  if (!offer) {
    offer = g_new0 (Offer, 1);
    offer->session = session;
    g_object_set_data_full (G_OBJECT (card), "grl-forces", offer, free_offer);
    g_signal_connect (card, "row-activated", G_CALLBACK (on_row_activated), offer);
  }
  GrlSurge *kept = surge ? g_atomic_rc_box_acquire ((gpointer) surge) : NULL;
  g_clear_pointer (&offer->surge, grl_surge_unref);
  offer->surge = kept;
  if (is_open (offer))
    show_forces (offer);

  for (int i = 0; (row = gtk_list_box_get_row_at_index (card, i)); i++)
    if (is_force_row (row) && !gtk_list_box_row_get_activatable (row))
      grl_result_row_lead_on (GRL_RESULT_ROW (row), _ ("Show the force on every straight run"));
}

static void
grl_forces_window_class_init (GrlForcesWindowClass *class)
{
  GRL_TEMPLATE (class, "panes/surge/forces-window.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlForcesWindow, grid, explanation, copy_button);
  gtk_widget_class_bind_template_callback (GTK_WIDGET_CLASS (class), on_copy);
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (class), GDK_KEY_Escape, 0, "window.close",
                                       NULL);
}

static void
grl_forces_window_init (GrlForcesWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_sheet_view_style (self->grid);
}

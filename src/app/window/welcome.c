#include "app/window/welcome.h"

#include "app/session/settings.h"
#include "app/widgets/follow.h"
#include "app/widgets/rows.h"
#include "app/widgets/template.h"
#include "app/window/gallery.h"
#include "app/window/window.h"

#define RECENT_SHOWN 3

struct _GrlWelcome {
  AdwBin parent;
  GtkWidget *recent_section, *blank_button;
  GtkBox *examples_section;
  GtkListBox *recent_list;
  GtkWidget *gallery;
  GrlSession *session;
  GSettings *settings;
};

G_DEFINE_FINAL_TYPE (GrlWelcome, grl_welcome, ADW_TYPE_BIN)

static void
on_example_chosen (GtkWidget *self, const char *name)
{
  grl_window_open_example (GRL_WINDOW (gtk_widget_get_root (self)), name);
}

static void
list_recent_files (GrlWelcome *self)
{
  g_auto (GStrv) paths = grl_settings_recent_files (self->settings);

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->recent_list, 0));)
    gtk_list_box_remove (self->recent_list, GTK_WIDGET (row));
  for (int i = 0; i < RECENT_SHOWN && paths[i]; i++) {
    g_autofree char *name = g_filename_display_basename (paths[i]);
    g_autofree char *folder = g_path_get_dirname (paths[i]);
    g_autofree char *place = g_filename_display_name (folder);
    GtkWidget *row = grl_link_row_new (name, place);
    adw_action_row_set_subtitle_lines (ADW_ACTION_ROW (row), 1);
    gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "^ay", paths[i]);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-recent");
    gtk_list_box_append (self->recent_list, row);
  }
  gtk_widget_set_visible (self->recent_section, paths[0] != NULL);
}

/* A window that opens on a file never pays for this page's contents. */
static void
grl_welcome_map (GtkWidget *widget)
{
  GrlWelcome *self = GRL_WELCOME (widget);

  list_recent_files (self);
  if (!self->gallery) {
    self->gallery = grl_gallery_new (self->session);
    g_signal_connect_swapped (self->gallery, "example-chosen", G_CALLBACK (on_example_chosen),
                              self);
    gtk_box_append (self->examples_section, self->gallery);
  }
  GTK_WIDGET_CLASS (grl_welcome_parent_class)->map (widget);
  gtk_widget_grab_focus (self->blank_button);
}

static void
grl_welcome_finalize (GObject *object)
{
  g_object_unref (GRL_WELCOME (object)->settings);
  G_OBJECT_CLASS (grl_welcome_parent_class)->finalize (object);
}

static void
grl_welcome_class_init (GrlWelcomeClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_welcome_finalize;
  GTK_WIDGET_CLASS (class)->map = grl_welcome_map;
  GRL_TEMPLATE (class, "window/welcome.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlWelcome, blank_button, recent_section, recent_list,
                         examples_section);
}

static void
grl_welcome_init (GrlWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
grl_welcome_new (GrlSession *session, GSettings *settings)
{
  GrlWelcome *self = g_object_new (GRL_TYPE_WELCOME, NULL);
  self->session = grl_widget_hold_session (self, session);
  self->settings = g_object_ref (settings);
  return GTK_WIDGET (self);
}

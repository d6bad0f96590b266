/* Windows, documents and waiting. */
#include "support/harness.h"

#include "app/window/pane-area.h"
#include "app/window/window.h"
#include "core/io/file.h"

#define PATIENCE (60 * G_TIME_SPAN_SECOND)

static GrlApplication *application;

void
harness_init (int *argc, char ***argv)
{
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  application = grl_application_new ();
  gtk_test_init (argc, argv, NULL);
  g_application_set_flags (G_APPLICATION (application),
                           G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));

  /* On a busy machine, a drag must not pass for a long press. */
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                FALSE, "gtk-long-press-time", 60000, NULL);
  harness_watch_leaks (TRUE);
}

static gboolean
keep_waking (gpointer data)
{
  return G_SOURCE_CONTINUE;
}

void
harness_turn (gint64 start, const char *waiting_for)
{
  guint alarm = g_timeout_add (5, keep_waking, NULL);

  g_main_context_iteration (NULL, TRUE);
  g_source_remove (alarm);
  if (g_get_monotonic_time () - start > PATIENCE)
    g_error ("Gave up waiting at %s", waiting_for);
}

static void
set_flag (gboolean *flag)
{
  *flag = TRUE;
}

static void
wait_for_frame (GtkWidget *window)
{
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  gboolean painted = FALSE;
  gulong handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (set_flag), &painted);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  HARNESS_WAIT (painted || !gtk_widget_get_mapped (window));
  g_signal_handler_disconnect (clock, handler);
}

/* Bounded, as something that animates always has more to do. */
static void
handle_pending_events (void)
{
  gdk_display_sync (gdk_display_get_default ());
  for (int i = 0; i < 200 && g_main_context_iteration (NULL, FALSE); i++)
    continue;
}

void
harness_settle (Harness *h)
{
  handle_pending_events ();
  HARNESS_WAIT (!grl_session_is_stale (h->session));

  g_autolist (GtkWidget) windows = gtk_window_list_toplevels ();
  for (GList *window = windows; window; window = window->next)
    g_object_ref (window->data);
  for (GList *window = windows; window; window = window->next)
    if (gtk_widget_get_mapped (window->data))
      wait_for_frame (window->data);
}

Harness *
harness_new (void)
{
  Harness *h = g_new (Harness, 1);
  GrlWindow *window = grl_window_new (application);

  h->window = g_object_ref (GTK_WINDOW (window));
  h->session = g_object_ref (grl_window_get_session (window));
  return h;
}

void
harness_show (Harness *h)
{
  gtk_window_present (h->window);
  HARNESS_WAIT (gtk_widget_get_mapped (GTK_WIDGET (h->window)));
  harness_settle (h);
  harness_give_keyboard (h, GTK_WIDGET (h->window));
}

Harness *
harness_open (const char *path)
{
  Harness *h = harness_new ();
  g_autofree char *absolute = path ? full_path (path) : NULL;

  if (path)
    grl_window_open (GRL_WINDOW (h->window), absolute);
  else
    g_action_group_activate_action (G_ACTION_GROUP (h->window), "new", NULL);
  HARNESS_WAIT (!grl_window_is_opening (GRL_WINDOW (h->window)));
  harness_show (h);
  return h;
}

Harness *
harness_open_document (const GrlDocument *document)
{
  g_autofree char *path = harness_scratch_path ("made.gradeline");

  g_assert_true (grl_file_save (document, path, NULL));
  return harness_open (path);
}

void
harness_close (Harness *h)
{
  g_autolist (GtkWindow) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window; window = window->next)
    g_object_ref (window->data);
  for (GList *window = windows; window; window = window->next)
    if (gtk_window_get_transient_for (window->data) == h->window &&
        gtk_widget_get_visible (window->data))
      gtk_window_destroy (window->data);
  g_clear_list (&windows, g_object_unref);
  gtk_window_destroy (h->window);
  g_object_unref (h->window);
  g_object_unref (h->session);
  g_free (h);
  handle_pending_events ();
}

char *
harness_scratch_path (const char *name)
{
  return g_build_filename (g_get_user_data_dir (), name, NULL);
}

char *
harness_scratch_copy (const char *path)
{
  g_autofree char *source = full_path (path);
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *contents = NULL;
  char *copy = harness_scratch_path (name);
  gsize length;

  g_assert_true (g_file_get_contents (source, &contents, &length, NULL));
  g_assert_true (g_file_set_contents (copy, contents, length, NULL));
  return copy;
}

GtkWidget *
harness_show_pane (Harness *h, const char *name)
{
  GrlPaneArea *panes =
      GRL_PANE_AREA (harness_descendant (GTK_WIDGET (h->window), GRL_TYPE_PANE_AREA));

  g_assert_true (grl_pane_area_show (panes, name));
  harness_settle (h);
  return grl_pane_area_get_pane (panes);
}

GrlChartView *
harness_show_chart (Harness *h, const char *pane)
{
  GtkWidget *widget = harness_show_pane (h, pane);

  harness_settle (h);
  return GRL_CHART_VIEW (harness_descendant (widget, GRL_TYPE_CHART_VIEW));
}

GrlPoint
harness_chart_pixel (GrlChartView *view, guint chart, GrlPoint data)
{
  return grl_chart_to_pixel (grl_plot_chart (grl_chart_view_get_plot (view), chart), data);
}

gboolean
harness_chart_reads (GrlChartView *view, GrlPoint data, const char *words)
{
  g_autofree char *text =
      grl_plot_describe (grl_chart_view_get_plot (view), harness_chart_pixel (view, 0, data));
  return text && strstr (text, words);
}

const GrlDocument *
harness_document (Harness *h)
{
  return grl_session_document (h->session);
}

double
harness_time (Harness *h)
{
  return grl_solution_time (grl_session_solution (h->session));
}

gboolean
harness_has_problem (Harness *h, const char *code)
{
  return find_problem (grl_session_problems (h->session), code) != NULL;
}

gboolean
harness_shows_unsaved (Harness *h)
{
  return g_str_has_prefix (gtk_window_get_title (h->window), "•");
}

GrlKey
harness_key_of (Harness *h, const char *id)
{
  g_autoptr (GError) error = NULL;
  GrlKey key =
      grl_document_resolve (harness_document (h), id, GRL_NODE_KINDS | GRL_LINK_KINDS, &error);
  g_assert_no_error (error);
  return key;
}

const GrlNode *
harness_node (Harness *h, const char *id)
{
  return node_of (harness_document (h), id);
}

const GrlLink *
harness_link (Harness *h, const char *id)
{
  return link_of (harness_document (h), id);
}

void
harness_select (Harness *h, const char *id)
{
  GrlKey key = harness_key_of (h, id);
  grl_session_select (h->session, &key, 1);
  harness_settle (h);
}

double
harness_number (Harness *h, const char *address)
{
  return number_of (harness_document (h), address);
}

double
harness_result (Harness *h, const char *id, const char *result)
{
  return grl_solution_get (grl_session_solution (h->session), harness_key_of (h, id), result);
}

void
harness_screenshot (Harness *h, const char *path)
{
  GtkWidget *window = GTK_WIDGET (h->window);

  harness_settle (h);
  g_autoptr (GdkPaintable) paintable = gtk_widget_paintable_new (window);
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  gdk_paintable_snapshot (paintable, snapshot, gtk_widget_get_width (window),
                          gtk_widget_get_height (window));
  g_autoptr (GskRenderNode) node = gtk_snapshot_free_to_node (snapshot);
  g_assert_nonnull (node);
  g_autoptr (GdkTexture) texture =
      gsk_renderer_render_texture (gtk_native_get_renderer (GTK_NATIVE (window)), node, NULL);
  g_assert_true (gdk_texture_save_to_png (texture, path));
}

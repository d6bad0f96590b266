/* The Profile, Steps and Moody panes in the real window. */
#include "app/panes/steps/working-view.h"
#include "app/widgets/chart-view.h"
#include "draw/moody/moody-plot.h"
#include "draw/scene/overlay.h"
#include "support/harness.h"

static GrlChartView *
show_chart (Harness *h, const char *pane)
{
  GtkWidget *widget = harness_show_pane (h, pane);
  harness_settle (h);
  return GRL_CHART_VIEW (harness_descendant (widget, GRL_TYPE_CHART_VIEW));
}

static GrlPoint
pixel_of (GrlChartView *view, GrlPoint data)
{
  return grl_chart_to_pixel (grl_plot_chart (grl_chart_view_get_plot (view), 0), data);
}

static gboolean
reads (GrlChartView *view, GrlPoint data, const char *words)
{
  g_autofree char *text = grl_plot_describe (grl_chart_view_get_plot (view), pixel_of (view, data));
  return text && strstr (text, words);
}

static void
click_chart (Harness *h, GrlChartView *view, GrlPoint data)
{
  GrlPoint pixel = pixel_of (view, data);
  harness_click_at (h, GTK_WIDGET (view), pixel.x, pixel.y);
}

static void
test_profile (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/three-reservoirs.gradeline");
  GrlChartView *view = show_chart (h, "profile");

  g_assert_true (reads (view, (GrlPoint){1600, 120}, "EGL  131.7 m"));
  harness_select (h, "JB");
  g_assert_cmpuint (g_array_index (grl_session_overlay (h->session)->path, GrlKey, 1), ==,
                    harness_key_of (h, "JB"));

  grl_session_set_pinned (h->session, TRUE);
  harness_enter (h, harness_find (h, "diameter"), "300 mm");
  harness_settle (h);
  g_assert_true (reads (view, (GrlPoint){1000, 120}, "HGL (pinned)"));
  g_assert_false (reads (view, (GrlPoint){1600, 120}, "EGL  131.7 m"));

  click_chart (h, view, (GrlPoint){400, 130});
  g_assert_cmpuint (grl_session_selected (h->session), ==, harness_key_of (h, "AJ"));
  harness_show_pane (h, "moody");
  g_assert_null (grl_session_overlay (h->session));
}

static void
test_blank_sheet (void)
{
  g_autoptr (Harness) h = harness_open (NULL);

  g_assert_nonnull (strstr (grl_chart_view_get_message (show_chart (h, "profile")), "Draw a pipe"));
  g_assert_nonnull (grl_chart_view_get_plot (show_chart (h, "moody")));
  harness_show_pane (h, "steps");
  GrlWorkingView *view = GRL_WORKING_VIEW (harness_find_type (h, GRL_TYPE_WORKING_VIEW));
  g_assert_nonnull (strstr (grl_working_view_get_message (view), "Draw a system"));
}

static void
on_clipboard_text (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_hardy_cross (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/ring-main.gradeline");
  GtkWidget *pane = harness_show_pane (h, "steps");
  GrlWorkingView *view = GRL_WORKING_VIEW (harness_find_type (h, GRL_TYPE_WORKING_VIEW));
  GrlKey link = harness_key_of (h, "AB");

  harness_enter (h, harness_find (h, "guess-AB"), "250");
  harness_click (h, harness_find_text (h, "Next Step"));
  harness_keys (h, "Right");
  g_assert_cmpuint (grl_session_overlay (h->session)->loop->len, ==, 4);
  g_assert_cmpfloat_with_epsilon (grl_overlay_get_flow (grl_session_overlay (h->session), link),
                                  0.25, 1e-9);
  harness_click (h, harness_find_text (h, "Next Step"));
  g_assert_cmpfloat_with_epsilon (grl_overlay_get_flow (grl_session_overlay (h->session), link),
                                  0.216304, 1e-5);

  g_autofree char *latex = NULL;
  gtk_widget_activate_action (pane, "steps.copy-latex", NULL);
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (pane), NULL, on_clipboard_text, &latex);
  HARNESS_WAIT (latex != NULL);
  g_assert_nonnull (strstr (latex, "$216.3$"));

  harness_enter (h, harness_find (h, "guess-BC"), "50");
  g_assert_nonnull (strstr (grl_working_view_get_message (view), "breaks continuity at B"));
  g_assert_null (grl_session_overlay (h->session));
  harness_click (h, harness_find_text (h, "Clear the Guess"));
  g_assert_cmpint (grl_working_view_get_working (view)->method, ==, GRL_METHOD_HARDY_CROSS);
}

static void
test_start_and_method (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/three-reservoirs.gradeline");
  harness_show_pane (h, "steps");
  GrlWorkingView *view = GRL_WORKING_VIEW (harness_find_type (h, GRL_TYPE_WORKING_VIEW));

  harness_enter (h, harness_find (h, "start"), "410 ft");
  g_assert_cmpfloat_with_epsilon (grl_working_view_get_working (view)->start, 124.968, 1e-9);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (harness_find (h, "method_menu")), GRL_METHOD_FRICTION);
  g_assert_nonnull (strstr (grl_working_view_get_message (view), "Choose a pipe"));
  harness_select (h, "JC");
  g_assert_cmpuint (g_array_index (grl_working_view_get_working (view)->flows, GrlLinkFlow, 0).link,
                    ==, harness_key_of (h, "JC"));
}

static GrlPoint
first_guess (GrlChartView *view)
{
  g_autoptr (GArray) handles = grl_plot_list_handles (grl_chart_view_get_plot (view));
  g_assert_cmpuint (handles->len, ==, 1);
  return g_array_index (handles, GrlPlotHit, 0).data;
}

static void
test_moody (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/two-reservoirs.gradeline");
  GrlChartView *view = show_chart (h, "moody");
  GrlPoint pipe;

  g_assert_true (
      grl_moody_point (grl_session_solution (h->session), harness_key_of (h, "P"), &pipe));
  g_assert_true (reads (view, pipe, "f  0.01426"));
  click_chart (h, view, pipe);
  g_assert_cmpuint (grl_session_selected (h->session), ==, harness_key_of (h, "P"));

  GrlPoint from = pixel_of (view, first_guess (view)), to = pixel_of (view, (GrlPoint){1e6, 0.07});
  harness_drag (h, GTK_WIDGET (view), from.x, from.y, from.x, to.y);
  g_assert_cmpfloat_with_epsilon (first_guess (view).y, 0.07, 0.002);
  harness_keys (h, "space Down Down");
  g_assert_cmpfloat (first_guess (view).y, <, 0.065);

  harness_click (h, harness_find_text (h, "Haaland"));
  g_assert_cmpuint (grl_plot_n_charts (grl_chart_view_get_plot (view)), ==, 2);
  g_assert_true (reads (view, (GrlPoint){1e7, 0.03}, "Haaland  0.03"));
}

/* GTK can warn if the scrollbar comes or goes while the pane is being placed. */
static void
test_steady_scrollbar (void)
{
  g_autoptr (Harness) h = harness_open ("data/examples/pipes-in-series.gradeline");
  GtkWidget *view = harness_descendant (harness_show_pane (h, "steps"), GRL_TYPE_WORKING_VIEW);
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (view));
  GtkWidget *split = harness_find (h, "split");
  int divider = gtk_paned_get_position (GTK_PANED (split));

  HARNESS_WAIT (gtk_adjustment_get_upper (scroll) > gtk_adjustment_get_page_size (scroll));
  double page = gtk_adjustment_get_page_size (scroll);
  harness_drag (h, split, 500, divider, 500, divider - 100);
  int rise = divider - gtk_paned_get_position (GTK_PANED (split));
  g_assert_cmpint (rise, >=, 100);
  g_assert_cmpfloat (gtk_adjustment_get_page_size (scroll), ==, page + rise);

  int width = gtk_widget_get_width (view);
  harness_click (h, harness_find (h, "drawing"));
  harness_keys (h, "ctrl+a Delete");
  HARNESS_WAIT (gtk_adjustment_get_upper (scroll) == gtk_adjustment_get_page_size (scroll));
  harness_settle (h);
  g_assert_cmpint (gtk_widget_get_width (view), ==, width);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/panes/profile", test_profile);
  g_test_add_func ("/panes/blank-sheet", test_blank_sheet);
  g_test_add_func ("/panes/hardy-cross", test_hardy_cross);
  g_test_add_func ("/panes/start-and-method", test_start_and_method);
  g_test_add_func ("/panes/steady-scrollbar", test_steady_scrollbar);
  g_test_add_func ("/panes/moody", test_moody);
  return g_test_run ();
}

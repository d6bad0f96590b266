#include "support/window-suites.h"

#include "app/canvas/canvas.h"
#include "app/widgets/pane.h"
#include "app/window/window.h"
#include "support/ladder.h"

void
click_text (Harness *h, const char *text)
{
  harness_click (h, harness_find_text (h, text));
}

int
undo_all (Harness *h)
{
  int steps = 0;

  harness_give_keyboard (h, GTK_WIDGET (h->window));
  for (; grl_document_undo_label (grl_session_document (h->session)) && steps < 50; steps++)
    harness_keys (h, "ctrl+z");
  return steps;
}

/* The second edit cancels the first one's solve, and the answer that arrives is the second's. */
static void
test_large_solve (void)
{
  g_autofree char *path = ladder_save (4200);
  g_autoptr (Harness) h = harness_new ();

  grl_window_open (GRL_WINDOW (h->window), path);
  HARNESS_WAIT (!grl_window_is_opening (GRL_WINDOW (h->window)) &&
                !grl_session_is_stale (h->session));
  GrlKey pipe = harness_key_of (h, "P1");
  double before = harness_result (h, "P1", "flow");

  for (int i = 1; i <= 2; i++) {
    grl_document_set_number (grl_session_begin (h->session, ""), pipe, "diameter", 0.1 / i, NULL,
                             NULL);
    grl_session_commit (h->session);
    g_assert_true (grl_session_is_stale (h->session));
    g_assert_cmpfloat (harness_result (h, "P1", "flow"), ==, before);
  }
  HARNESS_WAIT (!grl_session_is_stale (h->session));
  g_assert_true (grl_document_equal (grl_solution_document (grl_session_solution (h->session)),
                                     grl_session_document (h->session)));
  g_assert_cmpfloat (harness_result (h, "P1", "flow"), <, before / 2);
}

static void
test_problem_leads_to_element (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/siphon.gradeline");
  const GPtrArray *problems = grl_session_problems (h->session);

  g_assert_cmpuint (problems->len, >, 0);
  harness_click (h, harness_find (h, "problems_button"));
  harness_click (
      h, harness_descendant (harness_find_type (h, GTK_TYPE_POPOVER), GTK_TYPE_LIST_BOX_ROW));
  g_assert_nonnull (
      grl_document_link (grl_session_document (h->session), grl_session_selected (h->session)));
}

static void
test_keyboard_alone (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GtkWidget *canvas = harness_find_type (h, GRL_TYPE_CANVAS);

  g_assert_true (gtk_window_get_focus (h->window) == canvas);
  harness_select (h, "Main");
  harness_keys (h, "F2");
  harness_type (h, "2 km");
  harness_keys (h, "Return");
  g_assert_cmpfloat (harness_number (h, "Main.length"), ==, 2000);
  harness_keys (h, "Up");
  g_assert_cmpfloat (harness_number (h, "Main.length"), ==, 2100);
  harness_keys (h, "ctrl+Tab Right");
  g_assert_cmpfloat (harness_number (h, "Main.length"), >, 2100);
  harness_keys (h, "Tab 9 0 Tab");
  g_assert_cmpfloat (harness_number (h, "Main.diameter"), ==, 0.09);
  harness_keys (h, "shift+Tab shift+Tab 5 0 Return");
  g_assert_cmpfloat (harness_number (h, "Main.length"), ==, 50);
  harness_keys (h, "Escape");
  g_assert_true (gtk_window_get_focus (h->window) == canvas);
}

static void
test_copy_picture (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (h->window));

  harness_keys (h, "ctrl+shift+c");
  g_assert_true (
      gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard), "image/png"));
  g_assert_true (gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard),
                                                        "image/svg+xml"));
  gdk_clipboard_set_content (clipboard, NULL);
}

static void
test_export (void)
{
  static const char *const exports[][3] = {
      {"Export as SVG…", "rising-main-profile.svg", "<svg"},
      {"Export Data as CSV…", "rising-main-profile.csv", "(m)"}};
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = harness_open (path);

  harness_watch_leaks (FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (exports); i++) {
    g_autofree char *exported = harness_scratch_path (exports[i][1]);
    g_autofree char *contents = NULL;
    harness_click (h, harness_find (h, "export_button"));
    click_text (h, exports[i][0]);
    click_text (h, "Save");
    HARNESS_WAIT (g_file_get_contents (exported, &contents, NULL, NULL));
    g_assert_nonnull (strstr (contents, exports[i][2]));
  }
}

/* Anything that kept the session would keep the whole document too. */
static void
test_closing_frees_the_session (void)
{
  static const char *const panes[] = {"pump", "surge", "steps", "moody", "table", "profile"};
  Harness *h = harness_open (RISING_MAIN);
  gpointer session = h->session;

  g_object_add_weak_pointer (session, &session);
  harness_select (h, "Pump");
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
    g_assert_true (GRL_IS_PANE (harness_show_pane (h, panes[i])));
  harness_close (h);
  HARNESS_WAIT (session == NULL);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  add_inspector_tests ();
  add_teaching_tests ();
  g_test_add_func ("/window/large-solve", test_large_solve);
  g_test_add_func ("/window/problem-leads-to-element", test_problem_leads_to_element);
  g_test_add_func ("/window/keyboard-alone", test_keyboard_alone);
  g_test_add_func ("/window/copy-picture", test_copy_picture);
  g_test_add_func ("/window/closing-frees-the-session", test_closing_frees_the_session);
  add_file_tests ();
  g_test_add_func ("/files/export", test_export);
  return g_test_run ();
}

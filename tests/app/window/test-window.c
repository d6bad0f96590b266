#include "app/canvas/canvas.h"
#include "support/harness.h"

TEST (problem_leads_to_element)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/siphon.gradeline");
  const GPtrArray *problems = grl_session_problems (h->session);

  g_assert_cmpuint (problems->len, >, 0);
  harness_click (h, harness_find (h, "problems_button"));
  harness_click (
      h, harness_descendant (harness_find_type (h, GTK_TYPE_POPOVER), GTK_TYPE_LIST_BOX_ROW));
  g_assert_nonnull (grl_document_link (harness_document (h), grl_session_selected (h->session)));
}

TEST (keyboard_alone)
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

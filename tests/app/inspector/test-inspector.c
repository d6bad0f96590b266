#include "app/widgets/fields/field-row.h"
#include "app/widgets/fields/points-editor.h"
#include "support/window-suites.h"

static const char *
reason_on (GtkWidget *row)
{
  return grl_quantity_entry_get_reason (
      GRL_QUANTITY_ENTRY (harness_descendant (row, GRL_TYPE_QUANTITY_ENTRY)));
}

static void
test_wrong_entry (void)
{
  static const char *const wrong[] = {"3 bar", "-5 mm", ""};
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  const GrlDocument *document = grl_session_document (h->session);
  g_autoptr (GrlDocument) before = grl_document_snapshot (document);

  harness_select (h, "Main");
  GtkWidget *row = harness_find (h, "diameter");
  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++) {
    harness_enter (h, row, wrong[i]);
    g_assert_nonnull (reason_on (row));
    g_assert_nonnull (harness_label_containing (row, reason_on (row)));
    g_assert_true (grl_document_equal (document, before));
    g_assert_null (grl_document_undo_label (document));
  }

  double flow = harness_result (h, "Main", "flow");
  harness_enter (h, row, "8 in");
  g_assert_null (reason_on (row));
  g_assert_cmpfloat_with_epsilon (harness_number (h, "Main.diameter"), 0.2032, 1e-12);
  g_assert_cmpfloat (harness_result (h, "Main", "flow"), >, flow);
}

static void
test_slider_drag (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  double flow = harness_result (h, "Pump", "flow");

  harness_select (h, "Pump");
  GrlResultRow *result = GRL_RESULT_ROW (harness_find (h, "flow"));
  g_autofree char *shown = g_strdup (grl_result_row_get_value (result));
  harness_drag_slider (h, harness_find (h, "speed"), 0.5);
  g_assert_cmpfloat_with_epsilon (harness_number (h, "Pump.speed"), 0.75, 0.03);
  g_assert_cmpfloat (harness_result (h, "Pump", "flow"), <, flow);
  g_assert_cmpstr (grl_result_row_get_value (result), !=, shown);

  g_assert_cmpint (undo_all (h), ==, 1);
  g_assert_cmpfloat (harness_number (h, "Pump.speed"), ==, 1);
  g_assert_cmpstr (grl_result_row_get_value (result), ==, shown);
}

static void
test_many_elements (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlKey keys[] = {harness_key_of (h, "Main"), harness_key_of (h, "Top"),
                   harness_key_of (h, "Suction")};

  grl_session_select (h->session, keys, G_N_ELEMENTS (keys));
  harness_settle (h);
  harness_enter (h, harness_find (h, "length"), "50");
  g_assert_cmpfloat (harness_number (h, "Main.length"), ==, 50);
  g_assert_cmpfloat (harness_number (h, "Suction.length"), ==, 50);
  g_assert_cmpint (undo_all (h), ==, 1);
}

static void
test_pickers (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Main");
  harness_click (h, harness_find (h, "material"));
  click_text (h, "PE100 · ε 0.007 mm");
  harness_click (h, harness_find (h, "size"));
  click_text (h, "SDR 11 PN 16");
  click_text (h, "DN 63 · bore 51.4 mm");
  g_assert_cmpfloat (harness_number (h, "Main.diameter"), ==, 0.0514);
  g_assert_cmpfloat (harness_number (h, "Main.wall"), ==, 0.0058);
  g_assert_cmpfloat (harness_number (h, "Main.rating"), ==, 16e5);

  harness_click (h, harness_find (h, "law"));
  click_text (h, "Hazen-Williams C");
  harness_find (h, "hazen_williams");
  g_assert_cmpfloat (harness_number (h, "Main.hazen_williams"), ==, 150);
  g_assert_true (isnan (harness_number (h, "Main.roughness")));
  g_assert_cmpint (undo_all (h), ==, 3);
  harness_find (h, "roughness");
}

static void
test_fittings (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/hazen-williams.gradeline");
  const GrlDocument *document = grl_session_document (h->session);
  g_autofree char *id = g_strdup (grl_document_link_at (document, 0)->id);

  harness_select (h, id);
  click_text (h, "Fittings");
  harness_click (h, harness_find (h, "add-fitting"));
  click_text (h, "Valves");
  click_text (h, "Globe valve, open · K 10");
  double velocity = harness_result (h, id, "velocity");
  g_assert_cmpfloat_with_epsilon (harness_result (h, id, "minor_loss"),
                                  10 * velocity * velocity / (2 * 9.81), 1e-6);
  click_text (h, "Remove this fitting");
  g_assert_cmpuint (grl_list_length (grl_document_link_at (document, 0)->pipe.fittings), ==, 0);
}

static void
test_rename (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlKey key = harness_key_of (h, "Main");

  harness_select (h, "Main");
  harness_enter (h, harness_find (h, "id"), "Suction");
  g_assert_cmpuint (harness_key_of (h, "Main"), ==, key);
  harness_enter (h, harness_find (h, "id"), "<b>&");
  g_assert_cmpuint (harness_key_of (h, "<b>&"), ==, key);
}

static void
test_points_editor (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (h->window));
  GrlKey key = harness_key_of (h, "Main");

  grl_points_editor_open (GTK_WIDGET (h->window), h->session, key, "profile");
  gdk_clipboard_set_text (clipboard, "Distance\tElevation\r\n500\t210\r\n9 km\t215\r\n");
  click_text (h, "Paste a Table");
  click_text (h, "Apply");
  HARNESS_WAIT (harness_label_containing (NULL, "past the pipe"));
  g_assert_null (grl_document_undo_label (grl_session_document (h->session)));

  gdk_clipboard_set_text (clipboard, "500;210\n1 km;215,5\n");
  click_text (h, "Paste a Table");
  click_text (h, "Apply");
  const GArray *profile = grl_document_link (grl_session_document (h->session), key)->pipe.profile;
  g_assert_cmpuint (grl_points_length (profile), ==, 2);
  g_assert_cmpfloat (grl_points_at (profile, 1)->x, ==, 1000);
  g_assert_cmpfloat (grl_points_at (profile, 1)->y, ==, 215.5);
  gdk_clipboard_set_content (clipboard, NULL);
}

void
add_inspector_tests (void)
{
  g_test_add_func ("/inspector/wrong-entry", test_wrong_entry);
  g_test_add_func ("/inspector/slider-drag", test_slider_drag);
  g_test_add_func ("/inspector/many-elements", test_many_elements);
  g_test_add_func ("/inspector/pickers", test_pickers);
  g_test_add_func ("/inspector/fittings", test_fittings);
  g_test_add_func ("/inspector/rename", test_rename);
  g_test_add_func ("/inspector/points-editor", test_points_editor);
}

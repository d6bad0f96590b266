#include "app/dialogs/supply/supply-editor.h"
#include "app/inspector/demand-editor.h"
#include "app/widgets/fields/field-row.h"
#include "app/widgets/fields/points-editor.h"
#include "support/harness.h"

static const char *
reason_on (GtkWidget *row)
{
  return grl_quantity_entry_get_reason (
      GRL_QUANTITY_ENTRY (harness_descendant (row, GRL_TYPE_QUANTITY_ENTRY)));
}

/* Presses Ctrl+Z until there is nothing to undo, and counts the steps. */
static int
undo_all (Harness *h)
{
  int steps = 0;

  harness_give_keyboard (h, GTK_WIDGET (h->window));
  for (; grl_document_undo_label (harness_document (h)) && steps < 50; steps++)
    harness_keys (h, "ctrl+z");
  return steps;
}

TEST (wrong_entry)
{
  static const char *const wrong[] = {"3 bar", "-5 mm", ""};
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  const GrlDocument *document = harness_document (h);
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
  assert_near (harness_number (h, "Main.diameter"), 0.2032, 1e-12);
  g_assert_cmpfloat (harness_result (h, "Main", "flow"), >, flow);
}

TEST (slider_drag)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  double flow = harness_result (h, "Pump", "flow");

  harness_select (h, "Pump");
  GrlResultRow *result = GRL_RESULT_ROW (harness_find (h, "flow"));
  g_autofree char *shown = g_strdup (grl_result_row_get_value (result));
  harness_drag_slider (h, harness_find (h, "speed"), 0.5);
  assert_near (harness_number (h, "Pump.speed"), 0.75, 0.03);
  g_assert_cmpfloat (harness_result (h, "Pump", "flow"), <, flow);
  g_assert_cmpstr (grl_result_row_get_value (result), !=, shown);

  g_assert_cmpint (undo_all (h), ==, 1);
  g_assert_cmpfloat (harness_number (h, "Pump.speed"), ==, 1);
  g_assert_cmpstr (grl_result_row_get_value (result), ==, shown);
}

TEST (many_elements)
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

TEST (pickers)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Main");
  harness_choose (h, "material", "PE100 · ε 0.007 mm");
  harness_choose (h, "size", "SDR 11 PN 16");
  harness_click_text (h, "DN 63 · bore 51.4 mm");
  g_assert_cmpfloat (harness_number (h, "Main.diameter"), ==, 0.0514);
  g_assert_cmpfloat (harness_number (h, "Main.wall"), ==, 0.0058);
  g_assert_cmpfloat (harness_number (h, "Main.rating"), ==, 16e5);

  harness_choose (h, "law", "Hazen-Williams C");
  harness_find (h, "hazen_williams");
  g_assert_cmpfloat (harness_number (h, "Main.hazen_williams"), ==, 150);
  g_assert_true (isnan (harness_number (h, "Main.roughness")));
  g_assert_cmpint (undo_all (h), ==, 3);
  harness_find (h, "roughness");
}

TEST (fittings)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/hazen-williams.gradeline");
  const GrlDocument *document = harness_document (h);
  g_autofree char *id = g_strdup (grl_document_link_at (document, 0)->id);

  harness_select (h, id);
  harness_click_text (h, "Fittings");
  harness_choose (h, "add-fitting", "Valves");
  harness_click_text (h, "Globe valve, open · K 10");
  double velocity = harness_result (h, id, "velocity");
  assert_near (harness_result (h, id, "minor_loss"), 10 * velocity * velocity / (2 * 9.81), 1e-6);
  harness_click_text (h, "Remove this fitting");
  g_assert_cmpuint (grl_list_length (grl_document_link_at (document, 0)->pipe.fittings), ==, 0);
}

TEST (rename)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlKey key = harness_key_of (h, "Main");

  harness_select (h, "Main");
  harness_enter (h, harness_find (h, "id"), "Suction");
  g_assert_cmpuint (harness_key_of (h, "Main"), ==, key);
  harness_enter (h, harness_find (h, "id"), "<b>&");
  g_assert_cmpuint (harness_key_of (h, "<b>&"), ==, key);
}

TEST (points_editor)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (h->window));
  GrlKey key = harness_key_of (h, "Main");

  grl_points_editor_open (GTK_WIDGET (h->window), h->session, key, "profile");
  gdk_clipboard_set_text (clipboard, "Distance\tElevation\r\n500\t210\r\n9 km\t215\r\n");
  harness_click_text (h, "Paste a Table");
  harness_click_text (h, "Apply");
  HARNESS_WAIT (harness_label_containing (NULL, "past the pipe"));
  g_assert_null (grl_document_undo_label (harness_document (h)));

  gdk_clipboard_set_text (clipboard, "500;210\n1 km;215,5\n");
  harness_click_text (h, "Paste a Table");
  harness_click_text (h, "Apply");
  const GArray *profile = grl_document_link (harness_document (h), key)->pipe.profile;
  g_assert_cmpuint (grl_points_length (profile), ==, 2);
  g_assert_cmpfloat (grl_points_at (profile, 1)->x, ==, 1000);
  g_assert_cmpfloat (grl_points_at (profile, 1)->y, ==, 215.5);
  gdk_clipboard_set_content (clipboard, NULL);
}

TEST (demands)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");
  double demand = harness_result (h, "Mill", "demand");
  GtkWidget *window = g_object_new (
      GTK_TYPE_WINDOW, "transient-for", h->window, "destroy-with-parent", TRUE, "default-height",
      400, "child", grl_demand_editor_new (h->session, harness_key_of (h, "Mill")), NULL);

  gtk_window_present (GTK_WINDOW (window));
  harness_click_text (h, "Add a demand with its own pattern");
  harness_enter (h, harness_find (h, "demands.0.demand"), "2 L/s");
  HARNESS_WAIT (fabs (harness_result (h, "Mill", "demand") - demand - 0.002) < 1e-12);
  harness_click_text (h, "Remove this demand");
  HARNESS_WAIT (harness_result (h, "Mill", "demand") == demand);
}

TEST (new_device_suits_its_main)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/station.gradeline");

  harness_select (h, "Header");
  harness_choose (h, "device.type", "Surge tank");
  HARNESS_WAIT (harness_number (h, "Header.device.diameter") == 4 * 0.5);
}

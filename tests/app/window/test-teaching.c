#include "app/inspector/sidebar.h"
#include "app/session/settings.h"
#include "app/widgets/fields/field-row.h"
#include "app/window/gallery.h"
#include "app/window/pane-area.h"
#include "app/window/window.h"
#include "support/harness.h"

TEST (pin)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Top");
  harness_click (h, harness_find (h, "pin_button"));
  harness_enter (h, harness_find (h, "level"), "225");
  g_assert_nonnull (harness_label_containing (harness_find (h, "head"), "+2 m from pinned"));
  harness_keys (h, "ctrl+k");
  g_assert_null (harness_label_containing (NULL, "from pinned"));
}

TEST (variants)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Top");
  harness_click (h, harness_find (h, "variants_button"));
  harness_enter (h, harness_find (h, "variant_name"), "Low & slow");
  harness_keys (h, "Escape");
  harness_enter (h, harness_find (h, "level"), "230");
  harness_choose (h, "variants_button", "Low & slow");
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 223);
  harness_keys (h, "Escape");
}

TEST (presentation)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Top");
  harness_click_text (h, "Show this slider in the presentation");
  harness_select (h, "Pump");
  harness_keys (h, "F11");
  g_assert_cmpfloat (grl_session_theme (h->session)->scale, >, 1);
  g_assert_null (harness_label_containing (harness_find_type (h, GRL_TYPE_SIDEBAR), "Speed"));
  harness_drag_slider (h, harness_find (h, "level"), 0.7);
  g_assert_cmpfloat (harness_number (h, "Top.level"), >, 223);

  harness_keys (h, "F11");
  g_assert_cmpfloat (grl_session_theme (h->session)->scale, ==, 1);
  harness_find (h, "speed");
}

TEST (units)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GSettings *settings =
      grl_application_get_settings (GRL_APPLICATION (gtk_window_get_application (h->window)));

  harness_select (h, "Main");
  harness_keys (h, "ctrl+comma");
  harness_choose (h, "system_row", "US");
  gtk_window_destroy (GTK_WINDOW (harness_find_type (h, ADW_TYPE_PREFERENCES_WINDOW)));
  harness_enter (h, harness_find (h, "diameter"), "10");
  assert_near (harness_number (h, "Main.diameter"), 0.254, 1e-12);

  grl_settings_set_unit (settings, GRL_QUANTITY_FLOW, grl_unit_find (GRL_QUANTITY_FLOW, "m3/s"));
  g_assert_true (g_str_has_suffix (
      grl_result_row_get_value (GRL_RESULT_ROW (harness_find (h, "flow"))), "m³/s"));
  grl_settings_set_unit_system (settings, "document");
}

static void
check_example (Harness *h, const char *name)
{
  const GrlSettings *settings = grl_document_settings (harness_document (h));
  GtkWidget *panes = harness_descendant (GTK_WIDGET (h->window), GRL_TYPE_PANE_AREA);
  g_autoptr (GError) error = NULL;

  g_test_message ("%s", name);
  grl_solution_check (grl_session_solution (h->session), &error);
  g_assert_no_error (error);
  g_assert_cmpstr (grl_pane_area_get_name (GRL_PANE_AREA (panes)), ==, settings->view.pane);
  g_assert_nonnull (harness_label_containing (GTK_WIDGET (h->window), settings->notes));
}

TEST (every_example)
{
  g_autoptr (Harness) h = harness_new ();
  g_autoptr (GDir) folder = g_dir_open (GRL_SOURCE_ROOT "/data/examples", 0, NULL);
  guint count = 0;

  harness_show (h);
  GrlGallery *gallery = GRL_GALLERY (harness_find_type (h, GRL_TYPE_GALLERY));
  for (const char *file; (file = g_dir_read_name (folder));) {
    if (!g_str_has_suffix (file, ".gradeline"))
      continue;
    g_autofree char *name = g_strndup (file, strlen (file) - strlen (".gradeline"));
    g_assert_true (grl_gallery_choose (gallery, name));
    harness_settle (h);
    check_example (h, name);
    count++;
  }
  g_assert_cmpuint (count, >=, 16);
}

#include "app/dialogs/supply/supply-editor.h"
#include "support/harness.h"

static const GrlSupply *
supply_of (Harness *h)
{
  return &grl_document_settings (harness_document (h))->supply;
}

static double
first_factor (Harness *h, guint pattern)
{
  return g_array_index (((GrlPattern *) supply_of (h)->patterns->pdata[pattern])->factors, double,
                        0);
}

TEST (patterns)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");
  double demand = harness_result (h, "Square", "demand");
  GtkWidget *chart;
  GrlPoint handle;

  grl_supply_editor_present (h->session, GTK_WIDGET (h->window), GRL_SUPPLY_PAGE_PATTERNS);
  harness_click (h, harness_find (h, "pattern_first"));
  harness_enter (h, harness_find (h, "pattern_factors"), "0.5 x");
  harness_find (h, "pattern_reason");
  g_assert_cmpfloat (first_factor (h, 0), ==, 1);
  harness_enter (h, harness_find (h, "pattern_factors"), "0.5");
  HARNESS_WAIT (fabs (harness_result (h, "Square", "demand") - 0.5 * demand) < 1e-12);
  harness_enter (h, harness_find (h, "pattern_name"), "Homes");
  g_assert_cmpstr (supply_of (h)->default_pattern, ==, "Homes");

  chart = harness_find (h, "pattern_chart");
  handle = harness_chart_pixel (GRL_CHART_VIEW (chart), 0, (GrlPoint){1800, 0.5});
  harness_drag (h, chart, handle.x, handle.y, handle.x, handle.y - 40);
  g_assert_cmpfloat (first_factor (h, 0), >, 0.7);
  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (first_factor (h, 0) == 0.5);
  harness_click (h, harness_find (h, "pattern_remove"));
  g_assert_null (supply_of (h)->default_pattern);
}

TEST (controls)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");

  grl_supply_editor_present (h->session, GTK_WIDGET (h->window), GRL_SUPPLY_PAGE_CONTROLS);
  harness_click (h, harness_find (h, "logic_text"));
  harness_keys (h, "Return");
  harness_type (h, "link Lift closed if node Hil");
  harness_click (h, harness_find (h, "logic_apply"));
  g_assert_nonnull (harness_label_containing (NULL, "Line 2: There is no “Hil”"));
  g_assert_cmpuint (grl_list_length (supply_of (h)->controls), ==, 0);

  harness_click (h, harness_find (h, "logic_text"));
  harness_type (h, "l above 2");
  harness_keys (h, "ctrl+Return");
  HARNESS_WAIT (harness_result (h, "Lift", "flow") == 0);
}

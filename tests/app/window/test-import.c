/* What the window shows of files from EPANET. */
#include "app/widgets/pane.h"
#include "app/window/window.h"
#include "support/harness.h"

#define DAY                                                                \
  "[JUNCTIONS]\nA 0 10\n[RESERVOIRS]\nR 100\n[PIPES]\nP R A 100 200 100\n" \
  "[PATTERNS]\nDay 0.5 1.5\n[OPTIONS]\nUnits LPS\nPattern Day\n"

static Harness *
open_text (const char *name, const char *text)
{
  g_autofree char *path = harness_scratch_path (name);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return harness_open (path);
}

TEST (default_pattern)
{
  g_autoptr (Harness) h = open_text ("day.inp", DAY);
  double own = harness_result (h, "A", "demand");
  GtkWidget *row;

  harness_select (h, "A");
  harness_click_text (h, "Supply network");
  harness_click_text (h, "Add a demand with its own pattern");
  harness_enter (h, harness_find (h, "demands.0.demand"), "20 L/s");
  HARNESS_WAIT (fabs (harness_result (h, "A", "demand") - own - 0.01) < 1e-9);
  row = harness_find (h, "demands.0.pattern");
  g_assert_nonnull (harness_label_containing (row, "Default (Day)"));
  g_assert_nonnull (harness_label_containing (NULL, "× pattern Day"));

  harness_click (h, row);
  harness_click_text (h, "Constant");
  HARNESS_WAIT (fabs (harness_result (h, "A", "demand") - own - 0.02) < 1e-9);
  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (fabs (harness_result (h, "A", "demand") - own - 0.01) < 1e-9);
  g_assert_cmpuint (grl_document_settings (harness_document (h))->supply.patterns->len, ==, 1);
}

TEST (default_pattern_in_table)
{
  g_autoptr (Harness) h = open_text ("table.inp", DAY);
  g_autoptr (GrlSheet) sheet = NULL;
  g_autofree char *text = NULL;
  GtkWidget *pane;

  harness_select (h, "A");
  pane = harness_show_pane (h, "table");
  sheet = GRL_PANE_GET_IFACE (pane)->get_sheet (GRL_PANE (pane));
  text = grl_sheet_to_csv (sheet);
  assert_contains (text, "Demand pattern");
  assert_contains (text, "Day");
}

TEST (project_file)
{
  g_autoptr (Harness) h = harness_open (NULL);

  grl_window_open (GRL_WINDOW (h->window), GRL_SOURCE_ROOT "/tests/inputs/epanet-project.net");
  harness_find_text (h, "Cannot Open “epanet-project.net”");
  g_assert_nonnull (harness_label_containing (NULL, "File, Export, Network"));
  harness_click_text (h, "Close");
}

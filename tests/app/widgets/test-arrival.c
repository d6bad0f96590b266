/* An entry's value is selected when the keyboard arrives, so that typing replaces it. What could
 * unselect it is a race, so each test arrives many times. */
#include "app/widgets/fields/points-editor.h"
#include "app/widgets/number-grid.h"
#include "support/harness.h"

#define ROUNDS 12

static void
assert_all_selected (GtkWidget *within)
{
  GtkEditable *text = GTK_EDITABLE (gtk_root_get_focus (gtk_widget_get_root (within)));
  int start, end;

  g_assert_true (gtk_editable_get_selection_bounds (text, &start, &end));
  g_assert_cmpint (end - start, ==, g_utf8_strlen (gtk_editable_get_text (text), -1));
}

static void
go_round (Harness *h, GtkWidget *within, const char *const *keys)
{
  for (int round = 0; round < ROUNDS; round++)
    for (const char *const *key = keys; *key; key++) {
      harness_keys (h, *key);
      assert_all_selected (within);
    }
}

/* The worst case, with no work between giving up the selection and making the next. */
TEST (selecting_again)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Main");
  harness_keys (h, "F2");
  GtkEditable *text = GTK_EDITABLE (gtk_window_get_focus (h->window));
  for (int round = 0; round < 3 * ROUNDS; round++) {
    gtk_editable_select_region (text, 0, 0);
    gtk_editable_select_region (text, 0, -1);
    harness_settle (h);
    assert_all_selected (GTK_WIDGET (text));
  }
}

TEST (inspector)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Main");
  harness_keys (h, "F2");
  go_round (h, GTK_WIDGET (h->window),
            (const char *[]){"Tab", "Tab", "shift+Tab", "shift+Tab", "Up", "Return", NULL});
  harness_keys (h, "Tab");
  harness_type (h, "148\r");
  g_assert_cmpfloat (harness_number (h, "Main.diameter"), ==, 0.148);
}

TEST (number_grid)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  grl_points_editor_open (GTK_WIDGET (h->window), h->session, harness_key_of (h, "Main"),
                          "profile");
  GtkWidget *grid = harness_find_type (h, GRL_TYPE_NUMBER_GRID);
  harness_give_keyboard (h, grid);
  harness_type (h, "100\t205\r250\t210\r");
  harness_keys (h, "Up Up");
  go_round (h, grid, (const char *[]){"Tab", "Down", "shift+Tab", "Up", NULL});
  harness_type (h, "7\r");
  g_assert_cmpfloat (grl_number_grid_get_row (GRL_NUMBER_GRID (grid), 0)[0], ==, 7);
}

TEST (table)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_click (h, harness_cell_showing (harness_show_pane (h, "table"), "106.5"));
  harness_keys (h, "F2");
  go_round (h, GTK_WIDGET (h->window),
            (const char *[]){"Tab F2", "shift+Tab F2", "x Return", "Escape F2", NULL});
  harness_type (h, "7\r");
  g_assert_cmpfloat (harness_number (h, "Suction.length"), ==, 7);
}

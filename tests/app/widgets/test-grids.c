/* Typing and pasting into grids of numbers, at full speed. */
#include "app/dialogs/pump/curve-editor.h"
#include "app/dialogs/supply/supply-editor.h"
#include "app/widgets/fields/points-editor.h"
#include "app/widgets/number-grid.h"
#include "core/physics/fluid.h"
#include "support/harness.h"

static void
open_points (Harness *h, const char *id, const char *field)
{
  grl_points_editor_open (GTK_WIDGET (h->window), h->session, harness_key_of (h, id), field);
  harness_give_keyboard (h, harness_find_type (h, GRL_TYPE_NUMBER_GRID));
}

static const GrlLink *
apply_points (Harness *h, const char *id)
{
  harness_click (h, harness_find (h, "apply_button"));
  return harness_link (h, id);
}

TEST (points_typing)
{
  static const GrlPoint expected[] = {{100, 204}, {2510, 211}, {900, 215}};
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  open_points (h, "Main", "profile");
  harness_type (h, "100\t205\r250\t210\t900\tx\r215\r");
  harness_keys (h, "Up Up Right 2 1 1 shift+Return 2 0 4 Down 9 Escape F2 Escape shift+Tab");
  harness_keys (h, "F2 Home Right Right 1 Return");

  GrlNumberGrid *grid = GRL_NUMBER_GRID (harness_find_type (h, GRL_TYPE_NUMBER_GRID));
  g_assert_cmpuint (grl_number_grid_n_rows (grid), ==, 4);
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++) {
    g_assert_cmpfloat (grl_number_grid_get_row (grid, i)[0], ==, expected[i].x);
    g_assert_cmpfloat (grl_number_grid_get_row (grid, i)[1], ==, expected[i].y);
  }
  harness_keys (h, "Up Left 2 5 0");
  g_assert_cmpfloat (grl_points_at (apply_points (h, "Main")->pipe.profile, 1)->x, ==, 250);
}

TEST (points_paste)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlFluid fluid = grl_fluid_from_settings (grl_document_settings (harness_document (h)));
  g_autoptr (GString) survey = g_string_new ("Level\tChainage (km)\n");

  open_points (h, "Valve", "loss_curve");
  harness_paste (h, "Flow (m3/h)\tLoss (kPa)\n36\t45\n", "Pressures became heads");
  const GrlPoint *loss = grl_points_at (apply_points (h, "Valve")->valve.loss_curve, 0);
  g_assert_cmpfloat (loss->x, ==, 0.01);
  assert_near (loss->y, 45000 / grl_fluid_weight (&fluid), 1e-12);

  for (int i = 100; i < 1000; i++)
    g_string_append_printf (survey, "210.5\t0.%d\n", i);
  open_points (h, "Main", "profile");
  harness_paste (h, survey->str, "Elevation had no unit");
  const GArray *profile = apply_points (h, "Main")->pipe.profile;
  g_assert_cmpuint (grl_points_length (profile), ==, 900);
  g_assert_cmpfloat (grl_points_at (profile, 0)->x, ==, 100);
}

TEST (points_stay_in_view)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  g_autoptr (GString) typed = g_string_new (NULL);
  graphene_rect_t cell;

  for (int i = 1; i <= 15; i++)
    g_string_append_printf (typed, "%d\t210\r", 10 * i);
  open_points (h, "Main", "profile");
  harness_type (h, typed->str);

  GtkWidget *grid = harness_find_type (h, GRL_TYPE_NUMBER_GRID);
  g_assert_true (
      gtk_widget_compute_bounds (gtk_root_get_focus (gtk_widget_get_root (grid)), grid, &cell));
  g_assert_cmpfloat (cell.origin.y + cell.size.height, <=, gtk_widget_get_height (grid));
  harness_click_text (h, "Remove this row");
  const GArray *profile = apply_points (h, "Main")->pipe.profile;
  g_assert_cmpuint (profile->len, ==, 14);
  g_assert_cmpfloat (grl_points_at (profile, 0)->x, ==, 20);
}

TEST (pump_curves)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  grl_curve_editor_open (GTK_WIDGET (h->window), h->session, &(GrlKey){harness_key_of (h, "Pump")},
                         1);
  harness_give_keyboard (h, harness_find_type (h, GRL_TYPE_NUMBER_GRID));
  harness_paste (h, "Flow (L/s)\tPressure (bar)\n0\t8\n", "Pressures became heads");
  harness_type (h, "\r20\t70\r40\t50\r");

  const GArray *curve = apply_points (h, "Pump")->pump.curve;
  g_assert_cmpuint (curve->len, ==, 3);
  assert_near (grl_points_at (curve, 0)->y, 81.7, 0.01);
  g_assert_cmpfloat (grl_points_at (curve, 2)->x, ==, 0.04);
  g_assert_cmpfloat (grl_points_at (curve, 2)->y, ==, 50);
}

TEST (demands)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Gate");
  harness_click_text (h, "Supply network");
  harness_click_text (h, "Add a demand with its own pattern");
  harness_click (h, harness_descendant (harness_find (h, "demands.0.name"), GTK_TYPE_TEXT));
  harness_type (h, "School\t12\r");
  g_assert_cmpfloat (harness_number (h, "Gate.demands.0.demand"), ==, 0.012);
}

static const GArray *
factors_of (Harness *h)
{
  const GrlSettings *settings = grl_document_settings (harness_document (h));

  return ((const GrlPattern *) settings->supply.patterns->pdata[0])->factors;
}

TEST (pattern)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  grl_supply_editor_present (h->session, GTK_WIDGET (h->window), GRL_SUPPLY_PAGE_PATTERNS);
  harness_click (h, harness_find (h, "pattern_first"));
  harness_enter (h, harness_find (h, "pattern_factors"), "0.4");
  harness_type (h, "0.5\r0.6\t0.7\r");
  g_assert_cmpuint (factors_of (h)->len, ==, 24);
  g_assert_cmpfloat (g_array_index (factors_of (h), double, 3), ==, 0.7);

  harness_paste (h, "Hour\tMultiplier\n1\t0.6\n2\t1.4\n", "the end of its step");
  harness_type (h, "0.9\r");
  g_assert_cmpmem (factors_of (h)->data, factors_of (h)->len * sizeof (double),
                   ((double[]){0.6, 1.4, 0.9}), 3 * sizeof (double));
}

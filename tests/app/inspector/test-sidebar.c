/* Filling in the inspector: by keyboard, and over values that Gradeline assumed. */
#include "core/model/assumed.h"
#include "core/sketch/sketch.h"
#include "support/harness.h"

/* R1, P1, J1, Pump1, J2, P2 and R2, as a sketch leaves them. */
static Harness *
open_sketch (void)
{
  Harness *h = harness_open (NULL);
  GrlDocument *document = grl_session_begin (h->session, "sketch");
  GrlKey sump = grl_sketch_add_node (document, GRL_KIND_RESERVOIR, (GrlPoint){0, 0}, NAN);
  GrlKey top = grl_sketch_add_node (document, GRL_KIND_RESERVOIR, (GrlPoint){400, 50}, NAN);
  GrlKey pipe = grl_sketch_add_link (document, GRL_KIND_PIPE, sump, top, NULL);

  grl_sketch_insert_link (document, pipe, GRL_KIND_PUMP, (GrlCut){0.2, 0.2}, 0.1);
  grl_session_commit (h->session);
  harness_settle (h);
  return h;
}

static void
click_entry (Harness *h, const char *row)
{
  harness_click (h, harness_descendant (harness_find (h, row), GTK_TYPE_ENTRY));
}

static gboolean
focus_is_in (Harness *h, const char *row)
{
  GtkWidget *focus = gtk_window_get_focus (h->window), *wanted = harness_find (h, row);

  return focus && (focus == wanted || gtk_widget_is_ancestor (focus, wanted));
}

TEST (tags_keep_the_width)
{
  g_autoptr (Harness) h = open_sketch ();
  static const char *const ids[] = {"P2", "Pump1", "R1", "J1"};
  GtkWidget *sheet = harness_find (h, "sheet");
  int width = gtk_widget_get_width (sheet);

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++) {
    harness_select (h, ids[i]);
    harness_settle (h);
    g_assert_cmpint (gtk_widget_get_width (sheet), ==, width);
  }
}

TEST (values_that_come_to_differ)
{
  g_autoptr (Harness) h = open_sketch ();

  harness_select (h, "P1");
  harness_enter (h, harness_find (h, "diameter"), "200 mm");
  grl_session_select (h->session, (GrlKey[]){harness_key_of (h, "P1"), harness_key_of (h, "P2")},
                      2);
  harness_settle (h);
  harness_enter (h, harness_find (h, "diameter"), "300 mm");
  harness_select (h, "P2");
  grl_session_select (h->session, (GrlKey[]){harness_key_of (h, "P1"), harness_key_of (h, "P2")},
                      2);
  harness_settle (h);
  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (harness_label_containing (harness_find (h, "diameter"), "Mixed"));
}

TEST (tab_goes_from_entry_to_entry)
{
  g_autoptr (Harness) h = open_sketch ();

  harness_select (h, "P2");
  click_entry (h, "length");
  harness_type (h, "1600\t210\t0.2");
  harness_keys (h, "Return");
  g_assert_cmpfloat (harness_number (h, "P2.length"), ==, 1600);
  assert_near (harness_number (h, "P2.diameter"), 0.21, 1e-12);
  assert_near (harness_number (h, "P2.roughness"), 2e-4, 1e-12);

  harness_keys (h, "shift+Tab 9 9 Escape 1 2 0 shift+Tab");
  assert_near (harness_number (h, "P2.diameter"), 0.12, 1e-12);
  g_assert_true (focus_is_in (h, "length"));

  /* Past the last entry, Tab goes on to the choices, where no letter or digit is a shortcut. */
  harness_keys (h, "Tab Tab Tab 2 p 1");
  g_assert_true (focus_is_in (h, "law"));

  /* And past them, to an entry of a section that is open. */
  harness_click (h, harness_find (h, "surge-section"));
  click_entry (h, "roughness");
  harness_type (h, "\t16 bar");
  harness_keys (h, "Return");
  g_assert_cmpfloat (harness_number (h, "P2.rating"), ==, 16e5);
}

TEST (sliders_by_keyboard)
{
  g_autoptr (Harness) h = open_sketch ();

  harness_select (h, "Pump1");
  click_entry (h, "speed");
  harness_keys (h, "ctrl+Tab Left");
  g_assert_true (GTK_IS_SCALE (gtk_window_get_focus (h->window)));
  g_assert_cmpfloat (harness_number (h, "Pump1.speed"), <, 1);
  harness_type (h, "112\t");
  assert_near (harness_number (h, "Pump1.speed"), 1.12, 1e-12);
  g_assert_true (focus_is_in (h, "trim"));
}

TEST (focus_survives)
{
  g_autoptr (Harness) h = open_sketch ();

  harness_select (h, "P2");
  harness_choose (h, "law", "Hazen-Williams C");
  HARNESS_WAIT (focus_is_in (h, "law"));
  harness_keys (h, "shift+Tab 1 4 0 Return");
  g_assert_cmpfloat (harness_number (h, "P2.hazen_williams"), ==, 140);

  harness_click (h, harness_find (h, "material"));
  harness_find_type (h, GTK_TYPE_POPOVER_MENU);
  harness_keys (h, "Escape");
  HARNESS_WAIT (focus_is_in (h, "material"));

  harness_click_text (h, "Fittings");
  harness_find (h, "fittings.0.k");
  harness_click_text (h, "Remove this fitting");
  HARNESS_WAIT (focus_is_in (h, "fittings-section"));

  harness_select (h, "Pump1");
  harness_click_text (h, "Curves");
  harness_click_text (h, "Edit Curves…");
  harness_click_text (h, "Cancel");
  HARNESS_WAIT (focus_is_in (h, "edit-curves"));
}

TEST (confirming)
{
  g_autoptr (Harness) h = open_sketch ();
  GtkWidget *window = GTK_WIDGET (h->window);

  g_assert_nonnull (harness_label_containing (window, "Assumed values"));
  harness_select (h, "P2");

  double length = harness_number (h, "P2.length");
  click_entry (h, "length");
  harness_keys (h, "Tab shift+Tab");
  g_assert_true (grl_is_assumed (harness_link (h, "P2"), "length"));
  harness_keys (h, "Return");
  g_assert_false (grl_is_assumed (harness_link (h, "P2"), "length"));
  g_assert_cmpfloat (harness_number (h, "P2.length"), ==, length);
  g_assert_null (harness_label_containing (harness_find (h, "length"), "assumed"));

  harness_click (h, harness_label_containing (harness_find (h, "diameter"), "assumed"));
  g_assert_false (grl_is_assumed (harness_link (h, "P2"), "diameter"));
  harness_drag_slider (h, harness_find (h, "roughness"), 0.8);
  g_assert_false (grl_is_assumed (harness_link (h, "P2"), "roughness"));
  harness_keys (h, "ctrl+z");
  g_assert_nonnull (harness_label_containing (harness_find (h, "roughness"), "assumed"));

  harness_keys (h, "Escape ctrl+a");
  for (int kinds = 0; kinds < 4; kinds++)
    harness_click (h, harness_find (h, "confirm-assumed"));
  g_assert_nonnull (harness_label_containing (window, "No problems"));
}

TEST (a_study_repeats_nothing)
{
  g_autoptr (Harness) h = open_sketch ();
  const GPtrArray *steady = grl_solution_problems (grl_session_solution (h->session));

  grl_session_set_problems (h->session, "simulation", steady);
  g_assert_cmpuint (steady->len, ==, 7);
  g_assert_cmpuint (grl_session_problems (h->session)->len, ==, 7);
}

TEST (set_flow_hides_nothing)
{
  g_autoptr (Harness) h = open_sketch ();

  harness_select (h, "Pump1");
  g_assert_nonnull (
      harness_label_containing (harness_find (h, "shaft_power"), "assumed efficiency"));
  harness_choose (h, "duty", "Set flow");
  g_assert_true (grl_is_assumed (harness_link (h, "Pump1"), "flow"));
  g_assert_true (isnan (harness_result (h, "Pump1", "shaft_power")));
  g_assert_nonnull (harness_label_containing (harness_find (h, "curves"), "None"));

  /* Curves that the user has accepted stay, and show. */
  harness_keys (h, "ctrl+z");
  harness_click (h, harness_find (h, "confirm-assumed"));
  harness_choose (h, "duty", "Set flow");
  g_assert_nonnull (
      harness_label_containing (harness_find (h, "curves"), "Efficiency curve\nNPSH"));
}

static void
paste_datasheet (Harness *h)
{
  GtkWidget *paste = harness_find (h, "paste_button");

  g_assert_nonnull (harness_label_containing (NULL, "no maker’s data: Rated speed"));
  gdk_clipboard_set_text (gtk_widget_get_clipboard (paste),
                          "Q (L/s)\tH (m)\n0\t70\n20\t66\n40\t50\n50\t20\n");
  harness_click (h, paste);
  HARNESS_WAIT (!harness_label_containing (NULL, "no maker’s data"));
  harness_click (h, harness_find (h, "apply_button"));
}

TEST (datasheet_for_three_pumps)
{
  static const char *const ids[] = {"Pump1", "Pump2", "Pump3"};
  g_autoptr (Harness) h = open_sketch ();
  GrlDocument *document = grl_session_begin (h->session, "two more");
  GrlKey pumps[3] = {harness_key_of (h, ids[0])};

  for (int i = 1; i < 3; i++)
    pumps[i] = grl_sketch_add_link (document, GRL_KIND_PUMP, harness_key_of (h, "J1"),
                                    harness_key_of (h, "J2"), NULL);
  grl_session_commit (h->session);
  grl_session_select (h->session, pumps, 3);
  harness_show_pane (h, "pump");

  for (int from_pane = 0; from_pane < 2; from_pane++) {
    harness_click (h, from_pane ? harness_find (h, "design_button") : harness_find (h, "curves"));
    harness_click (h, from_pane ? harness_label_containing (
                                      harness_find_type (h, GTK_TYPE_POPOVER_MENU), "Edit Curves…")
                                : harness_find (h, "edit-curves"));
    paste_datasheet (h);
    for (int i = 0; i < 3; i++) {
      const GrlPump *pump = &harness_link (h, ids[i])->pump;

      g_assert_cmpuint (grl_points_length (pump->curve), ==, 4);
      g_assert_cmpint (pump->fit, ==, GRL_FIT_SMOOTH);
      g_assert_true (!pump->efficiency_curve && !pump->npsh && isnan (pump->rpm));
      g_assert_false (grl_has_assumed (harness_link (h, ids[i])));
    }
    harness_give_keyboard (h, GTK_WIDGET (h->window));
    harness_keys (h, "ctrl+z");
    g_assert_true (grl_is_assumed (harness_link (h, "Pump3"), "curve"));
  }
}

TEST (length_leaves_the_profile)
{
  g_autoptr (Harness) h = open_sketch ();

  g_assert_true (grl_document_set_points (grl_session_begin (h->session, "survey"),
                                          harness_key_of (h, "P2"), "profile",
                                          (GrlPoint[]){{100, 5}, {300, 8}}, 2, NULL));
  grl_session_commit (h->session);
  harness_select (h, "P2");
  harness_enter (h, harness_find (h, "length"), "900");
  harness_drag_slider (h, harness_find (h, "length"), 0);
  g_assert_cmpfloat (harness_number (h, "P2.length"), >=, 300);
  harness_enter (h, harness_find (h, "length"), "600");
  harness_enter (h, harness_find (h, "length"), "200");
  g_assert_nonnull (harness_label_containing (harness_find (h, "length"), "Stretch to"));
  g_assert_cmpfloat (grl_pipe_profile_end (&harness_link (h, "P2")->pipe), ==, 300);

  harness_click_text (h, "More");
  harness_enter (h, harness_find (h, "stretched_length"), "200");
  g_assert_cmpfloat (harness_number (h, "P2.length"), ==, 200);
  assert_near (grl_pipe_profile_end (&harness_link (h, "P2")->pipe), 100, 1e-9);
}

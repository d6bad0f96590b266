#include "app/window/examples.h"
#include "core/io/file.h"
#include "core/surge/events.h"
#include "core/surge/surge.h"
#include "support/harness.h"

#define FOLDER GRL_SOURCE_ROOT "/data/examples"

/* The problems that an example is there to show. */
static const char *
intended_problems (const char *name)
{
  static const char *const intended[][2] = {
      {"siphon", "subatmospheric"},
      {"air-vessel", "assumed-value"}, /* its pump has no pipe of its own to slam in */
      {"cavitation", "cavitation"},
      {"hardy-cross", "heads-unknown"},
      {"over-a-summit", "part-full"},
      {"pump-trip", "cavitation subatmospheric coarse-step"},
  };
  for (guint i = 0; i < G_N_ELEMENTS (intended); i++)
    if (g_str_equal (name, intended[i][0]))
      return intended[i][1];
  return "";
}

static void
assert_only_intended_problems (const char *name, GrlSolution *solution, GPtrArray *problems)
{
  g_autoptr (GArray) events = grl_events_list (grl_solution_document (solution));
  g_autoptr (GrlSurge) surge =
      events->len ? grl_surge_run (solution, &(GrlSurgeOptions){NULL}, NULL) : NULL;
  const char *intended = intended_problems (name);

  grl_problems_add_all (problems, grl_solution_problems (solution));
  if (events->len)
    grl_problems_add_all (problems, surge->problems);
  for (guint i = 0; i < problems->len; i++) {
    const GrlProblem *problem = problems->pdata[i];
    if (!strstr (intended, problem->code))
      g_error ("%s has a problem: %s", name, problem->message);
  }
  g_assert_cmpint (problems->len > 0, ==, *intended != 0);
}

static void
assert_sliders_work (const GrlDocument *document)
{
  const GPtrArray *sliders = grl_document_settings (document)->view.sliders;

  g_assert_cmpuint (grl_list_length (sliders), >, 0);
  for (guint i = 0; i < 2 * sliders->len; i++) {
    const GrlSlider *slider = sliders->pdata[i / 2];
    GrlKey key = slider->element ? slider->element : GRL_SETTINGS_KEY;
    g_autoptr (GrlDocument) trial = grl_document_snapshot (document);
    g_autoptr (GError) error = NULL;

    g_assert_nonnull (slider->label);
    g_assert_cmpfloat (grl_document_get_number (document, key, slider->field), >=, slider->min);
    g_assert_cmpfloat (grl_document_get_number (document, key, slider->field), <=, slider->max);
    grl_document_set_number (trial, key, slider->field, i % 2 ? slider->max : slider->min, NULL,
                             &error);
    g_assert_no_error (error);
    g_autoptr (GrlSolution) solution = grl_solve (trial, NULL, NULL, NULL);
    grl_solution_check (solution, &error);
    g_assert_no_error (error);
  }
}

static void
check_file (gconstpointer data)
{
  const char *name = data;
  g_autofree char *path = g_strdup_printf (FOLDER "/%s.gradeline", name);
  g_autoptr (GPtrArray) problems = grl_problems_new ();
  g_autoptr (GrlDocument) document = grl_file_load (path, problems, NULL);
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  g_autoptr (GrlDocument) built_in = grl_example_open (name);

  g_assert_nonnull (grl_document_settings (document)->title);
  g_assert_nonnull (grl_document_settings (document)->notes);
  g_assert_true (grl_document_equal (document, built_in));
  assert_only_intended_problems (name, solution, problems);
  assert_sliders_work (document);
}

TESTS (file)
{
  for (const GrlExampleGroup *group = grl_example_groups; group->title; group++)
    for (const char *const *name = group->names; *name; name++)
      add_test (*name, *name, check_file);
}

static double
flow_after (const char *name, const char *change, const char *id)
{
  GrlDocument *document = grl_example_open (name);

  if (change)
    assign (document, "%s", change);
  g_autoptr (GrlSolution) solution = solve (document);
  return result_of (solution, id, "flow");
}

/* From Hardy Cross's corrections, carried on until they vanish. Each test also tries its note. */
TEST (hardy_cross)
{
  assert_close (flow_after ("hardy-cross", NULL, "AB"), 0.0747025, 1e-5);
  assert_close (flow_after ("hardy-cross", NULL, "BD"), 0.0123843, 1e-5);
  g_assert_cmpfloat (flow_after ("hardy-cross", "AB.resistance=4000", "BD"), <, 0);
}

/* Q = A₂ √(2Δp/ρ (1 + K − β⁴)) */
TEST (venturi)
{
  assert_close (flow_after ("venturi", NULL, "Neck"), 0.020001, 1e-4);
  assert_close (flow_after ("venturi", "Throat.pressure=0", "Neck"), 0.040003, 1e-4);
}

/* 20 m = (120 000 + 231 500 + 175 900 + 211 380) Q², for the pump, the pipes, the coil and the
 * valve. The glycol has 1043 kg/m³ and 3.43 mPa·s, so f = 0.02514. */
TEST (chilled_water)
{
  assert_close (flow_after ("chilled-water", NULL, "Coil"), 0.005203, 2e-3);
  assert_close (flow_after ("chilled-water", "Vessel.pressure=4bar", "Coil"), 0.005203, 2e-3);
}

/* 60 m − 35 m of lift = (10 000 + 17 + 4648 + 52) Q², for the pump, two pipes and the velocity head
 * at the summit. Running full, it is 60 m − 38 m = (10 000 + 17 + 4648 + 3615) Q². */
TEST (over_a_summit)
{
  assert_close (flow_after ("over-a-summit", NULL, "Climb"), 0.041216, 1e-4);
  assert_close (flow_after ("over-a-summit", "Works.level=35", "Climb"), 0.041216, 1e-4);
  assert_close (flow_after ("over-a-summit", "Works.level=48", "Climb"), 0.034692, 1e-4);
}

TEST (tools_stay_in_view)
{
  g_autoptr (Harness) h = harness_open ("data/examples/over-a-summit.gradeline");
  GtkWidget *more = harness_find (h, "more_tools");
  GtkWidget *scroller = gtk_widget_get_ancestor (more, GTK_TYPE_SCROLLED_WINDOW);
  graphene_rect_t bounds;

  gtk_window_set_default_size (h->window, 1024, 768);
  HARNESS_WAIT (gtk_widget_get_width (GTK_WIDGET (h->window)) <= 1024);
  harness_settle (h);
  g_assert_true (gtk_widget_compute_bounds (more, scroller, &bounds));
  g_assert_cmpfloat (bounds.origin.y + bounds.size.height, <=, gtk_widget_get_height (scroller));
}

TEST (all_are_listed)
{
  g_autoptr (GDir) folder = g_dir_open (FOLDER, 0, NULL);
  int unlisted = 0;

  for (const char *name; (name = g_dir_read_name (folder));)
    unlisted += g_str_has_suffix (name, ".gradeline");
  for (const GrlExampleGroup *group = grl_example_groups; group->title; group++)
    for (const char *const *name = group->names; *name; name++)
      unlisted--;
  g_assert_cmpint (unlisted, ==, 0);
}

TEST (card_opens_example)
{
  const char *name = grl_example_groups[0].names[1];
  g_autoptr (GrlDocument) document = grl_example_open (name);
  const GrlSettings *example = grl_document_settings (document);
  g_autoptr (Harness) h = harness_new ();

  harness_show (h);
  harness_click (h, harness_find (h, name));
  HARNESS_WAIT (grl_session_selected (h->session) != GRL_NO_KEY);
  g_assert_cmpstr (grl_document_settings (harness_document (h))->title, ==, example->title);
  g_assert_nonnull (harness_label_containing (GTK_WIDGET (h->window), example->notes));
}

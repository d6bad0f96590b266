/* The canvas in the real window, with real pointer and key events. */
#include "app/canvas/canvas-private.h"
#include "core/io/file.h"
#include "core/model/geometry.h"
#include "support/harness.h"

static GrlCanvas *
canvas_of (Harness *h)
{
  return GRL_CANVAS (harness_descendant (GTK_WIDGET (h->window), GRL_TYPE_CANVAS));
}

static GrlPoint
place_of (Harness *h, const char *id, double share)
{
  return grl_canvas_locate (canvas_of (h), harness_key_of (h, id), share);
}

static void
click (Harness *h, GrlPoint at)
{
  harness_click_at (h, GTK_WIDGET (canvas_of (h)), at.x, at.y);
}

static void
drag (Harness *h, GrlPoint from, double dx, double dy)
{
  harness_drag (h, GTK_WIDGET (canvas_of (h)), from.x, from.y, from.x + dx, from.y + dy);
}

static void
answer (Harness *h, const char *text)
{
  harness_type (h, text);
  harness_keys (h, "Return");
}

static void
assert_counts (Harness *h, guint nodes, guint links)
{
  g_assert_cmpuint (grl_document_n_nodes (harness_document (h)), ==, nodes);
  g_assert_cmpuint (grl_document_n_links (harness_document (h)), ==, links);
}

static void
assert_one_undo_restores (Harness *h, const GrlDocument *before)
{
  g_assert_false (grl_document_equal (harness_document (h), before));
  harness_keys (h, "ctrl+z");
  g_assert_true (grl_document_equal (harness_document (h), before));
}

TEST (pump_system)
{
  g_autofree char *path = harness_scratch_path ("drawn.gradeline");
  g_autoptr (GrlDocument) blank = grl_document_new ();

  g_assert_true (grl_file_save (blank, path, NULL));

  g_autoptr (Harness) h = harness_open (path);
  harness_keys (h, "r");
  click (h, (GrlPoint){120, 260});
  click (h, (GrlPoint){800, 100});
  harness_keys (h, "p");
  click (h, (GrlPoint){120, 260});
  click (h, (GrlPoint){460, 260});
  harness_type (h, "1.2 km");
  click (h, (GrlPoint){800, 100});
  harness_keys (h, "Escape u");
  click (h, (GrlPoint){240, 260});
  harness_keys (h, "v");
  click (h, (GrlPoint){370, 260});
  harness_keys (h, "ctrl+s");

  g_autoptr (GrlDocument) saved = grl_file_load (path, NULL, NULL);
  g_autoptr (GrlSolution) solution = grl_solve (saved, NULL, NULL, NULL);
  const GrlLink *pump = grl_document_link_at (saved, 3);
  g_assert_cmpuint (grl_document_n_nodes (saved), ==, 7);
  g_assert_cmpuint (grl_document_n_links (saved), ==, 6);
  g_assert_cmpint (pump->kind, ==, GRL_KIND_PUMP);
  g_assert_cmpint (grl_document_link_at (saved, 5)->kind, ==, GRL_KIND_VALVE);
  g_assert_cmpfloat (harness_number (h, "P2.length"), ==, 1200);
  for (guint i = 0; i < grl_solution_problems (solution)->len; i++)
    g_assert_true (((GrlProblem *) grl_solution_problems (solution)->pdata[i])->lists_assumed);

  /* The pump gives the lift and every loss. */
  double needed = harness_number (h, "R2.level") - harness_number (h, "R1.level");
  g_assert_cmpfloat (needed, >, 0);
  for (guint i = 0; i < grl_document_n_links (saved); i++)
    if (i != 3)
      needed += grl_solution_headloss (solution, grl_document_link_at (saved, i)->key);
  g_assert_cmpfloat (grl_solution_flow (solution, pump->key), >, 0.01);
  assert_near (grl_solution_get (solution, pump->key, "head"), needed, 1e-5);

  harness_keys (h, "ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
  assert_counts (h, 0, 0);
}

TEST (draw_in_side)
{
  g_autoptr (Harness) h = harness_open (NULL);

  harness_keys (h, "2 r");
  click (h, grl_canvas_point_to_widget (canvas_of (h), (GrlPoint){120, 30}));
  harness_keys (h, "p");
  click (h, place_of (h, "R1", 0));
  harness_xdotool (h, "keydown shift");
  click (h, grl_canvas_point_to_widget (canvas_of (h), (GrlPoint){400, 10}));
  harness_xdotool (h, "keyup shift");
  click (h, grl_canvas_point_to_widget (canvas_of (h), (GrlPoint){700, 5}));
  harness_keys (h, "Escape o");
  click (h, place_of (h, "J1", 0));

  assert_counts (h, 2, 1);
  g_assert_cmpfloat (harness_number (h, "R1.level"), ==, 30);
  g_assert_cmpfloat (harness_number (h, "O1.elevation"), ==, 5);
  g_assert_cmpfloat (grl_points_at (harness_link (h, "P1")->pipe.profile, 0)->y, ==, 10);
  g_assert_cmpfloat (harness_result (h, "P1", "flow"), >, 0.01);
}

TEST (drag_in_side)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/siphon.gradeline");
  g_autoptr (GrlDocument) before = grl_document_snapshot (harness_document (h));
  GtkWidget *canvas = GTK_WIDGET (canvas_of (h));
  double flow = harness_result (h, "P", "flow");

  harness_keys (h, "2");

  GrlPoint surface = grl_canvas_locate_surface (canvas_of (h), harness_key_of (h, "A"));
  harness_move (h, canvas, surface.x, surface.y);
  harness_press (h, 1);
  harness_move (h, canvas, surface.x, surface.y - 15);
  g_assert_cmpfloat (harness_result (h, "P", "flow"), >, flow);
  harness_move (h, canvas, surface.x,
                grl_canvas_point_to_widget (canvas_of (h), (GrlPoint){0, 12}).y);
  harness_release (h, 1);

  /* Nearly all the losses go as the square of the flow, and the fall is now 10 m, not 8 m. */
  assert_near (harness_number (h, "A.level"), 12, 1e-9);
  g_assert_cmpfloat (harness_number (h, "A.elevation"), ==, 8);
  assert_near (harness_result (h, "P", "flow") / flow, sqrt (10 / 8.0), 0.01);
  assert_one_undo_restores (h, before);

  drag (h, place_of (h, "P", 0.375), 60, 50);
  g_assert_cmpfloat (grl_points_at (harness_link (h, "P")->pipe.profile, 0)->x, >, 16);
  g_assert_cmpfloat (grl_points_at (harness_link (h, "P")->pipe.profile, 0)->y, <, 12);
  assert_one_undo_restores (h, before);

  /* Where the pipe leaves the reservoir makes no difference to the flow. */
  g_autoptr (GrlRoute) route =
      grl_scene_route (grl_canvas_scene (canvas_of (h)), harness_link (h, "P"));
  drag (h, grl_route_point (route, 24 / grl_route_length (route), NULL), -10, 40);
  g_assert_cmpfloat (harness_number (h, "A.elevation"), <, 7.9);
  assert_near (harness_result (h, "P", "flow"), flow, 1e-8);
  assert_one_undo_restores (h, before);

  drag (h, place_of (h, "Jet", 0), 0, -60);
  g_assert_cmpfloat (harness_result (h, "P", "flow"), <, 0.95 * flow);
  assert_one_undo_restores (h, before);
}

TEST (reshape)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  g_autoptr (GrlDocument) before = grl_document_snapshot (harness_document (h));
  GrlPoint middle = place_of (h, "Main", 0.5), end = place_of (h, "Main", 1);
  double flow = harness_result (h, "Main", "flow"), pixel = 0.5 / grl_point_distance (middle, end);

  drag (h, middle, 0, 70);
  g_assert_cmpuint (grl_points_length (harness_link (h, "Main")->bends), ==, 1);
  assert_near (harness_result (h, "Main", "flow"), flow, 1e-9);
  assert_one_undo_restores (h, before);

  GrlPoint fitting = place_of (h, "Main", 1 - 9 * pixel);
  drag (h, fitting, middle.x - fitting.x, middle.y - fitting.y);
  assert_near (harness_number (h, "Main.fittings.0.at"), 0.5, 0.011);
  assert_one_undo_restores (h, before);

  GrlPoint handle = place_of (h, "Main", 24 * pixel), out = place_of (h, "Out", 0);
  drag (h, handle, out.x - handle.x, out.y - handle.y);
  g_assert_cmpuint (harness_link (h, "Main")->from, ==, harness_key_of (h, "Out"));
  assert_one_undo_restores (h, before);

  harness_keys (h, "f");
  assert_near (harness_result (h, "Main", "flow"), -flow, 1e-8);
  assert_one_undo_restores (h, before);

  harness_keys (h, "j");
  click (h, place_of (h, "Main", 0.3));
  assert_counts (h, 6, 5);
  g_assert_cmpfloat (harness_number (h, "Main.length") + harness_number (h, "P1.length"), ==,
                     1821.5);
  assert_near (harness_result (h, "P1", "flow"), flow, 1e-8);
  assert_one_undo_restores (h, before);

  /* Escape in the middle of a drag puts everything back. */
  harness_keys (h, "s");
  harness_move (h, GTK_WIDGET (canvas_of (h)), out.x, out.y);
  harness_press (h, 1);
  harness_move (h, GTK_WIDGET (canvas_of (h)), out.x, out.y - 80);
  g_assert_false (grl_document_equal (harness_document (h), before));
  harness_keys (h, "Escape");
  harness_release (h, 1);
  g_assert_true (grl_document_equal (harness_document (h), before));
}

TEST (clipboard)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  g_autoptr (GrlDocument) before = grl_document_snapshot (harness_document (h));
  GrlPoint in = place_of (h, "In", 0), gate = place_of (h, "Gate", 0);

  drag (h, (GrlPoint){in.x - 20, in.y - 60}, gate.x - in.x + 40, 110);
  harness_keys (h, "ctrl+c ctrl+d");
  assert_counts (h, 8, 6);
  assert_one_undo_restores (h, before);

  click (h, place_of (h, "Pump", 0.5));
  harness_keys (h, "Delete");
  assert_counts (h, 4, 3);
  assert_one_undo_restores (h, before);

  g_autoptr (Harness) other = harness_open (NULL);
  click (other, (GrlPoint){400, 150});
  harness_keys (other, "ctrl+v");
  HARNESS_WAIT (grl_document_n_nodes (harness_document (other)) > 0);
  assert_counts (other, 3, 2);
  g_assert_cmpfloat (harness_number (other, "Pump.rpm"), ==, 2900);
  g_assert_cmpfloat (grl_point_distance (place_of (other, "Out", 0), (GrlPoint){400, 150}), <, 10);
  harness_keys (other, "ctrl+x");
  assert_counts (other, 0, 0);
}

TEST (keyboard_only)
{
  g_autoptr (Harness) h = harness_open (NULL);

  harness_move (h, GTK_WIDGET (canvas_of (h)), 200, 200);
  harness_keys (h, "r Return shift+Right shift+Right shift+Right shift+Right Down Return");
  harness_keys (h, "p Next Return Next Return Escape");
  assert_counts (h, 2, 1);
  g_assert_cmpfloat (harness_result (h, "P1", "flow"), >, 0.01);

  harness_keys (h, "v Prior Next Return");
  assert_counts (h, 4, 3);

  double x = harness_node (h, "R2")->at.x;
  harness_keys (h, "s ctrl+f");
  answer (h, "r2");
  harness_keys (h, "Right");
  g_assert_cmpfloat (harness_node (h, "R2")->at.x, ==, x + 10);

  harness_keys (h, "n Up Up Up Return");
  answer (h, "Top <b>& tail");
  g_assert_cmpstr (grl_document_note_at (harness_document (h), 0)->text, ==, "Top <b>& tail");
}

TEST (to_scale)
{
  g_autoptr (Harness) h = harness_open (NULL);
  g_autofree char *path = harness_scratch_path ("map.png");
  g_autoptr (GError) error = NULL;

  harness_screenshot (h, path);
  g_assert_false (
      grl_canvas_load_background (canvas_of (h), GRL_SOURCE_ROOT "/meson.build", &error));
  g_assert_nonnull (error);
  g_assert_true (grl_canvas_load_background (canvas_of (h), path, NULL));
  click (h, (GrlPoint){300, 100});
  click (h, (GrlPoint){500, 100});
  answer (h, "50 m");
  harness_keys (h, "p");
  click (h, (GrlPoint){300, 100});
  click (h, (GrlPoint){700, 100});
  harness_move (h, GTK_WIDGET (canvas_of (h)), 700, 300);
  answer (h, "12.5");
  g_assert_cmpfloat (harness_number (h, "P1.length"), ==, 100);
  g_assert_cmpfloat (harness_number (h, "P2.length"), ==, 12.5);
  assert_near (place_of (h, "J3", 0).y - place_of (h, "J2", 0).y, 50, 0.01);
}

static void
assert_same_place (GrlPoint a, GrlPoint b)
{
  g_assert_cmpfloat (grl_point_distance (a, b), <, 1.5);
}

static void
turn_wheel (Harness *h, GrlPoint at, int button)
{
  harness_move (h, GTK_WIDGET (canvas_of (h)), at.x, at.y);
  harness_xdotool (h, "click %d", button);
}

TEST (look_around)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  g_autoptr (GrlDocument) before = grl_document_snapshot (harness_document (h));
  GtkWidget *canvas = GTK_WIDGET (canvas_of (h));
  GrlPoint out = place_of (h, "Out", 0), gate = place_of (h, "Gate", 0);

  turn_wheel (h, out, 4);
  assert_same_place (place_of (h, "Out", 0), out);
  assert_same_place (place_of (h, "Gate", 0), grl_point_between (out, gate, 1.2));
  turn_wheel (h, out, 5);
  assert_same_place (place_of (h, "Gate", 0), gate);

  /* The middle button pans, even from a node. */
  harness_press (h, 2);
  harness_move (h, canvas, out.x + 30, out.y + 10);
  harness_move (h, canvas, out.x + 70, out.y - 25);
  harness_release (h, 2);
  assert_same_place (place_of (h, "Gate", 0), (GrlPoint){gate.x + 70, gate.y - 25});

  harness_keys (h, "2");
  GrlPoint scale = grl_canvas_view (canvas_of (h))->viewport.scale;
  turn_wheel (h, (GrlPoint){gtk_widget_get_width (canvas) - 20, 100}, 4);
  g_assert_cmpfloat (grl_canvas_view (canvas_of (h))->viewport.scale.x, ==, scale.x);
  assert_near (grl_canvas_view (canvas_of (h))->viewport.scale.y / scale.y, 1.2, 1e-9);
  g_assert_true (grl_document_equal (harness_document (h), before));
}

TEST (drag_past_edge)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  g_autoptr (GrlDocument) before = grl_document_snapshot (harness_document (h));
  GtkWidget *canvas = GTK_WIDGET (canvas_of (h));
  GrlPoint out = place_of (h, "Out", 0), in = place_of (h, "In", 0);

  harness_move (h, canvas, out.x, out.y);
  harness_press (h, 1);
  harness_move (h, canvas, out.x, gtk_widget_get_height (canvas) + 60);
  HARNESS_WAIT (place_of (h, "In", 0).y < in.y - 100);
  harness_move (h, canvas, 500, 200);
  harness_release (h, 1);
  g_assert_cmpuint (canvas_of (h)->scroll_tick, ==, 0);
  g_assert_cmpfloat (grl_point_distance (place_of (h, "Out", 0), (GrlPoint){500, 200}), <, 20);
  assert_one_undo_restores (h, before);
}

TEST (drop_device)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  g_autoptr (GrlDocument) before = grl_document_snapshot (harness_document (h));

  harness_click (h, harness_find (h, "more_tools"));
  harness_click (h, harness_find (h, "tool-air-vessel"));
  click (h, place_of (h, "Out", 0));
  g_assert_cmpint (harness_node (h, "Out")->junction.device.type, ==, GRL_DEVICE_AIR_VESSEL);
  g_assert_cmpstr (canvas_of (h)->tool->name, ==, "select");
  assert_one_undo_restores (h, before);

  harness_click (h, harness_find (h, "more_tools"));
  harness_click (h, harness_find (h, "tool-air-valve"));
  click (h, place_of (h, "Main", 0.6));
  assert_counts (h, 6, 5);
  g_assert_cmpint (harness_node (h, "J1")->junction.device.type, ==, GRL_DEVICE_AIR_VALVE);
  assert_near (harness_number (h, "J1.device.inlet_diameter"), 0.175 / 4, 0.001);
  assert_one_undo_restores (h, before);
}

static void
choose (Harness *h, const char *colour_by)
{
  GActionGroup *actions = grl_canvas_get_actions (canvas_of (h));

  g_action_group_activate_action (actions, "colour-by", g_variant_new_string (colour_by));
  g_action_group_activate_action (actions, "labels", NULL);
  g_action_group_activate_action (actions, "moving-flow", NULL);
  g_action_group_activate_action (actions, "snap", NULL);
}

TEST (choices_are_remembered)
{
  g_autoptr (Harness) first = harness_open (NULL);

  choose (first, "velocity");

  g_autoptr (Harness) second = harness_open (NULL);
  GrlCanvas *canvas = canvas_of (second);
  g_assert_cmpint (canvas->scene.colour_by, ==, GRL_COLOUR_BY_VELOCITY);
  g_assert_false (canvas->scene.labels);
  g_assert_false (canvas->snap);
  g_assert_cmpuint (canvas->flow_tick, !=, 0);
  choose (second, "none");
}

/* Random edits always leave a document that saves, loads and paints, and that undoes to the start.
 */
#include "core/sketch/sketch.h"
#include "draw/scene/scene.h"
#include "support/documents.h"

#define SEEDS 40
#define EDITS 60

static GrlPoint
any_point (GRand *random)
{
  /* Few enough places that nodes often coincide. */
  return (GrlPoint){50.0 * g_rand_int_range (random, 0, 8), 33.3 * g_rand_int_range (random, 0, 5)};
}

static void
edit_node (GrlDocument *document, GRand *random, const GrlNode *node, GrlKey other)
{
  g_autoptr (GrlDocument) origin = grl_document_snapshot (document);
  GrlPoint by = any_point (random);
  GrlKey keys[] = {node->key, other};
  int choice = g_rand_int_range (random, 0, 12);

  if (choice < 6) {
    grl_sketch_add_link (document, choice < 3 ? GRL_KIND_PIPE : GRL_KIND_PUMP + choice - 3,
                         node->key, other, NULL);
  } else if (choice < 8) {
    grl_sketch_move (document, origin, keys, choice - 5, (GrlShift){by.x, -by.y, by.y / 7});
  } else if (choice == 8) {
    g_autoptr (GrlDocument) part = grl_sketch_extract (document, keys, 2);
    g_array_unref (grl_sketch_paste (document, part, (GrlShift){by.x, by.y}));
  } else if (choice == 9) {
    grl_document_remove (document, keys, 1);
  } else if (grl_kind_is_vessel (node->kind)) {
    grl_sketch_set_surface (document, node->key, g_rand_double_range (random, -20, 250));
  } else if (node->kind == GRL_KIND_JUNCTION && choice == 10) {
    grl_sketch_convert_node (document, node->key,
                             g_rand_int_range (random, GRL_KIND_RESERVOIR, GRL_KIND_PIPE),
                             g_rand_boolean (random));
  } else if (node->kind == GRL_KIND_JUNCTION && other != node->key) {
    grl_sketch_merge (document, node->key, other);
  }
}

static double
total_length (const GrlDocument *document)
{
  double total = 0;

  for (guint i = 0; i < grl_document_n_links (document); i++)
    if (grl_document_link_at (document, i)->kind == GRL_KIND_PIPE)
      total += grl_document_link_at (document, i)->pipe.length;
  return total;
}

static void
edit_link (GrlDocument *document, GRand *random, const GrlLink *link, GrlKey node)
{
  double share = g_rand_int_range (random, 0, 9) / 8.0, length = total_length (document);
  int choice = g_rand_int_range (random, 0, link->kind == GRL_KIND_PIPE ? 7 : 3);
  GrlPoint bend = any_point (random);

  if (choice == 0 && g_rand_boolean (random))
    grl_sketch_take_out (document, link->key);
  else if (choice == 0)
    grl_sketch_reverse (document, link->key);
  else if (choice == 1)
    grl_sketch_reconnect (document, link->key, g_rand_boolean (random), node);
  else if (choice == 2)
    grl_points_append (&((GrlLink *) grl_document_edit (document, link->key))->bends, bend.x,
                       bend.y);
  else if (choice == 3)
    grl_sketch_set_length (document, link->key, g_rand_double_range (random, 0.1, 900));
  else if (choice == 4)
    grl_sketch_split (document, link->key, (GrlCut){share, share});
  else
    grl_sketch_insert_link (document, link->key,
                            g_rand_int_range (random, GRL_KIND_PUMP, GRL_KIND_NOTE),
                            (GrlCut){share, share}, g_rand_double (random));
  if (choice >= 4)
    assert_near (total_length (document), length, 1e-9 * length);
}

static const GrlNode *
any_node (const GrlDocument *document, GRand *random)
{
  return grl_document_node_at (document,
                               g_rand_int_range (random, 0, grl_document_n_nodes (document)));
}

static void
edit (GrlDocument *document, GRand *random)
{
  int choice = g_rand_int_range (random, 0, 50), n_links = grl_document_n_links (document);
  GrlPoint at = any_point (random);
  double elevation = g_rand_boolean (random) ? NAN : g_rand_double_range (random, -10, 60);

  if (choice < 8 || grl_document_n_nodes (document) == 0) {
    grl_sketch_add_node (document, choice % 4, at, elevation);
  } else if (choice == 8) {
    grl_sketch_add_note (document, "<b> & \"so on\"", at, elevation);
  } else if (choice == 9) {
    grl_sketch_set_to_scale (document, g_rand_boolean (random));
  } else if (choice == 10) {
    grl_sketch_calibrate (document, at, any_point (random), 70, NULL);
  } else {
    const GrlNode *node = any_node (document, random);

    if (choice < 30 || n_links == 0)
      edit_node (document, random, node, any_node (document, random)->key);
    else
      edit_link (document, random,
                 grl_document_link_at (document, g_rand_int_range (random, 0, n_links)), node->key);
  }
}

static void
assert_paints (const GrlDocument *document)
{
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  GrlUnits units = grl_units_preset (GRL_UNITS_US);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 500, 300);
  cairo_t *cr = cairo_create (surface);
  GrlFigureRequest request = {solution, &theme, &units};

  g_assert_true (grl_figure_plan (cr, 500, 300, &request, NULL));
  g_assert_true (grl_figure_side (cr, 500, 300, &request, NULL));
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

TEST (random_edits)
{
  for (guint seed = 0; seed < SEEDS; seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (GrlDocument) document =
        seed % 3 == 0 ? grl_document_new ()
                      : load_case (seed % 3 == 1 ? "siphon" : "rising-main", NULL);
    g_autoptr (GPtrArray) states =
        g_ptr_array_new_with_free_func ((GDestroyNotify) grl_document_free);

    g_test_message ("seed %u", seed);
    g_ptr_array_add (states, grl_document_snapshot (document));
    for (guint i = 0; i < EDITS; i++) {
      guint64 step = grl_document_step (document);

      grl_document_begin (document, "Edit");
      edit (document, random);
      grl_document_commit (document);
      assert_survives_saving (document);
      if (grl_document_step (document) != step)
        g_ptr_array_add (states, grl_document_snapshot (document));
    }
    assert_paints (document);

    for (guint i = states->len - 1; i-- > 0;) {
      g_assert_true (grl_document_undo (document));
      g_assert_true (grl_document_equal (document, states->pdata[i]));
    }
    g_assert_false (grl_document_undo (document));
    for (guint i = 1; i < states->len; i++)
      g_assert_true (grl_document_redo (document));
    g_assert_true (grl_document_equal (document, states->pdata[states->len - 1]));
  }
}

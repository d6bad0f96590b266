#include "core/model/catalogue.h"
#include "core/model/fittings.h"
#include "core/physics/fluid.h"
#include "core/sketch/sketch.h"

static GrlPipeSize
size_named (const char *material, const char *name)
{
  g_autoptr (GArray) sizes = grl_pipe_sizes (grl_material_find (material));

  for (guint i = 0; i < sizes->len; i++)
    if (g_str_equal (g_array_index (sizes, GrlPipeSize, i).name, name))
      return g_array_index (sizes, GrlPipeSize, i);
  g_assert_not_reached ();
}

static void
test_walls_and_bores (void)
{
  static const struct {
    const char *material, *name;
    double wall, bore; /* mm */
  } known[] = {
      {"PE100", "DN 63 SDR 11 PN 16", 5.8, 51.4},
      {"PE100", "DN 110 SDR 17 PN 10", 6.6, 96.8},
      {"PE100", "DN 250 SDR 17 PN 10", 14.8, 220.4},
      {"PE100", "DN 315 SDR 11 PN 16", 28.6, 257.8},
      {"PVC", "DN 63 PN 10", 3, 57},
      {"PVC", "DN 110 PN 10", 4.2, 101.6},
      {"PVC", "DN 200 PN 16", 11.9, 176.2},
      {"Steel", "DN 100 Sch 40 PN 16", 6.02, 102.26},
      {"Ductile iron", "DN 300 K9 PN 16", 7.2, 305.6},
  };

  for (guint i = 0; i < G_N_ELEMENTS (known); i++) {
    GrlPipeSize size = size_named (known[i].material, known[i].name);
    g_assert_cmpfloat_with_epsilon (size.wall * 1000, known[i].wall, 1e-9);
    g_assert_cmpfloat_with_epsilon (size.bore * 1000, known[i].bore, 1e-9);
  }
}

static void
test_next_size (void)
{
  GrlLink *pipe = grl_record_new_typical (GRL_KIND_PIPE);
  GrlPipeSize size = size_named ("PE100", "DN 63 SDR 11 PN 16");

  grl_pipe_set_material (pipe, grl_material_find ("PE100"));
  grl_pipe_set_size (pipe, &size);
  g_assert_true (grl_record_check (pipe, NULL));
  g_assert_true (grl_pipe_next_size (pipe, 0.0901, &size));
  g_assert_cmpstr (size.name, ==, "DN 125 SDR 11 PN 16");
  g_assert_false (grl_pipe_next_size (pipe, 1, &size));

  grl_pipe_set_material (pipe, grl_material_find ("Concrete"));
  g_assert_true (grl_pipe_next_size (pipe, 0.2, &size));
  g_assert_cmpstr (size.name, ==, "DN 200 PN 16");
  grl_record_free (pipe);
}

static void
test_bend_losses (void)
{
  g_autoptr (GrlDocument) document = grl_document_new ();
  g_autoptr (GArray) bends = NULL;
  GrlKey from = grl_sketch_add_node (document, GRL_KIND_JUNCTION, (GrlPoint){0, 0}, 0);
  GrlKey to = grl_sketch_add_node (document, GRL_KIND_JUNCTION, (GrlPoint){100, 300}, 0);

  grl_points_append (&bends, 50, 0); /* no turn */
  grl_points_append (&bends, 100, 0);
  GrlKey key = grl_sketch_add_link (document, GRL_KIND_PIPE, from, to, bends);
  g_assert_cmpuint (grl_pipe_count_bare_bends (document, grl_document_link (document, key)), ==, 1);

  grl_pipe_add_bend_losses (document, key);
  const GrlLink *pipe = grl_document_link (document, key);
  const GrlFitting *fitting = pipe->pipe.fittings->pdata[0];
  g_assert_cmpfloat (fitting->k, ==, 0.3);
  g_assert_cmpfloat (fitting->at, ==, 0.25);
  g_assert_cmpuint (grl_pipe_count_bare_bends (document, pipe), ==, 0);
}

static void
test_liquids (void)
{
  GrlSettings *settings = grl_record_new (GRL_KIND_SETTINGS);
  guint count;
  const GrlLiquid *liquids = grl_liquids (&count);

  for (guint i = count; i-- > 0;) {
    grl_fluid_set_liquid (&settings->fluid, &liquids[i]);
    g_assert_cmpint (grl_fluid_liquid_index (&settings->fluid), ==, i);
  }
  g_assert_cmpfloat_with_epsilon (grl_fluid_from_settings (settings).density, 998.2, 0.1);
  grl_record_free (settings);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/catalogue/walls-and-bores", test_walls_and_bores);
  g_test_add_func ("/catalogue/next-size", test_next_size);
  g_test_add_func ("/catalogue/bend-losses", test_bend_losses);
  g_test_add_func ("/catalogue/liquids", test_liquids);
  return g_test_run ();
}

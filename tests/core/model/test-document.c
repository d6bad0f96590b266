#include "core/io/native/variants.h"
#include "support/documents.h"

static GrlKey
random_element (const GrlDocument *document, GRand *random)
{
  guint n_nodes = grl_document_n_nodes (document);
  guint index = g_rand_int_range (random, 0, n_nodes + grl_document_n_links (document) + 1);

  if (index < n_nodes)
    return grl_document_node_at (document, index)->key;
  if (index - n_nodes < grl_document_n_links (document))
    return grl_document_link_at (document, index - n_nodes)->key;
  return GRL_SETTINGS_KEY;
}

static void
add_at_random (GrlDocument *document, GRand *random)
{
  GrlKind kind = g_rand_int_range (random, 0, GRL_KIND_SETTINGS);
  const GrlNode *from = grl_document_node (document, random_element (document, random));
  const GrlNode *to = grl_document_node (document, random_element (document, random));

  if (grl_kind_is_link (kind) && (!from || !to || from == to))
    kind = GRL_KIND_JUNCTION;

  GrlLink *element = grl_record_new_typical (kind);
  g_assert_true (grl_record_check (element, NULL));
  if (grl_kind_is_link (kind)) {
    element->from = from->key;
    element->to = to->key;
  }
  grl_document_add (document, element);
}

static void
set_at_random (GrlDocument *document, GrlKey key, GRand *random)
{
  const GrlField *const *fields = grl_kind_fields (grl_document_element (document, key)->kind);
  const GrlField *field = fields[g_rand_int_range (random, 0, g_strv_length ((char **) fields))];
  double value = g_rand_boolean (random) ? g_rand_double_range (random, -1, 3)
                                         : g_rand_int_range (random, 0, 5);
  GrlPoint points[] = {{0, value}, {g_rand_double (random), 0.5}};

  if (field->type == GRL_FIELD_POINTS)
    grl_document_set_points (document, key, field->name, points, g_rand_int_range (random, 0, 3),
                             NULL);
  else if (field->type == GRL_FIELD_TEXT)
    grl_document_set_text (document, key, field->name, "<b>\"é\"\\\n\t", NULL, NULL);
  else
    grl_document_set_number (document, key, field->name, value < -0.6 ? NAN : value, NULL, NULL);
}

static void
edit_at_random (GrlDocument *document, GRand *random)
{
  GrlKey key = random_element (document, random);
  const char *name =
      (const char *[]){"a", "b.c", "10", "节点", "=1+1"}[g_rand_int_range (random, 0, 5)];
  guint n_variants = grl_list_length (grl_document_settings (document)->variants);
  int choice = g_rand_int_range (random, 0, 40);

  if (choice < 10)
    add_at_random (document, random);
  else if (choice < 12)
    grl_document_remove (document, &key, 1);
  else if (choice < 15)
    grl_document_rename (document, key, name, NULL);
  else if (choice == 15)
    grl_variant_save (document, name);
  else if (choice == 16 && n_variants > 0) {
    g_assert_true (grl_variant_apply (document, g_rand_int_range (random, 0, n_variants), NULL));
    g_assert_cmpint (grl_variant_find_current (document), >=, 0);
  } else
    set_at_random (document, key, random);
}

TEST (random_edits)
{
  for (guint32 seed = 0; seed < 20; seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (GrlDocument) document = load_file (seed % 2 ? "tests/cases/pump-trip.gradeline"
                                                           : "tests/inputs/rules-and-clock.inp");
    g_autoptr (GrlDocument) start = grl_document_snapshot (document);

    for (int step = 0; step < 150; step++) {
      grl_document_begin (document, "edit");
      for (int i = g_rand_int_range (random, 1, 4); i > 0; i--)
        edit_at_random (document, random);
      if (step % 10 == 9)
        grl_document_rollback (document);
      else
        grl_document_commit (document);
      if (step % 7 == 6)
        grl_document_undo (document);
    }
    assert_survives_saving (document);

    g_autoptr (GrlDocument) end = grl_document_snapshot (document);
    int n_steps = 0;
    while (grl_document_undo (document))
      n_steps++;
    g_assert_cmpint (n_steps, >, 50);
    g_assert_true (grl_document_equal (document, start));
    g_assert_false (grl_document_equal (document, end));
    for (; n_steps > 0; n_steps--)
      g_assert_true (grl_document_redo (document));
    g_assert_true (grl_document_equal (document, end));
  }
}

TEST (wrong_entry_changes_nothing)
{
  static const char *const cases[][2] = {
      {"Main.diameter=-1", "above zero"}, {"Mian.length=1", "Did you mean “Main”"},
      {"Main.lenght=1", "length"},        {"Valve.opening=120%", "between"},
      {"Main.roughness=", "manning"},     {"Main.id=Pump", "in use"},
      {"Pump.fit=cubic", "quadratic"},    {"Main.fittings.1.k=1", "no field"},
  };
  g_autoptr (GrlDocument) document = load_file (RISING_MAIN);

  grl_document_begin (document, "edit");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_false (grl_document_assign (document, cases[i][0], &error));
    assert_contains (error->message, cases[i][1]);
  }
  grl_document_commit (document);
  g_assert_null (grl_document_undo_label (document));
}

TEST (assignments)
{
  g_autoptr (GrlDocument) document = load_file (RISING_MAIN);
  GrlKey main = grl_document_find_link (document, "Main");
  g_autoptr (GrlDocument) before = grl_document_snapshot (document);

  g_assert_true (grl_document_assign (document, "Main.hazen_williams=120", NULL));
  g_assert_true (isnan (grl_document_link (document, main)->pipe.roughness));
  g_assert_cmpfloat (grl_document_link (before, main)->pipe.roughness, ==, 1e-4);
  g_assert_true (grl_document_assign (document, "Main.fittings.0.k=2", NULL));
  g_assert_cmpfloat (grl_document_get_number (document, main, "fittings.0.k"), ==, 2);
  g_assert_true (grl_document_assign (document, "fluid.temperature=50 F", NULL));
  g_assert_cmpfloat (grl_document_settings (document)->fluid.temperature, ==, 10);
  g_assert_true (grl_document_assign (document, "Main.id=Top", NULL));
  g_assert_false (grl_document_assign (document, "Top.length=5", NULL));
  g_assert_true (grl_document_assign (document, "link:Top.length=5", NULL));
  g_assert_cmpfloat (grl_document_link (document, main)->pipe.length, ==, 5);
}

TEST (removal_takes_dependants)
{
  g_autoptr (GrlDocument) document = load_file ("tests/inputs/rules-and-clock.inp");
  GrlKey hill = grl_document_find_node (document, "Hill");

  g_assert_cmpuint (grl_list_length (grl_document_settings (document)->supply.rules), ==, 2);
  grl_document_remove (document, &hill, 1);
  g_assert_cmpuint (grl_document_find_link (document, "P5"), ==, GRL_NO_KEY);
  g_assert_cmpuint (grl_document_n_links (document), ==, 5);
  g_assert_cmpuint (grl_list_length (grl_document_settings (document)->supply.rules), ==, 0);
}

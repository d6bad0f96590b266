#include "core/io/native/native.h"
#include "core/io/native/variants.h"
#include "core/model/assumed.h"
#include "core/model/problem.h"
#include "support/model-suites.h"

#include <string.h>

static GrlDocument *
read_pump (const char *members, GPtrArray *problems)
{
  g_autofree char *text = g_strdup_printf (
      "{'format': 'gradeline', 'version': 2, 'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 5},"
      "{'id': 'B', 'type': 'junction'}], 'links': [{'id': 'P', 'type': 'pump', 'from': 'A',"
      "'to': 'B', 'curve': [[0.1, 9]], 'efficiency': [[0.1, 0.7]], 'npsh': [[0.1, 2]], %s}]}",
      members);
  g_autoptr (GError) error = NULL;
  GrlDocument *document =
      grl_native_read (g_strdelimit (text, "'", '"'), strlen (text), "f", problems, &error);

  g_assert_no_error (error);
  return document;
}

static void
test_marks_are_saved (void)
{
  g_autoptr (GPtrArray) problems = grl_problems_new ();
  g_autoptr (GrlDocument) document =
      read_pump ("'assumed': ['npsh', 'colour', 'efficiency', 'rpm']", problems);
  const GrlLink *pump = grl_document_link_at (document, 0);
  g_autoptr (GString) text = grl_native_write (document);

  g_assert_true (grl_is_assumed (pump, "efficiency_curve"));
  g_assert_false (grl_is_assumed (pump, "curve"));
  g_assert_false (grl_is_assumed (pump, "rpm")); /* it has no value */
  g_assert_nonnull (strstr (text->str, "\"assumed\": [\"efficiency\", \"npsh\", \"colour\"]"));
  g_assert_cmpuint (problems->len, ==, 1);
  g_assert_nonnull (strstr (((GrlProblem *) problems->pdata[0])->message, "assumed.colour"));
  assert_survives_saving (document);
}

/* Version 1 gave the name no meaning, so a file may hold anything under it. */
static void
test_other_use_of_the_name_is_kept (void)
{
  g_autoptr (GrlDocument) document = read_pump ("'assumed': 'from memory'", NULL);
  g_autoptr (GString) text = grl_native_write (document);

  g_assert_nonnull (strstr (text->str, "\"assumed\": \"from memory\""));
}

static void
test_an_edit_confirms (void)
{
  g_autoptr (GrlDocument) document = read_pump ("'rpm': 1450, 'assumed': ['rpm', 'npsh']", NULL);

  grl_document_begin (document, "the same value");
  g_assert_true (grl_document_assign (document, "P.rpm=1450", NULL));
  grl_document_commit (document);
  g_assert_false (grl_is_assumed (grl_document_link_at (document, 0), "rpm"));
  g_assert_true (grl_is_assumed (grl_document_link_at (document, 0), "npsh"));
  g_assert_true (grl_document_undo (document));
  g_assert_true (grl_is_assumed (grl_document_link_at (document, 0), "rpm"));
}

static void
test_a_choice_brings_in_assumed_values (void)
{
  g_autoptr (GrlDocument) document = read_pump ("'speed': 1", NULL);

  g_assert_true (grl_document_assign (document, "B.device.type=air-valve", NULL));
  g_assert_true (grl_document_assign (document, "B.device.inlet_diameter=80mm", NULL));
  g_assert_false (grl_is_assumed (grl_document_node_at (document, 1), "device.inlet_diameter"));
  g_assert_true (grl_is_assumed (grl_document_node_at (document, 1), "device.outlet_diameter"));
  assert_survives_saving (document);
  g_assert_true (grl_document_assign (document, "B.device.type=none", NULL));
  g_assert_false (grl_has_assumed (grl_document_node_at (document, 1)));
}

static void
test_version_1_variant_is_recognised (void)
{
  g_autoptr (GrlDocument) document = load_sample ("formats/version-1.gradeline");

  g_assert_cmpint (grl_variant_find_current (document), ==, -1);
  g_assert_true (grl_variant_apply (document, 0, NULL));
  g_assert_cmpint (grl_variant_find_current (document), ==, 0);
}

void
add_assumed_tests (void)
{
  g_test_add_func ("/assumed/marks-are-saved", test_marks_are_saved);
  g_test_add_func ("/assumed/other-use-of-the-name-is-kept", test_other_use_of_the_name_is_kept);
  g_test_add_func ("/assumed/an-edit-confirms", test_an_edit_confirms);
  g_test_add_func ("/assumed/a-choice-brings-in-values", test_a_choice_brings_in_assumed_values);
  g_test_add_func ("/native/version-1-variant-is-recognised", test_version_1_variant_is_recognised);
}

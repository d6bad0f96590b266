#include "core/io/file.h"
#include "core/model/address.h"
#include "support/steps-suites.h"

GrlSolution *
solve_case (const char *name, ...)
{
  g_autofree char *path = g_strdup_printf ("%s/tests/cases/%s.gradeline", GRL_SOURCE_ROOT, name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDocument) document = grl_file_load (path, NULL, &error);
  va_list edits;

  va_start (edits, name);
  for (const char *edit; !error && (edit = va_arg (edits, const char *));)
    grl_document_assign (document, edit, &error);
  va_end (edits);
  g_assert_no_error (error);
  return grl_solve (document, NULL, NULL, NULL);
}

GrlKey
key_of (const GrlSolution *solution, const char *id)
{
  GrlKey key = grl_document_resolve (grl_solution_document (solution), id,
                                     GRL_NODE_KINDS | GRL_LINK_KINDS, NULL);
  g_assert_cmpuint (key, !=, GRL_NO_KEY);
  return key;
}

void
assert_flows_agree (const GrlWorking *working, const GrlSolution *solution, double share)
{
  const GrlLinkFlow *flows = (const GrlLinkFlow *) working->flows->data;
  double largest = 0;

  for (guint i = 0; i < working->flows->len; i++)
    largest = fmax (largest, fabs (grl_solution_flow (solution, flows[i].link)));
  for (guint i = 0; i < working->flows->len; i++)
    g_assert_cmpfloat_with_epsilon (flows[i].flow, grl_solution_flow (solution, flows[i].link),
                                    share * largest);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_chart_tests ();
  add_profile_tests ();
  add_method_tests ();
  add_random_tests ();
  return g_test_run ();
}

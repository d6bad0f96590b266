#include "support/sketch-suites.h"

GrlDocument *
load_case (const char *name)
{
  g_autofree char *path = g_strdup_printf ("%s/tests/cases/%s.gradeline", GRL_SOURCE_ROOT, name);
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_file_load (path, NULL, &error);

  g_assert_no_error (error);
  return document;
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_assumption_tests ();
  add_edit_tests ();
  add_random_tests ();
  add_scene_tests ();
  return g_test_run ();
}

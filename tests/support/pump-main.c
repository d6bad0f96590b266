#include "support/documents.h"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_csv_tests ();
  add_result_tests ();
  add_study_tests ();
  add_design_tests ();
  add_seek_tests ();
  return g_test_run ();
}

#include "support/test.h"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  return run_tests ();
}

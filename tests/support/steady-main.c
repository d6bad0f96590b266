#include "support/networks.h"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_physics_tests ();
  add_kernel_tests ();
  add_case_tests ();
  add_property_tests ();
  add_still_tests ();
  add_simulation_tests ();
  return g_test_run ();
}

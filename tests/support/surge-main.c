#include "support/surges.h"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_accuracy_tests ();
  add_device_tests ();
  add_machine_tests ();
  add_network_tests ();
  add_run_tests ();
  add_safe_tests ();
  add_station_tests ();
  return g_test_run ();
}

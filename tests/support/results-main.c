#include "support/results-suites.h"

char *
run_cli (const char *words, int status)
{
  g_autofree char *program = g_canonicalize_filename (g_getenv ("GRADELINE_CLI"), NULL);
  g_autofree char *quoted = g_shell_quote (program), *line = g_strjoin (" ", quoted, words, NULL);
  g_auto (GStrv) arguments = NULL;
  g_auto (GStrv) environment = g_environ_setenv (g_get_environ (), "LC_ALL", "C", TRUE);
  g_autoptr (GError) error = NULL;
  g_autofree char *out = NULL, *err = NULL;
  int wait_status;

  g_assert_true (g_shell_parse_argv (line, NULL, &arguments, NULL));
  g_assert_true (g_spawn_sync (GRL_SOURCE_ROOT "/tests/cases", arguments, environment,
                               G_SPAWN_DEFAULT, NULL, NULL, &out, &err, &wait_status, NULL));
  g_assert_cmpint (g_spawn_check_wait_status (wait_status, &error) ? 0 : error->code, ==, status);
  return g_strconcat (out, err, NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_datum_tests ();
  add_low_water_tests ();
  add_noise_tests ();
  add_power_tests ();
  add_pressure_tests ();
  add_reverse_tests ();
  add_slip_tests ();
  add_time_tests ();
  return g_test_run ();
}

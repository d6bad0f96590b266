/* Replays the fuzzers' seeds, and every input that has ever made one of them fail. */
#include "core/io/file.h"
#include "fuzz/targets.h"
#include "support/documents.h"

typedef struct {
  const char *name;
  FuzzTarget *target;
  const char *seeds, *ending;
} Replay;

static void
replay_folder (FuzzTarget *target, const char *folder, const char *ending, guint *count)
{
  g_autoptr (GPtrArray) paths = list_files (folder, ending);

  for (guint i = 0; i < paths->len; i++) {
    g_autoptr (GBytes) input = grl_file_read (paths->pdata[i], NULL);

    g_test_message ("%s", (const char *) paths->pdata[i]);
    target (input);
  }
  *count += paths->len;
}

static void
check_replay (gconstpointer data)
{
  const Replay *replay = data;
  g_autofree char *findings = g_build_filename ("tests/fuzz/findings", replay->name, NULL);
  guint count = 0;

  replay_folder (replay->target, replay->seeds, replay->ending, &count);
  replay_folder (replay->target, findings, "", &count);
  g_assert_cmpuint (count, >, 0);
}

TESTS (replay)
{
  static const Replay replays[] = {
      {"inp", fuzz_inp, "tests/core/io/samples", ".inp"},
      {"gradeline", fuzz_gradeline, "tests/inputs", ".gradeline"},
      {"csv", fuzz_csv, "tests/fuzz/seeds/csv", ""},
      {"suter", fuzz_suter, "tests/fuzz/seeds/suter", ""},
      {"equation", fuzz_equation, "tests/fuzz/seeds/equation", ""},
      {"quantity", fuzz_quantity, "tests/fuzz/seeds/quantity", ""},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (replays); i++)
    add_test (replays[i].name, &replays[i], check_replay);
}

/* What a save keeps of the file that it replaces. */
#include "core/io/file.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#define OTHER_ID 4242

static char *folder; /* of the test that is running */

static char *
scratch_path (const char *name)
{
  return g_build_filename (folder, name, NULL);
}

static void
run_in_new_folder (gconstpointer test)
{
  folder = g_dir_make_tmp (NULL, NULL);
  g_assert_nonnull (folder);
  (*(const GTestFunc *) test) ();

  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name (files));) {
    g_autofree char *path = scratch_path (name);
    g_assert_no_errno (g_remove (path));
  }
  g_assert_no_errno (g_rmdir (folder));
  g_clear_pointer (&folder, g_free);
}

static void
save (const char *path, const char *text)
{
  g_autoptr (GError) error = NULL;

  grl_file_write (path, text, strlen (text), &error);
  g_assert_no_error (error);
}

static void
assert_holds (const char *path, const char *text)
{
  g_autofree char *found = NULL;

  g_assert_true (g_file_get_contents (path, &found, NULL, NULL));
  g_assert_cmpstr (found, ==, text);
}

static void
test_links (void)
{
  g_autofree char *path = scratch_path ("a"), *hard = scratch_path ("hard"),
                  *soft = scratch_path ("soft");

  g_assert_no_errno (symlink (path, soft));
  save (soft, "through a link to no file");
  assert_holds (path, "through a link to no file");
  g_assert_no_errno (link (path, hard));
  save (path, "second");
  assert_holds (hard, "second");
  save (soft, "3");
  assert_holds (hard, "3");
  g_assert_true (g_file_test (soft, G_FILE_TEST_IS_SYMLINK));
}

static void
test_owner (void)
{
  g_autofree char *path = scratch_path ("a");
  GStatBuf status;

  save (path, "first");
  if (chown (path, OTHER_ID, OTHER_ID) != 0) {
    g_test_skip ("Only root can give a file away");
    return;
  }
  g_assert_no_errno (g_chmod (path, 0664));
  save (path, "second");
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpuint (status.st_uid, ==, OTHER_ID);
  g_assert_cmpuint (status.st_gid, ==, OTHER_ID);
  g_assert_cmpuint (status.st_mode & 0777, ==, 0664);
}

/* A limit on file size stands in for a full disk. */
static void
fail_to_save (const char *path)
{
  g_autofree char *text = g_strnfill (1000, 'x');
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &usual);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
  gboolean saved = grl_file_write (path, text, strlen (text), &error);
  setrlimit (RLIMIT_FSIZE, &usual);
  g_assert_false (saved);
  g_assert_nonnull (strstr (error->message, path));
}

static void
test_failure_in_place (void)
{
  g_autofree char *path = scratch_path ("a"), *hard = scratch_path ("hard");
  g_autofree char *long_text = g_strnfill (500, 'o');

  fail_to_save (path);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));

  save (path, "short enough to put back");
  g_assert_no_errno (link (path, hard));
  fail_to_save (path);
  assert_holds (hard, "short enough to put back");

  save (path, long_text);
  fail_to_save (path);
  assert_holds (hard, long_text);
}

static void
test_other_places (void)
{
  g_autofree char *nowhere = scratch_path ("no/such/folder");

  save ("/dev/null", "text");
  g_assert_false (grl_file_write ("/dev/full", "text", 4, NULL));
  g_assert_false (grl_file_write (nowhere, "text", 4, NULL));
  g_assert_false (grl_file_write (folder, "text", 4, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/saving/links", &(GTestFunc){test_links}, run_in_new_folder);
  g_test_add_data_func ("/saving/owner", &(GTestFunc){test_owner}, run_in_new_folder);
  g_test_add_data_func ("/saving/failure-in-place", &(GTestFunc){test_failure_in_place},
                        run_in_new_folder);
  g_test_add_data_func ("/saving/other-places", &(GTestFunc){test_other_places}, run_in_new_folder);
  return g_test_run ();
}

/* What a save keeps of the file that it replaces. */
#include "core/io/file.h"
#include "support/documents.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define OTHER_ID 4242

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
  g_autofree char *found = contents_of (path);
  g_assert_cmpstr (found, ==, text);
}

TEST (links)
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

TEST (owner)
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

static void
fail_to_save (const char *path)
{
  g_autofree char *text = g_strnfill (1000, 'x');
  g_autoptr (GError) error = NULL;

  set_disk_full (TRUE);
  gboolean saved = grl_file_write (path, text, strlen (text), &error);
  set_disk_full (FALSE);
  g_assert_false (saved);
  assert_contains (error->message, path);
}

TEST (failure_in_place)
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

TEST (other_places)
{
  g_autofree char *nowhere = scratch_path ("no/such/folder");

  save ("/dev/null", "text");
  g_assert_false (grl_file_write ("/dev/full", "text", 4, NULL));
  g_assert_false (grl_file_write (nowhere, "text", 4, NULL));
  g_assert_false (grl_file_write (scratch_folder (), "text", 4, NULL));
}

TEST (failed_save_keeps_old_file)
{
  g_autofree char *path = scratch_path ("a"), *link = scratch_path ("b");
  g_autoptr (GrlDocument) document = load_file (RISING_MAIN);
  g_autoptr (GError) error = NULL;
  GStatBuf status;

  g_assert_true (grl_file_write (path, "first", 5, NULL));
  g_assert_no_errno (g_chmod (path, 0640));
  g_assert_no_errno (symlink (path, link));
  g_assert_true (grl_file_write (link, "old", 3, NULL));
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpint (status.st_mode & 0777, ==, 0640);

  set_disk_full (TRUE);
  gboolean saved = grl_file_save (document, path, &error);
  set_disk_full (FALSE);

  g_assert_false (saved);
  assert_contains (error->message, path);
  assert_holds (path, "old");

  g_autoptr (GPtrArray) left = list_files (scratch_folder (), "");
  g_assert_cmpuint (left->len, ==, 2);
}

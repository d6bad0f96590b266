#include "core/base/text.h"
#include "core/io/file.h"
#include "support/model-suites.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static void
test_encodings (void)
{
  static const char *const encodings[] = {"UTF-8",    "UTF-16LE", "UTF-16BE",
                                          "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (encodings) - 1; i++) {
    gsize size;
    char *data = g_convert (i % 2 ? "\ufeffÉcole €1\r\nb\rc\n" : "École €1\r\nb\rc\n", -1,
                            encodings[i / 2], "UTF-8", NULL, &size, NULL);
    g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);
    g_autoptr (GString) text = grl_text_decode (bytes, "f", NULL, NULL);
    g_assert_cmpstr (text->str, ==, "École €1\nb\nc\n");
  }

  g_autoptr (GBytes) binary = g_bytes_new_static ("PK\3\4\24\0\6\1abcdefgh", 16);
  g_assert_null (grl_text_decode (binary, "f", NULL, NULL));
}

static void
test_failed_save_keeps_old_file (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL), *text = NULL;
  g_autofree char *path = g_build_filename (folder, "a", NULL),
                  *link = g_build_filename (folder, "b", NULL);
  g_autoptr (GrlDocument) document = load_sample ("cases/rising-main.gradeline");
  g_autoptr (GError) error = NULL;
  struct rlimit usual;
  GStatBuf status;

  g_assert_true (grl_file_write (path, "first", 5, NULL));
  g_assert_no_errno (g_chmod (path, 0640));
  g_assert_no_errno (symlink (path, link));
  g_assert_true (grl_file_write (link, "old", 3, NULL));
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpint (status.st_mode & 0777, ==, 0640);

  /* A limit on file size stands in for a full disk. */
  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &usual);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
  gboolean saved = grl_file_save (document, path, &error);
  setrlimit (RLIMIT_FSIZE, &usual);

  g_assert_false (saved);
  g_assert_nonnull (strstr (error->message, path));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, "old");
  g_unlink (path);
  g_unlink (link);
  g_assert_no_errno (g_rmdir (folder)); /* nothing else was left in it */
}

void
add_file_tests (void)
{
  g_test_add_func ("/files/encodings", test_encodings);
  g_test_add_func ("/files/failed-save-keeps-old-file", test_failed_save_keeps_old_file);
}

#include "support/files.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

static char *scratch;

char *
full_path (const char *path)
{
  return g_canonicalize_filename (path, GRL_SOURCE_ROOT);
}

char *
contents_of (const char *path)
{
  g_autofree char *full = full_path (path);
  char *text;

  g_assert_true (g_file_get_contents (full, &text, NULL, NULL));
  return text;
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

GPtrArray *
list_files (const char *folder, const char *ending)
{
  g_autofree char *full = full_path (folder);
  g_autoptr (GDir) listing = g_dir_open (full, 0, NULL);
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

  for (const char *name; listing && (name = g_dir_read_name (listing));)
    if (g_str_has_suffix (name, ending))
      g_ptr_array_add (paths, g_build_filename (full, name, NULL));
  g_ptr_array_sort (paths, compare_paths);
  return paths;
}

static void
remove_scratch (gpointer data)
{
  g_autoptr (GPtrArray) paths = list_files (scratch, "");

  for (guint i = 0; i < paths->len; i++)
    g_assert_no_errno (g_remove (paths->pdata[i]));
  g_assert_no_errno (g_rmdir (scratch));
  g_clear_pointer (&scratch, g_free);
}

const char *
scratch_folder (void)
{
  if (!scratch) {
    scratch = g_dir_make_tmp (NULL, NULL);
    g_assert_nonnull (scratch);
    g_test_queue_destroy (remove_scratch, NULL);
  }
  return scratch;
}

char *
scratch_path (const char *name)
{
  return g_build_filename (scratch_folder (), name, NULL);
}

void
set_disk_full (gboolean full)
{
  static struct rlimit usual;

  if (full) {
    signal (SIGXFSZ, SIG_IGN);
    getrlimit (RLIMIT_FSIZE, &usual);
  }
  setrlimit (RLIMIT_FSIZE, full ? &(struct rlimit){100, usual.rlim_max} : &usual);
}

#include "support/inp-suites.h"

#include "core/io/file.h"

#include <locale.h>

GrlDocument *
read_text (const char *text, GPtrArray *problems)
{
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_inp_read (text, strlen (text), "test.inp", problems, &error);

  g_assert_no_error (error);
  return document;
}

GrlDocument *
load_file (const char *path)
{
  g_autofree char *full = g_canonicalize_filename (path, GRL_SOURCE_ROOT);
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_file_load (full, NULL, &error);

  g_assert_no_error (error);
  return document;
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

GPtrArray *
list_files (const char *folder, const char *ending)
{
  g_autofree char *full = g_canonicalize_filename (folder, GRL_SOURCE_ROOT);
  g_autoptr (GDir) listing = g_dir_open (full, 0, NULL);
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

  for (const char *name; listing && (name = g_dir_read_name (listing));)
    if (g_str_has_suffix (name, ending))
      g_ptr_array_add (paths, g_build_filename (full, name, NULL));
  g_ptr_array_sort (paths, compare_paths);
  return paths;
}

const GrlNode *
node_of (const GrlDocument *document, const char *id)
{
  g_assert_cmpuint (grl_document_find_node (document, id), !=, GRL_NO_KEY);
  return grl_document_node (document, grl_document_find_node (document, id));
}

const GrlLink *
link_of (const GrlDocument *document, const char *id)
{
  g_assert_cmpuint (grl_document_find_link (document, id), !=, GRL_NO_KEY);
  return grl_document_link (document, grl_document_find_link (document, id));
}

gboolean
mentions (const GPtrArray *problems, const char *text)
{
  for (guint i = 0; i < problems->len; i++)
    if (strstr (((const GrlProblem *) problems->pdata[i])->message, text))
      return TRUE;
  return FALSE;
}

int
main (int argc, char **argv)
{
  static const char *const comma_locales[] = {"es_ES.UTF-8", "de_DE.UTF-8", "fr_FR.UTF-8"};

  g_test_init (&argc, &argv, NULL);

  /* Files must not follow the locale, so all tests run under a decimal comma where there is one. */
  for (gsize i = 0; i < G_N_ELEMENTS (comma_locales) && !setlocale (LC_NUMERIC, comma_locales[i]);)
    i++;

  add_read_tests ();
  add_quirk_tests ();
  add_export_tests ();
  add_layout_tests ();
  add_finding_tests ();
  return g_test_run ();
}

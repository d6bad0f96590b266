#include "core/io/file.h"
#include "core/io/native/native.h"
#include "support/model-suites.h"

GrlDocument *
load_sample (const char *name)
{
  g_autofree char *path = g_build_filename (GRL_SOURCE_ROOT, "tests", name, NULL);
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_file_load (path, NULL, &error);

  g_assert_no_error (error);
  return document;
}

void
assert_survives_saving (const GrlDocument *document)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) text = grl_native_write (document);
  g_autoptr (GrlDocument) again = grl_native_read (text->str, text->len, "saved", NULL, &error);

  g_assert_no_error (error);
  g_autoptr (GString) text_again = grl_native_write (again);
  g_assert_cmpstr (text->str, ==, text_again->str);
  g_assert_true (grl_document_equal (document, again));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_unit_tests ();
  add_document_tests ();
  add_native_tests ();
  add_file_tests ();
  add_assumed_tests ();
  return g_test_run ();
}

#include "support/documents.h"

#include "core/io/file.h"
#include "core/io/native/native.h"

GrlDocument *
load_case (const char *name, ...)
{
  g_autofree char *path = g_strdup_printf (GRL_SOURCE_ROOT "/tests/cases/%s.gradeline", name);
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_file_load (path, NULL, &error);
  va_list assignments;

  g_assert_no_error (error);
  va_start (assignments, name);
  for (const char *assignment; (assignment = va_arg (assignments, const char *));) {
    grl_document_assign (document, assignment, &error);
    g_assert_no_error (error);
  }
  va_end (assignments);
  return document;
}

GrlDocument *
parse_system (const char *members)
{
  g_autofree char *text = g_strdup_printf ("{'format': 'gradeline', 'version': 1, %s}", members);
  g_autoptr (GError) error = NULL;
  GrlDocument *document =
      grl_native_read (g_strdelimit (text, "'", '"'), strlen (text), "test", NULL, &error);

  g_assert_no_error (error);
  return document;
}

GrlSolution *
solve (GrlDocument *document)
{
  GrlSolution *solution = grl_solve (document, NULL, NULL, NULL);

  grl_document_free (document);
  return solution;
}

GrlKey
key_of (const GrlSolution *solution, const char *id)
{
  GrlKey key = grl_document_resolve (grl_solution_document (solution), id,
                                     GRL_NODE_KINDS | GRL_LINK_KINDS, NULL);

  g_assert_cmpuint (key, !=, GRL_NO_KEY);
  return key;
}

double
result_of (const GrlSolution *solution, const char *id, const char *name)
{
  return grl_solution_get (solution, key_of (solution, id), name);
}

const GrlProblem *
problem_of (const GrlSolution *solution, const char *id, const char *code)
{
  const GPtrArray *problems = grl_solution_problems (solution);

  for (guint i = 0; i < problems->len; i++) {
    const GrlProblem *problem = problems->pdata[i];
    if (g_str_equal (problem->code, code) && (!id || problem->element == key_of (solution, id)))
      return problem;
  }
  return NULL;
}

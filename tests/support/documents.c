#include "support/documents.h"

#include "core/io/file.h"
#include "core/io/inp/inp.h"
#include "core/io/native/native.h"

GrlDocument *
load_file (const char *path)
{
  g_autofree char *full = full_path (path);
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_file_load (full, NULL, &error);

  g_assert_no_error (error);
  return document;
}

GrlDocument *
load_example (const char *name)
{
  g_autofree char *path = g_strdup_printf ("data/examples/%s.gradeline", name);
  return load_file (path);
}

GrlDocument *
load_case (const char *name, ...)
{
  g_autofree char *path = g_strdup_printf ("tests/cases/%s.gradeline", name);
  GrlDocument *document = load_file (path);
  va_list assignments;

  va_start (assignments, name);
  for (const char *assignment; (assignment = va_arg (assignments, const char *));)
    assign (document, "%s", assignment);
  va_end (assignments);
  return document;
}

GrlDocument *
parse_system (const char *format, ...)
{
  g_autoptr (GString) text = g_string_new ("{'format': 'gradeline', 'version': 1, ");
  g_autoptr (GError) error = NULL;
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
  g_strdelimit (g_string_append_c (text, '}')->str, "'", '"');
  GrlDocument *document = grl_native_read (text->str, text->len, "test", NULL, &error);
  g_assert_no_error (error);
  return document;
}

GrlDocument *
parse_inp (const char *text, GPtrArray *problems)
{
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_inp_read (text, strlen (text), "test.inp", problems, &error);

  g_assert_no_error (error);
  return document;
}

void
assign (GrlDocument *document, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  /* A space before a unit parts nothing. */
  g_auto (GStrv) assignments = g_regex_split_simple (" (?=\\S+=)", text, 0, 0);
  for (guint i = 0; assignments[i]; i++) {
    g_autoptr (GError) error = NULL;
    grl_document_assign (document, assignments[i], &error);
    g_assert_no_error (error);
  }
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

double
number_of (const GrlDocument *document, const char *address)
{
  g_autoptr (GError) error = NULL;
  const char *path;
  GrlKey key = grl_document_split_address (document, address, &path, &error);

  g_assert_no_error (error);
  return grl_document_get_number (document, key, path);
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
find_problem (const GPtrArray *problems, const char *code)
{
  for (guint i = 0; i < problems->len; i++)
    if (g_str_equal (((const GrlProblem *) problems->pdata[i])->code, code))
      return problems->pdata[i];
  return NULL;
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

guint
count_problems (const GPtrArray *problems, const char *code)
{
  guint count = 0;

  for (guint i = 0; i < problems->len; i++)
    count += g_str_equal (((const GrlProblem *) problems->pdata[i])->code, code);
  return count;
}

gboolean
mentions (const GPtrArray *problems, const char *text)
{
  for (guint i = 0; i < problems->len; i++)
    if (strstr (((const GrlProblem *) problems->pdata[i])->message, text))
      return TRUE;
  return FALSE;
}

GrlPipeSize
size_named (const char *material, const char *name)
{
  g_autoptr (GArray) sizes = grl_pipe_sizes (grl_material_find (material));

  for (guint i = 0; i < sizes->len; i++)
    if (g_str_equal (g_array_index (sizes, GrlPipeSize, i).name, name))
      return g_array_index (sizes, GrlPipeSize, i);
  g_assert_not_reached ();
}

#include "support/surges.h"

#include "core/io/file.h"
#include "core/io/native/native.h"

#include <string.h>

GrlDocument *
read_text (const char *format, ...)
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
read_case (const char *name)
{
  g_autofree char *path = g_strdup_printf (GRL_SOURCE_ROOT "/tests/cases/%s.gradeline", name);
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_file_load (path, NULL, &error);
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

  g_auto (GStrv) assignments = g_strsplit (text, " ", -1);
  for (guint i = 0; assignments[i]; i++) {
    g_autoptr (GError) error = NULL;
    grl_document_assign (document, assignments[i], &error);
    g_assert_no_error (error);
  }
}

GrlSurge *
try_run (const GrlDocument *document, const char *watch, GrlSurgeOptions options, GError **error)
{
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  g_auto (GStrv) ids = g_strsplit (watch, " ", -1);
  g_autofree GrlSurgeProbe *probes = g_new (GrlSurgeProbe, g_strv_length (ids));

  for (options.n_probes = 0; ids[options.n_probes]; options.n_probes++) {
    char *id = ids[options.n_probes], *at = strchr (id, '@');
    if (at)
      *at = '\0';
    GrlKey key = grl_document_resolve (document, id, GRL_NODE_KINDS | GRL_LINK_KINDS, NULL);
    g_assert_cmpuint (key, !=, GRL_NO_KEY);
    probes[options.n_probes] = (GrlSurgeProbe){key, at ? g_ascii_strtod (at + 1, NULL) : NAN};
  }
  options.probes = probes;
  return grl_surge_run (solution, &options, error);
}

GrlSurge *
run (const GrlDocument *document, const char *watch)
{
  g_autoptr (GError) error = NULL;
  GrlSurge *surge = try_run (document, watch, (GrlSurgeOptions){.effort = 0.2}, &error);
  g_assert_no_error (error);
  return surge;
}

const GrlSurgeNode *
node_of (const GrlSurge *surge, const char *id)
{
  return grl_surge_node (surge, grl_document_find_node (grl_solution_document (surge->start), id));
}

const GrlSurgePipe *
pipe_of (const GrlSurge *surge, const char *id)
{
  return grl_surge_pipe (surge, grl_document_find_link (grl_solution_document (surge->start), id));
}

const GrlProblem *
problem_of (const GrlSurge *surge, const char *code)
{
  for (guint i = 0; i < surge->problems->len; i++)
    if (g_str_equal (((const GrlProblem *) surge->problems->pdata[i])->code, code))
      return surge->problems->pdata[i];
  return NULL;
}

double
value_at (const GrlSurge *surge, const double *values, double time)
{
  return grl_surge_interpolate (surge->time, values, surge->n_times, time);
}

static double
pick_between (const GrlSurge *surge, const double *values, double from, double to,
              double (*pick) (double, double))
{
  double found = NAN;
  for (guint i = 0; i < surge->n_times; i++)
    if (surge->time[i] >= from && surge->time[i] <= to)
      found = pick (found, values[i]);
  return found;
}

double
highest_between (const GrlSurge *surge, const double *values, double from, double to)
{
  return pick_between (surge, values, from, to, fmax);
}

double
lowest_between (const GrlSurge *surge, const double *values, double from, double to)
{
  return pick_between (surge, values, from, to, fmin);
}

double
integral (const GrlSurge *surge, const double *values)
{
  double sum = 0;
  for (guint i = 1; i < surge->n_times; i++)
    sum += (values[i] + values[i - 1]) / 2 * (surge->time[i] - surge->time[i - 1]);
  return sum;
}

void
expect (const char *what, double found, double wanted, double within)
{
  g_test_message ("%s: %.6g against %.6g (%+.3g %%)", what, found, wanted,
                  wanted ? 100 * (found / wanted - 1) : 0);
  g_assert_cmpfloat_with_epsilon (found, wanted, within);
}

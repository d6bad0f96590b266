#include "support/surges.h"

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
surge_node (const GrlSurge *surge, const char *id)
{
  return grl_surge_node (surge, grl_document_find_node (grl_solution_document (surge->start), id));
}

const GrlSurgePipe *
surge_pipe (const GrlSurge *surge, const char *id)
{
  return grl_surge_pipe (surge, grl_document_find_link (grl_solution_document (surge->start), id));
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
  assert_near (found, wanted, within);
}

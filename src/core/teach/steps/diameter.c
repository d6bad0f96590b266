/* The third classic problem: the bore that carries a known flow with a known loss. */
#include "core/teach/steps/worksheet.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GrlWorksheet *w;
  GrlLink pipe; /* a shallow copy, with the trial bore */
  double flow, head, k;
} Problem;

/* The head that is left for the pipe once the line's other links have had theirs. */
static double
show_head_left (GrlWorksheet *w, const GrlPipeline *line, guint pipe)
{
  double head = grl_show_head_available (w, line);
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (double));

  if (line->legs->len == 1)
    return head;
  grl_put_text (
      w,
      _ ("The other links change the head by known amounts at this flow. What is left is lost in %s."),
      grl_link_id (w, pipe));
  g_array_append_val (parts, head);
  for (guint i = 0; i < line->legs->len; i++) {
    GrlLeg leg = GRL_LEG (line->legs, i);
    double loss = grl_link_is_set (w, leg.link)
                      ? grl_link_drop (w, leg.link)
                      : grl_hand_loss (w, leg.link, leg.sign * line->flow).total;
    double change = -leg.sign * loss;
    if (leg.link == pipe)
      continue;
    grl_put_row (w, _ ("Link"), grl_link_id (w, leg.link),
                 TERMS (TERM (HEAD, "\\Delta H", change)));
    g_array_append_val (parts, change);
  }
  return grl_put_sum (w, "H", GRL_QUANTITY_HEAD, parts);
}

/* H = (f L/D + K) 8Q²/(π² g D⁴), with the last bore on the right-hand side. */
static double
next_bore (const Problem *p, double factor, double last, gboolean show)
{
  GrlWorksheet *w = p->w;
  double length = p->pipe.pipe.length;
  double scale = 8 * p->flow * p->flow / (G_PI * G_PI * w->gravity * p->head);
  gboolean fittings_only = factor == 0;
  double bore =
      fittings_only ? pow (scale * p->k, 0.25) : pow (scale * (factor * length + p->k * last), 0.2);

  if (show)
    grl_put_worked (
        w, TERM (DIAMETER, "D", bore),
        fittings_only ? "\\left(\\frac{8*[\\Sigma K]*[Q]^2}{\\pi^2*[g]*[H]}\\right)^{1/4}"
        : p->k * last != 0
            ? "\\left(\\frac{8*[Q]^2*\\left([f]*[L] + [D]*[\\Sigma K]\\right)}{\\pi^2*[g]*[H]}\\right)^{1/5}"
            : "\\left(\\frac{8*[f]*[L]*[Q]^2}{\\pi^2*[g]*[H]}\\right)^{1/5}",
        TERMS (TERM (NUMBER, "f", factor), TERM (LENGTH, "L", length), TERM (FLOW, "Q", p->flow),
               TERM (ACCELERATION, "g", w->gravity), TERM (HEAD, "H", p->head),
               TERM (NUMBER, "\\Sigma K", p->k), TERM (DIAMETER, "D", last)));
  return bore;
}

static void
run_trials (Problem *p, double factor)
{
  GrlWorksheet *w = p->w;
  double last = 0;

  for (guint trial = 1; trial <= GRL_MAX_TRIALS; trial++) {
    if (trial == 2) {
      grl_put_heading (w, _ ("Second trial"));
      grl_put_text (w, _ ("Put in the factor and the bore that the first trial gave."));
    }
    p->pipe.diameter = next_bore (p, factor, last, trial <= 2);

    GrlPipeLaw law = grl_worksheet_pipe_law (w, &p->pipe);
    double bore = p->pipe.diameter, found = grl_pipe_law_factor (&law, p->flow);
    double velocity = p->flow / grl_bore_area (bore);
    if (trial == 1) {
      grl_show_velocity (w, p->flow, bore);
      grl_show_factor (w, &p->pipe, p->flow);
    }
    grl_record_iteration (
        w, NULL, NAMED ({"diameter", bore}, {"velocity", velocity}, {"friction_factor", found}));
    if (trial == 1 && fabs (found - factor) <= GRL_SETTLED * factor && p->k * factor == 0)
      return;
    if (trial > 1)
      grl_put_trial (w, trial,
                     TERMS (TERM (NUMBER, "f", factor), TERM (DIAMETER, "D", bore),
                            TERM (VELOCITY, "v", velocity),
                            TERM (NUMBER, "\\mathrm{Re}", p->flow * law.reynolds_per_flow),
                            TERM (NUMBER, grl_subscript ("f", _ ("new")).text, found)));
    if (fabs (bore - last) < 10 * GRL_SETTLED * bore)
      return;
    last = bore;
    factor = found;
  }
  grl_worksheet_fail (w, _ ("The trials did not converge."));
}

gboolean
grl_work_diameter (GrlWorksheet *w, GError **error)
{
  g_auto (GrlPipeline) line = {0};
  double factor;

  if (!grl_worksheet_first_factor (w, &factor, error) || !grl_pipeline_find (w, &line, error))
    return FALSE;
  int link = grl_pipeline_find_kind (w, &line, GRL_KIND_PIPE);
  if (link < 0)
    return grl_refuse (error, _ ("This method needs a pipe."));
  const GrlLink *drawn = grl_worksheet_link (w, link);

  grl_put_text (w, _ ("What bore must %s have to carry %s?"), drawn->id,
                SHOWN (w, FLOW, line.flow));
  Problem problem = {w, *drawn, line.flow, show_head_left (w, &line, link),
                     grl_minor_k (w, link, line.flow)};
  if (!(problem.head > 1e-7))
    return grl_refuse (error, _ ("%s loses no head, so any bore would do."), drawn->id);

  grl_put_heading (w, _ ("First trial"));
  if (isnan (drawn->pipe.friction_factor))
    grl_put_text (
        w, _ ("The friction factor depends on the bore, which is not yet known. Assume f = %s."),
        grl_show_number (factor, w->units.digits).text);
  else
    factor = drawn->pipe.friction_factor;
  if (problem.k != 0 && factor != 0)
    grl_put_text (w, _ ("Leave out the fittings for now."));
  run_trials (&problem, factor);

  double bore = problem.pipe.diameter;
  grl_put_heading (w, _ ("The bore"));
  grl_put_value (w, TERM (DIAMETER, "D", bore));
  if (fabs (bore - drawn->diameter) <= GRL_AGREEMENT * bore)
    grl_put_text (
        w,
        _ ("That is the bore that is drawn. In a design, take the next standard size above it."));
  else
    grl_worksheet_fail (w, _ ("The trials did not reach the bore that is drawn, %s."),
                        SHOWN (w, DIAMETER, drawn->diameter));
  grl_record_result (w, "diameter", bore);
  grl_pipeline_set_flow (w, &line, line.flow);
  return TRUE;
}

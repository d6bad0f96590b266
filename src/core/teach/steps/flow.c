/* The second classic problem: the flow that a known head drives, by trial friction factors. Each
 * loss is k velocity heads of one pipe, so v = √(2gH/Σk), and that v gives the next factors. */
#include "core/teach/steps/worksheet.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GrlWorksheet *w;
  const GrlPipeline *line;
  guint pipe; /* whose velocity is the unknown */
  double head;
  double *factors; /* for each leg; zero but for a pipe */
  double flow;     /* of the last trial */
} Problem;

static void
update_factors (Problem *p)
{
  for (guint i = 0; i < p->line->legs->len; i++) {
    const GrlNetworkLink *link = &p->w->network->links[GRL_LEG (p->line->legs, i).link];
    p->factors[i] = link->kind == GRL_KIND_PIPE ? grl_pipe_law_factor (&link->pipe, p->flow) : 0;
  }
}

/* With no K of its own, it is taken at the last trial's flow. */
static double
boreless_coefficient (const Problem *p, GrlLeg leg, gboolean show)
{
  GrlWorksheet *w = p->w;
  double loss = leg.sign * grl_hand_loss (w, leg.link, leg.sign * p->flow).total;
  double velocity = p->flow / w->network->links[p->pipe].area;
  double k = 2 * w->gravity * loss / (velocity * velocity);

  if (show)
    grl_put_worked (w, TERM (NUMBER, grl_subscript ("k", grl_link_id (w, leg.link)).text, k),
                    "\\frac{2*[g]*[h]}{[v]^2}",
                    TERMS (TERM (ACCELERATION, "g", w->gravity), TERM (HEAD, "h", loss),
                           TERM (VELOCITY, "v", velocity)));
  return k;
}

/* A leg's loss in velocity heads of the chosen pipe. */
static double
leg_coefficient (const Problem *p, guint index, gboolean show)
{
  GrlWorksheet *w = p->w;
  guint link = GRL_LEG (p->line->legs, index).link;
  const GrlLink *own = grl_worksheet_link (w, link);
  gboolean pipe = own->kind == GRL_KIND_PIPE;
  double bore = grl_worksheet_link (w, p->pipe)->diameter;

  if (!grl_link_has_bore (w, link))
    return boreless_coefficient (p, GRL_LEG (p->line->legs, index), show);

  double k = grl_minor_k (w, link, p->flow), length = pipe ? own->pipe.length : 0;
  double coefficient =
      (p->factors[index] * length / own->diameter + k) * pow (bore / own->diameter, 4);

  if (!show)
    return coefficient;
  const char *sum = !pipe    ? "[\\Sigma K]"
                    : k != 0 ? "[f]*\\frac{[L]}{[D]} + [\\Sigma K]"
                             : "[f]*\\frac{[L]}{[D]}";
  g_autofree char *scaled =
      g_strdup_printf ("\\left(%s\\right)*\\left(\\frac{[D_0]}{[D]}\\right)^4", sum);
  return grl_put_worked (w, TERM (NUMBER, grl_subscript ("k", own->id).text, coefficient),
                         bore == own->diameter ? sum : scaled,
                         TERMS (TERM (NUMBER, "f", p->factors[index]), TERM (LENGTH, "L", length),
                                TERM (DIAMETER, "D", own->diameter), TERM (NUMBER, "\\Sigma K", k),
                                TERM (DIAMETER, "D_0", bore)));
}

static double
find_velocity (const Problem *p, gboolean show)
{
  GrlWorksheet *w = p->w;
  const GrlLink *pipe = grl_worksheet_link (w, p->pipe);
  gboolean alone = p->line->legs->len == 1;
  double sum = 0, k = grl_minor_k (w, p->pipe, p->flow);

  for (guint i = 0; i < p->line->legs->len; i++)
    sum += leg_coefficient (p, i, show && !alone);
  double velocity = sqrt (2 * w->gravity * p->head / sum);
  if (show)
    grl_put_worked (w, TERM (VELOCITY, "v", velocity),
                    !alone   ? "\\sqrt{\\frac{2*[g]*[H]}{[\\Sigma k]}}"
                    : k != 0 ? "\\sqrt{\\frac{2*[g]*[H]}{[f]*[L]/[D] + [\\Sigma K]}}"
                             : "\\sqrt{\\frac{2*[g]*[H]*[D]}{[f]*[L]}}",
                    TERMS (TERM (ACCELERATION, "g", w->gravity), TERM (HEAD, "H", p->head),
                           TERM (NUMBER, "\\Sigma k", sum), TERM (NUMBER, "f", p->factors[0]),
                           TERM (LENGTH, "L", pipe->pipe.length),
                           TERM (DIAMETER, "D", pipe->diameter), TERM (NUMBER, "\\Sigma K", k)));
  return velocity;
}

/* Unless every loss is known to go as Q². */
static gboolean
needs_trials (const Problem *p)
{
  for (guint i = 0; i < p->line->legs->len; i++) {
    guint link = GRL_LEG (p->line->legs, i).link;
    const GrlLink *own = grl_worksheet_link (p->w, link);
    gboolean fixed = own->kind == GRL_KIND_PIPE
                         ? grl_factor_is_fixed (p->w, link)
                         : own->kind == GRL_KIND_VALVE && !own->valve.loss_curve;
    if (!fixed)
      return TRUE;
  }
  return FALSE;
}

static void
run_trials (Problem *p, double first_factor)
{
  GrlWorksheet *w = p->w;
  const GrlNetworkLink *pipe = &w->network->links[p->pipe];
  gboolean iterate = needs_trials (p);
  double assumed =
      grl_factor_is_fixed (w, p->pipe) ? grl_pipe_law_factor (&pipe->pipe, 1) : first_factor;

  update_factors (p);
  for (guint i = 0; i < p->line->legs->len; i++)
    if (!grl_factor_is_fixed (w, GRL_LEG (p->line->legs, i).link))
      p->factors[i] = first_factor;
  grl_put_heading (w, "%s", iterate ? _ ("First trial") : _ ("The velocity"));
  if (iterate)
    grl_put_text (
        w,
        _ ("The friction factor depends on the velocity, which is not yet known. Assume f = %s."),
        grl_show_number (first_factor, w->units.digits).text);
  if (p->line->legs->len > 1)
    grl_put_text (w, _ ("Each loss is k velocity heads of %s, whose bore is D₀."),
                  grl_link_id (w, p->pipe));

  for (guint trial = 1;; trial++) {
    double before = p->flow, velocity = find_velocity (p, trial == 1);
    p->flow = velocity * pipe->area;
    double reynolds = p->flow * pipe->pipe.reynolds_per_flow;
    double factor = grl_pipe_law_factor (&pipe->pipe, p->flow);
    grl_record_iteration (
        w, NULL,
        NAMED ({"velocity", velocity}, {"reynolds", reynolds}, {"friction_factor", factor}));
    if (!iterate)
      return;
    if (trial == 1) {
      grl_show_factor (w, grl_worksheet_link (w, p->pipe), p->flow);
      grl_put_heading (w, _ ("Repeat with the new factor until it settles"));
    }
    grl_put_trial (w, trial,
                   TERMS (TERM (NUMBER, "f", assumed), TERM (VELOCITY, "v", velocity),
                          TERM (NUMBER, "\\mathrm{Re}", reynolds),
                          TERM (NUMBER, grl_subscript ("f", _ ("new")).text, factor)));
    grl_points_append (&w->working->trail, reynolds, assumed);
    grl_points_append (&w->working->trail, reynolds, factor);
    if (trial > 1 && fabs (p->flow - before) < 10 * GRL_SETTLED * p->flow)
      return;
    if (trial == GRL_MAX_TRIALS || !isfinite (p->flow)) {
      grl_worksheet_fail (w, _ ("The trials did not converge."));
      return;
    }
    assumed = factor;
    update_factors (p);
  }
}

/* Re √f does not hold the velocity, so Colebrook's equation gives f from the friction loss. */
static void
show_rouse (GrlWorksheet *w, const GrlLink *pipe, double loss)
{
  double viscosity = grl_fluid_kinematic_viscosity (&w->network->fluid), bore = pipe->diameter;
  double drive = sqrt (2 * w->gravity * bore * loss / pipe->pipe.length);
  double number = bore * drive / viscosity;
  double root = -2 * log10 (pipe->pipe.roughness / (3.7 * bore) + 2.51 / number);
  const GrlTerm *terms = TERMS (
      TERM (DIAMETER, "D", bore), TERM (KINEMATIC_VISCOSITY, "\\nu", viscosity),
      TERM (ACCELERATION, "g", w->gravity), TERM (HEAD, "h_f", loss),
      TERM (LENGTH, "L", pipe->pipe.length), TERM (ROUGHNESS, "\\epsilon", pipe->pipe.roughness),
      TERM (NUMBER, "\\mathrm{Re}\\sqrt{f}", number), TERM (NUMBER, "\\frac{1}{\\sqrt{f}}", root));

  grl_put_worked (w, terms[6], "\\frac{[D]}{[\\nu]}*\\sqrt{\\frac{2*[g]*[D]*[h_f]}{[L]}}", terms);
  grl_put_worked (
      w, terms[7],
      "-2\\log\\left(\\frac{[\\epsilon]}{3.7*[D]} + \\frac{2.51}{[\\mathrm{Re}\\sqrt{f}]}\\right)",
      terms);
  grl_put_worked (w, TERM (VELOCITY, "v", root * drive),
                  "[\\frac{1}{\\sqrt{f}}]*\\sqrt{\\frac{2*[g]*[D]*[h_f]}{[L]}}", terms);
  grl_record_result (w, "rouse_velocity", root * drive);
  if (grl_document_settings (w->document)->friction != GRL_FRICTION_COLEBROOK)
    grl_put_text (
        w,
        _ ("Rouse’s solution rests on Colebrook’s equation. This document uses another formula, so the two differ a little."));
}

static void
show_direct_solution (const Problem *p)
{
  GrlWorksheet *w = p->w;
  const GrlLink *pipe = grl_worksheet_link (w, p->pipe);
  const GrlPipeLaw *law = &w->network->links[p->pipe].pipe;
  double reynolds = p->flow * law->reynolds_per_flow, loss = p->head;
  double viscosity = grl_fluid_kinematic_viscosity (&w->network->fluid);
  gboolean laminar = reynolds <= GRL_LAMINAR_LIMIT;

  if (law->kind != GRL_LAW_DARCY || (!laminar && reynolds < GRL_TURBULENT_LIMIT))
    return;
  grl_put_heading (w, "%s",
                   laminar ? _ ("The direct solution for laminar flow")
                           : _ ("Rouse’s direct solution"));
  if (p->line->legs->len == 1 && grl_minor_k (w, p->pipe, p->flow) == 0) {
    grl_put_text (w, _ ("Friction takes the whole head, so no trials are needed."));
  } else {
    double other = 0;
    for (guint i = 0; i < p->line->legs->len; i++)
      other += fabs (grl_hand_loss (w, GRL_LEG (p->line->legs, i).link,
                                    GRL_LEG (p->line->legs, i).sign * p->flow)
                         .total);
    other -= grl_pipe_law_loss (law, p->flow).head;
    grl_put_text (
        w,
        _ ("This needs the friction loss of %s alone. Taking off the other losses, as found above, makes it a check."),
        pipe->id);
    loss = grl_put_worked (w, TERM (HEAD, "h_f", p->head - other), "[H] - [h_o]",
                           TERMS (TERM (HEAD, "H", p->head), TERM (HEAD, "h_o", other)));
  }
  if (!laminar && loss > 0)
    show_rouse (w, pipe, loss);
  else if (laminar)
    grl_put_worked (
        w,
        TERM (VELOCITY, "v",
              w->gravity * pow (pipe->diameter, 2) * loss / (32 * viscosity * pipe->pipe.length)),
        "\\frac{[g]*[D]^2*[h_f]}{32*[\\nu]*[L]}",
        TERMS (TERM (ACCELERATION, "g", w->gravity), TERM (DIAMETER, "D", pipe->diameter),
               TERM (HEAD, "h_f", loss), TERM (KINEMATIC_VISCOSITY, "\\nu", viscosity),
               TERM (LENGTH, "L", pipe->pipe.length)));
}

gboolean
grl_work_friction (GrlWorksheet *w, GError **error)
{
  g_auto (GrlPipeline) line = {0};
  double first_factor;

  if (!grl_worksheet_first_factor (w, &first_factor, error) || !grl_pipeline_find (w, &line, error))
    return FALSE;
  int pipe = grl_pipeline_find_kind (w, &line, GRL_KIND_PIPE);
  if (pipe < 0)
    return grl_refuse (error, _ ("This method needs a pipe."));
  if (grl_legs_have_machine (w, line.legs)) {
    if (pipe != w->subject)
      return grl_refuse (
          error,
          _ ("Trial friction factors need a pipeline with no pump or turbine. Choose a pipe to work it alone."));
    grl_pipeline_clear (&line);
    line = grl_pipeline_of_one (w, pipe);
  }

  g_autofree double *factors = g_new (double, line.legs->len);
  double area = w->network->links[pipe].area;
  Problem problem = {w, &line, pipe, grl_show_head_available (w, &line), factors, area};
  if (!(problem.head > 1e-7))
    return grl_refuse (error,
                       _ ("No head is lost along this line, so the loss cannot give the flow."));

  run_trials (&problem, first_factor);
  grl_put_heading (w, _ ("The flow"));
  grl_put_worked (w, TERM (FLOW, "Q", problem.flow), "\\frac{\\pi*[D]^2}{4}*[v]",
                  TERMS (TERM (DIAMETER, "D", grl_worksheet_link (w, pipe)->diameter),
                         TERM (VELOCITY, "v", problem.flow / area)));
  show_direct_solution (&problem);
  grl_pipeline_set_flow (w, &line, problem.flow);
  return TRUE;
}

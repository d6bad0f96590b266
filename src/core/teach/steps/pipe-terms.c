/* The working for one link: its velocity, friction factor, losses and resistance. A link with no
 * bore has only the loss that its law gives. */
#include "core/model/fittings.h"
#include "core/teach/steps/worksheet.h"

#include <glib/gi18n-lib.h>

#define FIRST_FACTOR 0.02
#define MIN_FACTOR 1e-4
#define MAX_FACTOR 100.0

static double
velocity_head (const GrlWorksheet *w, guint link, double flow)
{
  return pow (flow / w->network->links[link].area, 2) / (2 * w->gravity);
}

/* The loss of a link whichever way it is passed. */
static GrlLinkLoss
loss_along (const GrlWorksheet *w, guint link, double flow)
{
  double sign = w->state->flow[link] < 0 ? -1 : 1;
  GrlLinkLoss loss = grl_hand_loss (w, link, sign * flow);
  return (GrlLinkLoss){sign * loss.total, loss.slope, sign * loss.friction,
                       sign * (loss.total - loss.friction)};
}

/* For a flow with its sign, since a fitting's K may depend on the direction. */
static double
k_met_by (const GrlWorksheet *w, guint link, double flow)
{
  GrlLinkLoss loss = grl_hand_loss (w, link, flow);
  double k = copysign (1, flow) * (loss.total - loss.friction) / velocity_head (w, link, flow);
  return fabs (k) > 1e-7 ? k : 0;
}

double
grl_minor_k (const GrlWorksheet *w, guint link, double flow)
{
  return k_met_by (w, link, w->state->flow[link] < 0 ? -flow : flow);
}

gboolean
grl_factor_is_fixed (const GrlWorksheet *w, guint link)
{
  const GrlNetworkLink *own = &w->network->links[link];
  return own->kind != GRL_KIND_PIPE || own->pipe.kind == GRL_LAW_QUADRATIC;
}

GrlPipeLaw
grl_worksheet_pipe_law (const GrlWorksheet *w, const GrlLink *pipe)
{
  return grl_pipe_law (pipe, &w->network->fluid, grl_document_settings (w->document)->friction,
                       w->network->conventions);
}

gboolean
grl_worksheet_first_factor (GrlWorksheet *w, double *factor, GError **error)
{
  *factor = w->working->start = w->request->start ? *w->request->start : FIRST_FACTOR;
  return (*factor >= MIN_FACTOR && *factor <= MAX_FACTOR) ||
         grl_refuse (error,
                     _ ("The first friction factor must be from %s to %s. Most are near %s."),
                     grl_show_number (MIN_FACTOR, 3).text, grl_show_number (MAX_FACTOR, 3).text,
                     grl_show_number (FIRST_FACTOR, 3).text);
}

double
grl_show_velocity (GrlWorksheet *w, double flow, double diameter)
{
  return grl_put_worked (w, TERM (VELOCITY, "v", flow / grl_bore_area (diameter)),
                         "\\frac{4*[Q]}{\\pi*[D]^2}",
                         TERMS (TERM (FLOW, "Q", flow), TERM (DIAMETER, "D", diameter)));
}

static double
show_reynolds (GrlWorksheet *w, double velocity, double diameter)
{
  double viscosity = grl_fluid_kinematic_viscosity (&w->network->fluid);
  return grl_put_worked (w, TERM (NUMBER, "\\mathrm{Re}", velocity * diameter / viscosity),
                         "\\frac{[v]*[D]}{[\\nu]}",
                         TERMS (TERM (VELOCITY, "v", velocity), TERM (DIAMETER, "D", diameter),
                                TERM (KINEMATIC_VISCOSITY, "\\nu", viscosity)));
}

/* 1/√f by the document's formula. Colebrook's has `assumed` on its right-hand side. */
static void
show_turbulent (GrlWorksheet *w, const GrlLink *pipe, double reynolds, double assumed,
                double factor)
{
  GrlFrictionFormula formula = grl_document_settings (w->document)->friction;
  static const char *const forms[] = {
      [GRL_FRICTION_COLEBROOK] =
          "-2\\log\\left(\\frac{[\\epsilon]}{3.7*[D]} + \\frac{2.51}{[\\mathrm{Re}]*\\sqrt{[f]}}\\right)",
      [GRL_FRICTION_SWAMEE_JAIN] =
          "-2\\log\\left(\\frac{[\\epsilon]}{3.7*[D]} + \\frac{5.74}{[\\mathrm{Re}]^{0.9}}\\right)",
      [GRL_FRICTION_HAALAND] =
          "-1.8\\log\\left(\\left(\\frac{[\\epsilon]}{3.7*[D]}\\right)^{1.11} + \\frac{6.9}{[\\mathrm{Re}]}\\right)",
      [GRL_FRICTION_BARR] =
          "-2\\log\\left(\\frac{[\\epsilon]}{3.7*[D]} + \\frac{5.129}{[\\mathrm{Re}]^{0.89}}\\right)",
  };
  g_autofree char *tex =
      grl_tex_worked (TERM (NUMBER, "\\frac{1}{\\sqrt{f}}", 1 / sqrt (factor)), forms[formula],
                      TERMS (TERM (ROUGHNESS, "\\epsilon", pipe->pipe.roughness),
                             TERM (DIAMETER, "D", pipe->diameter),
                             TERM (NUMBER, "\\mathrm{Re}", reynolds), TERM (NUMBER, "f", assumed)),
                      &w->coherent, &w->coherent);

  grl_put_tex (w, "%s \\quad\\Rightarrow\\quad f = %s", tex,
               grl_tex_number (factor, w->coherent.digits).text);
}

/* The friction loss by Hazen-Williams or Manning, whose constant depends on the units. */
static double
show_empirical_loss (GrlWorksheet *w, const GrlLink *pipe, double flow)
{
  GrlPipeLaw law = grl_worksheet_pipe_law (w, pipe);
  double unit = w->coherent.unit[GRL_QUANTITY_HEAD]->scale, length = pipe->pipe.length;
  gboolean hazen = law.kind == GRL_LAW_HAZEN_WILLIAMS;
  double r = grl_coherent_resistance (w, law.resistance, hazen ? GRL_HAZEN_WILLIAMS_EXPONENT : 2);
  double shape = hazen ? pow (pipe->pipe.hazen_williams, -GRL_HAZEN_WILLIAMS_EXPONENT) *
                             pow (pipe->diameter / unit, -4.871)
                       : pow (pipe->pipe.manning, 2) * pow (pipe->diameter / unit, -16.0 / 3);
  g_autofree char *pattern =
      g_strdup_printf (hazen ? "\\frac{%s*[L]*[Q]^{1.852}}{[C]^{1.852}*[D]^{4.871}}"
                             : "\\frac{%s*[n]^2*[L]*[Q]^2}{[D]^{16/3}}",
                       grl_tex_number (r / (shape * length / unit), 5).text);

  return grl_put_worked (w, TERM (HEAD, "h_f", grl_pipe_law_loss (&law, flow).head), pattern,
                         TERMS (TERM (LENGTH, "L", length), TERM (FLOW, "Q", flow),
                                TERM (NUMBER, "C", pipe->pipe.hazen_williams),
                                TERM (NUMBER, "n", pipe->pipe.manning),
                                TERM (DIAMETER, "D", pipe->diameter)));
}

static gboolean
is_empirical (const GrlLink *pipe)
{
  return !isnan (pipe->pipe.hazen_williams) || !isnan (pipe->pipe.manning);
}

double
grl_show_factor (GrlWorksheet *w, const GrlLink *pipe, double flow)
{
  GrlPipeLaw law = grl_worksheet_pipe_law (w, pipe);
  GrlTerm factor = TERM (NUMBER, "f", grl_pipe_law_factor (&law, flow));
  double velocity = flow / grl_bore_area (pipe->diameter);

  if (is_empirical (pipe)) {
    double loss = show_empirical_loss (w, pipe, flow);
    return grl_put_worked (w, factor, "\\frac{2*[g]*[D]*[h_f]}{[L]*[v]^2}",
                           TERMS (TERM (ACCELERATION, "g", w->gravity),
                                  TERM (DIAMETER, "D", pipe->diameter), TERM (HEAD, "h_f", loss),
                                  TERM (LENGTH, "L", pipe->pipe.length),
                                  TERM (VELOCITY, "v", velocity)));
  }
  if (law.kind != GRL_LAW_DARCY)
    return factor.value;

  double reynolds = show_reynolds (w, velocity, pipe->diameter);
  if (reynolds <= GRL_LAMINAR_LIMIT) {
    grl_put_text (w, _ ("The flow is laminar."));
    grl_put_worked (w, factor, "\\frac{64}{[\\mathrm{Re}]}",
                    TERMS (TERM (NUMBER, "\\mathrm{Re}", reynolds)));
  } else if (reynolds < GRL_TURBULENT_LIMIT) {
    grl_put_text (
        w,
        _ ("The flow is in the critical zone, where f is uncertain. It is read from a smooth curve between the laminar and turbulent values."));
    grl_put_value (w, factor);
  } else {
    show_turbulent (w, pipe, reynolds, factor.value, factor.value);
  }
  return factor.value;
}

/* Colebrook's equation by substitution, which gains about a digit at each trial. */
static double
iterate_colebrook (GrlWorksheet *w, const GrlLink *pipe, double velocity, double factor)
{
  double reynolds = show_reynolds (w, velocity, pipe->diameter);
  double roughness = pipe->pipe.roughness / pipe->diameter;

  grl_put_text (
      w, _ ("Colebrook’s equation has f on both sides. Put in f = %s, then each result in turn."),
      grl_show_number (factor, w->units.digits).text);
  for (guint trial = 1; trial <= GRL_MAX_TRIALS; trial++) {
    double assumed = factor;
    double root = -2 * log10 (roughness / 3.7 + 2.51 / (reynolds * sqrt (assumed)));
    factor = 1 / (root * root);
    if (trial == 1)
      show_turbulent (w, pipe, reynolds, assumed, factor);
    grl_put_trial (w, trial,
                   TERMS (TERM (NUMBER, "f", assumed), TERM (NUMBER, "1/\\sqrt{f}", root),
                          TERM (NUMBER, grl_subscript ("f", _ ("new")).text, factor)));
    grl_record_iteration (w, pipe->id, NAMED ({"friction_factor", factor}));
    if (fabs (factor - assumed) < 10 * GRL_SETTLED * factor)
      break;
  }
  return factor;
}

static double
show_friction_loss (GrlWorksheet *w, guint link, double flow, double velocity, double first_factor)
{
  const GrlLink *pipe = grl_worksheet_link (w, link);
  const GrlPipeLaw *law = &w->network->links[link].pipe;

  if (is_empirical (pipe))
    return show_empirical_loss (w, pipe, flow);
  gboolean by_trial = !isnan (first_factor) && law->kind == GRL_LAW_DARCY &&
                      law->formula == GRL_FRICTION_COLEBROOK &&
                      flow * law->reynolds_per_flow >= GRL_TURBULENT_LIMIT;
  double factor = by_trial ? iterate_colebrook (w, pipe, velocity, first_factor)
                           : grl_show_factor (w, pipe, flow);

  return grl_put_worked (w, TERM (HEAD, "h_f", factor * law->darcy_resistance * flow * flow),
                         "[f]*\\frac{[L]}{[D]}*\\frac{[v]^2}{2*[g]}",
                         TERMS (TERM (NUMBER, "f", factor), TERM (LENGTH, "L", pipe->pipe.length),
                                TERM (DIAMETER, "D", pipe->diameter),
                                TERM (VELOCITY, "v", velocity),
                                TERM (ACCELERATION, "g", w->gravity)));
}

static void
show_fittings (GrlWorksheet *w, guint link, double flow)
{
  const GPtrArray *fittings = grl_worksheet_link (w, link)->pipe.fittings;
  gboolean jet = w->network->links[link].jet > 0;
  double head = velocity_head (w, link, flow);

  if (grl_list_length (fittings) + jet < 2)
    return;
  for (guint i = 0; i < grl_list_length (fittings) + jet; i++) {
    const GrlFitting *fitting = i < grl_list_length (fittings) ? fittings->pdata[i] : NULL;
    double k = fitting ? grl_fitting_k (fitting, w->state->flow[link]) : 1;
    const char *name = fitting ? grl_fitting_name (fitting, w->state->flow[link]) : _ ("jet");
    grl_put_row (w, _ ("Fitting"), name ? name : "",
                 TERMS (TERM (NUMBER, "K", k), TERM (HEAD, "K v^2/2g", k * head)));
  }
}

GrlLinkLoss
grl_show_link_loss (GrlWorksheet *w, guint link, double flow, double first_factor)
{
  const GrlLink *own = grl_worksheet_link (w, link);
  GrlLinkLoss loss = loss_along (w, link, flow);

  if (!grl_link_has_bore (w, link)) {
    grl_put_value (w, TERM (HEAD, "h_m", loss.total));
    return loss;
  }

  double velocity = grl_show_velocity (w, flow, own->diameter), k = grl_minor_k (w, link, flow);
  const char *symbol = own->kind == GRL_KIND_PIPE ? "\\Sigma K" : "K";

  if (own->kind == GRL_KIND_PIPE) {
    loss.friction = show_friction_loss (w, link, flow, velocity, first_factor);
    show_fittings (w, link, flow);
  }
  if (k != 0 || own->kind != GRL_KIND_PIPE) {
    g_autofree char *pattern = g_strdup_printf ("[%s]*\\frac{[v]^2}{2*[g]}", symbol);
    grl_put_worked (w, TERM (HEAD, "h_m", loss.minor), pattern,
                    TERMS (TERM (NUMBER, symbol, k), TERM (VELOCITY, "v", velocity),
                           TERM (ACCELERATION, "g", w->gravity)));
  }
  loss.total = loss.friction + loss.minor;
  return loss;
}

static void
show_resistance_equation (GrlWorksheet *w, guint link, double signed_flow)
{
  const GrlLink *pipe = grl_worksheet_link (w, link);
  double exponent = grl_link_exponent (w, link), k = k_met_by (w, link, signed_flow);
  double flow = fabs (signed_flow);
  GrlTex symbol = grl_subscript ("r", pipe->id);
  GrlTerm r = TERM (
      NUMBER, symbol.text,
      grl_coherent_resistance (w, grl_hand_resistance (w, link, signed_flow, exponent), exponent));

  if (exponent != 2) {
    grl_put_text (w, _ ("By Hazen-Williams n = %s. For %s:"), grl_show_number (exponent, 4).text,
                  pipe->id);
    double friction = show_empirical_loss (w, pipe, flow);
    grl_put_worked (w, r,
                    k != 0 ? "\\frac{[h_f] + [h_m]}{[Q]^{1.852}}" : "\\frac{[h_f]}{[Q]^{1.852}}",
                    TERMS (TERM (HEAD, "h_f", friction), TERM (FLOW, "Q", flow),
                           TERM (HEAD, "h_m", k * velocity_head (w, link, flow))));
    return;
  }
  grl_put_text (w, _ ("By Darcy-Weisbach n = 2. For %s:"), pipe->id);
  grl_put_worked (
      w, r,
      k != 0 ? "\\frac{8}{\\pi^2*[g]*[D]^4}*\\left([f]*\\frac{[L]}{[D]} + [\\Sigma K]\\right)"
             : "\\frac{8*[f]*[L]}{\\pi^2*[g]*[D]^5}",
      TERMS (TERM (NUMBER, "f", grl_pipe_law_factor (&w->network->links[link].pipe, flow)),
             TERM (LENGTH, "L", pipe->pipe.length), TERM (DIAMETER, "D", pipe->diameter),
             TERM (NUMBER, "\\Sigma K", k), TERM (ACCELERATION, "g", w->gravity)));
}

double
grl_quoting_flow (const GrlWorksheet *w, guint link, const double *flows)
{
  return fabs (flows[link]) > GRL_IDLE_FLOW ? flows[link] : grl_typical_flow (w, link);
}

static void
add_resistance_row (GrlWorksheet *w, guint link, double flow, double exponent)
{
  const GrlLink *own = grl_worksheet_link (w, link);
  gboolean pipe = own->kind == GRL_KIND_PIPE, bore = grl_link_has_bore (w, link);
  double n = grl_link_exponent (w, link);
  double factor = pipe ? grl_pipe_law_factor (&w->network->links[link].pipe, fabs (flow)) : NAN;
  const char *coefficient = exponent == 2 ? "f" : isnan (exponent) ? "f,\\; C" : "C";
  double r = grl_coherent_resistance (w, grl_hand_resistance (w, link, flow, n), n);

  grl_put_row (w, _ ("Link"), own->id,
               TERMS (TERM (LENGTH, "L", pipe ? own->pipe.length : NAN),
                      TERM (DIAMETER, "D", bore ? own->diameter : NAN),
                      TERM (NUMBER, coefficient, n == 2 ? factor : own->pipe.hazen_williams),
                      TERM (NUMBER, "\\Sigma K", bore ? k_met_by (w, link, flow) : NAN),
                      TERM_IN (grl_resistance_unit (w, exponent).text, "r", r)));
}

void
grl_show_resistances (GrlWorksheet *w, const double *flows)
{
  gboolean shown[2] = {FALSE, FALSE}, varies = FALSE; /* Darcy-Weisbach, Hazen-Williams */
  gboolean turns = FALSE;

  grl_put_heading (w, _ ("Resistances"));
  grl_put_tex (w, "h = r\\,Q\\,\\left|Q\\right|^{n-1}");
  for (guint i = 0; i < w->network->n_links; i++) {
    if (!w->worked[i] || w->network->links[i].kind != GRL_KIND_PIPE)
      continue;
    gboolean hazen = grl_link_exponent (w, i) != 2;
    if (!shown[hazen])
      show_resistance_equation (w, i, grl_quoting_flow (w, i, flows));
    shown[hazen] = TRUE;
    varies |= w->network->links[i].pipe.kind == GRL_LAW_DARCY;
    turns |= w->network->links[i].minor != w->network->links[i].minor_reverse;
  }

  double exponent = !shown[1] ? 2 : shown[0] ? NAN : GRL_HAZEN_WILLIAMS_EXPONENT;
  for (guint i = 0; i < w->network->n_links; i++)
    if (w->worked[i] && !grl_link_is_machine (w, i))
      add_resistance_row (w, i, grl_quoting_flow (w, i, flows), exponent);
  if (varies)
    grl_put_text (
        w,
        _ ("Where f comes from the roughness it depends on the flow, so r is found again whenever the flow changes."));
  if (turns)
    grl_put_text (
        w, _ ("ΣK is for the direction assumed here. If a flow turns, its fittings and r change."));
}

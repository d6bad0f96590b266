/* Links in series, and the energy equation between their ends. */
#include "core/teach/steps/worksheet.h"

#include <glib/gi18n-lib.h>

void
grl_pipeline_clear (GrlPipeline *line)
{
  g_clear_pointer (&line->legs, g_array_unref);
}

GrlPipeline
grl_pipeline_of_one (const GrlWorksheet *w, guint link)
{
  const GrlNetworkLink *own = &w->network->links[link];
  GrlLeg leg = {link, w->state->flow[link] >= 0 ? 1 : -1};
  GrlPipeline line = {g_array_new (FALSE, FALSE, sizeof (GrlLeg)),
                      leg.sign > 0 ? own->from : own->to, leg.sign > 0 ? own->to : own->from,
                      fabs (w->state->flow[link])};

  g_array_append_val (line.legs, leg);
  return line;
}

GrlPipeline
grl_pipeline_through (const GrlWorksheet *w, guint link)
{
  GrlPipeline line = grl_pipeline_of_one (w, link);

  g_array_set_size (line.legs, 0);
  line.first = grl_follow_series (w, line.last, link, line.legs);
  guint top = GRL_LEG (line.legs, line.legs->len - 1).link;
  g_array_set_size (line.legs, 0);
  line.last = grl_follow_series (w, line.first, top, line.legs);
  return line;
}

gboolean
grl_worksheet_is_pipeline (const GrlWorksheet *w)
{
  g_auto (GrlPipeline) line = grl_pipeline_through (w, grl_worksheet_main_link (w));
  return line.legs->len == w->n_worked;
}

gboolean
grl_pipeline_find (const GrlWorksheet *w, GrlPipeline *line, GError **error)
{
  *line = grl_pipeline_through (w, grl_worksheet_main_link (w));
  if (line->legs->len > GRL_MAX_HAND_LINKS && w->subject >= 0) {
    grl_pipeline_clear (line);
    *line = grl_pipeline_of_one (w, w->subject);
  }
  if (w->subject >= 0)
    return TRUE;
  if (line->legs->len != w->n_worked)
    return grl_refuse (
        error,
        _ ("This method needs one pipeline, with no branches and no demands along it. Choose a pipe to work that stretch alone."));
  return grl_worksheet_check_size (w, error);
}

/* The subject if it is of that kind, else the longest pipe or the first of another kind; or −1. */
int
grl_pipeline_find_kind (const GrlWorksheet *w, const GrlPipeline *line, GrlKind kind)
{
  int found = -1;

  for (guint i = 0; i < line->legs->len; i++) {
    int link = (int) GRL_LEG (line->legs, i).link;
    const GrlLink *own = grl_worksheet_link (w, link);
    if (own->kind != kind)
      continue;
    if (link == w->subject)
      return link;
    if (found < 0 ||
        (kind == GRL_KIND_PIPE && own->pipe.length > grl_worksheet_link (w, found)->pipe.length))
      found = link;
  }
  return found;
}

void
grl_pipeline_set_flow (GrlWorksheet *w, const GrlPipeline *line, double flow)
{
  for (guint i = 0; i < line->legs->len; i++)
    w->flows[GRL_LEG (line->legs, i).link] = GRL_LEG (line->legs, i).sign * flow;
}

double
grl_show_node_head (GrlWorksheet *w, guint node)
{
  const GrlNode *own = grl_document_node_at (w->document, node);
  const GrlFluid *fluid = &w->network->fluid;
  GrlTex symbol = grl_subscript ("H", own->id);
  GrlTerm head = TERM (HEAD, symbol.text, w->state->head[node]);
  double pressure = own->kind == GRL_KIND_RESERVOIR ? own->reservoir.pressure : 0;

  if (!grl_kind_has (own->kind, GRL_TRAIT_VESSEL | GRL_TRAIT_JET)) {
    grl_put_text (w, _ ("The total head at %s is taken from the solution."), own->id);
    grl_put_value (w, head);
    return head.value;
  }
  if (grl_kind_has (own->kind, GRL_TRAIT_JET))
    grl_put_text (
        w,
        _ ("The jet at %s is at atmospheric pressure. Its velocity head is counted with the losses, as K = 1."),
        own->id);
  else
    grl_put_text (w, _ ("The surface of %s is at rest."), own->id);
  return grl_put_worked (w, head, pressure != 0 ? "[z] + \\frac{[p]}{[\\rho]*[g]}" : "[z]",
                         TERMS (TERM (HEAD, "z", head.value - pressure / grl_fluid_weight (fluid)),
                                TERM (PRESSURE, "p", pressure),
                                TERM (DENSITY, "\\rho", fluid->density),
                                TERM (ACCELERATION, "g", w->gravity)));
}

void
grl_show_energy_equation (GrlWorksheet *w, const GrlPipeline *line)
{
  grl_put_heading (w, _ ("The energy equation from %s to %s"), grl_node_id (w, line->first),
                   grl_node_id (w, line->last));
  grl_put_tex (
      w,
      "z_1 + \\frac{p_1}{\\rho g} + \\frac{v_1^2}{2g}%s = z_2 + \\frac{p_2}{\\rho g} + \\frac{v_2^2}{2g} + \\sum h_f + \\sum h_m%s",
      grl_pipeline_find_kind (w, line, GRL_KIND_PUMP) >= 0 ? " + H_p" : "",
      grl_pipeline_find_kind (w, line, GRL_KIND_TURBINE) >= 0 ? " + H_t" : "");
}

double
grl_show_head_available (GrlWorksheet *w, const GrlPipeline *line)
{
  grl_show_energy_equation (w, line);
  double upper = grl_show_node_head (w, line->first), lower = grl_show_node_head (w, line->last);

  grl_put_text (w, _ ("The difference is the head that the losses use up."));
  return grl_put_worked (w, TERM (HEAD, "H", upper - lower), "[H_1] - [H_2]",
                         TERMS (TERM (HEAD, "H_1", upper), TERM (HEAD, "H_2", lower)));
}

/* Water hammer where a demand changes by a known amount, and the rest of the flow goes on. */
#include "core/surge/events.h"
#include "core/teach/steps/hammer.h"

#include <glib/gi18n-lib.h>

/* The multiple of its flow that the pipe ends on, if one straight change of a demand settles that.
 */
static double
flow_left (const GrlHammer *h)
{
  const GrlWorksheet *w = h->w;
  const GrlNode *node = grl_document_node (grl_solution_document (h->stopping), h->element->key);
  const GArray *schedule = node ? grl_timeline_first_schedule (node) : NULL;
  guint count = grl_points_length (schedule);

  if (count == 0 || count > 2 || grl_graph_degree (&w->network->graph, h->node) != 1 ||
      (count == 2 && grl_points_at (schedule, 0)->y != 1))
    return NAN;

  double left = grl_points_at (schedule, count - 1)->y;
  return left >= 0 && fabs (fabs (1 - left) - h->share) < GRL_AGREEMENT ? left : NAN;
}

void
grl_show_stop (GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  double left = flow_left (h);

  h->partial = left > 0 && left != 1 && h->device < 0;
  if (h->partial)
    grl_put_text (w, _ ("The flow in %s goes from %s to %s at %s."), h->pipe->id,
                  SHOWN (w, FLOW, h->flow), SHOWN (w, FLOW, left * h->flow), h->element->id);
  else if (h->share == 1)
    grl_put_text (w, _ ("The flow of %s in %s is brought to a stop at %s."),
                  SHOWN (w, FLOW, h->flow), h->pipe->id, h->element->id);
  else if (w->question.find == GRL_FIND_SWING)
    grl_put_text (w, _ ("The event at %s changes the flow of %s in %s."), h->element->id,
                  SHOWN (w, FLOW, h->flow), h->pipe->id);
  else
    grl_put (
        w, GRL_BLOCK_WARNING,
        _ ("The event at %s is not a full stop of the %s in %s. Joukowsky’s and Michaud’s figures below are for a full stop, and only for comparison."),
        h->element->id, SHOWN (w, FLOW, h->flow), h->pipe->id);
}

static void
show_surge (GrlHammer *h, double left)
{
  GrlWorksheet *w = h->w;
  double change = fabs (1 - left) * h->velocity, sudden = h->speed * change / w->gravity;
  const GrlTerm *terms =
      TERMS (TERM (VELOCITY, "\\Delta v", change), TERM (HEAD, "\\Delta H_J", sudden),
             TERM (FLOW, "\\Delta Q", fabs (1 - left) * h->flow),
             TERM (AREA, "A", grl_link_area (h->pipe)), TERM (VELOCITY, "a", h->speed),
             TERM (ACCELERATION, "g", w->gravity),
             TERM (DENSITY, "\\rho", w->network->fluid.density), TERM (TIME, "t_c", h->time),
             TERM (LENGTH, "L", h->line.inertance * w->gravity * grl_link_area (h->pipe)));

  grl_put_heading (w, _ ("Joukowsky’s surge"));
  grl_put_text (w, _ ("Only the change of velocity makes a surge."));
  grl_put_worked (w, terms[0], "\\frac{[\\Delta Q]}{[A]}", terms);
  h->surge = grl_put_worked (w, terms[1], "\\frac{[a]*[\\Delta v]}{[g]}", terms);
  grl_put_worked (w, TERM (PRESSURE, "\\Delta p_J", sudden * grl_fluid_weight (&w->network->fluid)),
                  "[\\rho]*[a]*[\\Delta v]", terms);
  if (h->rapid)
    return;
  grl_put_text (
      w,
      _ ("The change takes %s, which is longer than the return time. By Michaud, with L the length of this bore that has the line’s inertia:"),
      SHOWN (w, TIME, h->time));
  h->surge = fmin (
      sudden,
      grl_put_worked (
          w, TERM (HEAD, "\\Delta H", 2 * h->line.inertance * fabs (1 - left) * h->flow / h->time),
          "\\frac{2*[L]*[\\Delta v]}{[g]*[t_c]}", terms));
}

/* By the return time the whole line is at the new flow, so its friction has changed as Q². */
void
grl_show_partial_stop (GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  double left = flow_left (h), steady = w->state->head[h->node];
  double packing = h->rapid ? h->friction * fabs (1 - left * left) : 0;

  if (left > 1)
    h->sign = -h->sign;
  show_surge (h, left);
  grl_record_result (w, "partial_surge", h->surge);

  double first = steady + h->sign * (h->surge + packing),
         second = steady + h->sign * (packing - h->surge);
  const GrlTerm *terms = TERMS (TERM (HEAD, "h_p", packing), TERM (HEAD, "H_0", steady),
                                TERM (HEAD, "\\Delta H", h->surge), TERM (HEAD, "h_f", h->friction),
                                TERM (NUMBER, "Q_2/Q_1", left));
  char toward = h->sign > 0 ? '+' : '-';
  g_autofree char *pattern = packing > 0
                                 ? g_strdup_printf ("[H_0] %c [\\Delta H] %c [h_p]", toward, toward)
                                 : g_strdup_printf ("[H_0] %c [\\Delta H]", toward);

  grl_put_heading (w, _ ("The head at %s"), grl_node_id (w, h->node));
  if (packing > 0) {
    grl_put_text (
        w,
        _ ("The steady friction loss is %s. By the return time its change has added to the surge."),
        SHOWN (w, HEAD, h->friction));
    grl_put_worked (w, terms[0], "[h_f]*\\left|1 - \\left([Q_2/Q_1]\\right)^2\\right|", terms);
  }
  grl_put_worked (w, TERM (HEAD, "H_1", first), pattern, terms);
  if (fmin (first, h->rapid ? second : first) - w->network->nodes[h->node].elevation <
      grl_fluid_vapour_head (&w->network->fluid))
    grl_put (
        w, GRL_BLOCK_WARNING,
        _ ("As the head swings, it falls to vapour pressure. The column would part, and the peak when it rejoins can be higher."));
  h->peak = h->sign > 0 ? first : NAN;
}

/* Water hammer by hand, for a full stop of the flow at a valve, pump, turbine or demand. A stop
 * within the return time 2L/a gives Joukowsky's a v/g, and a slower one Michaud's 2 L v/(g t). */
#include "core/model/address.h"
#include "core/physics/wave-speed.h"
#include "core/study/profile/path.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/teach/steps/worksheet.h"

#include <glib/gi18n-lib.h>

#define PIPES_IN_FULL 4
#define N_PEAKS 8

typedef struct {
  GrlWorksheet *w;
  guint node;          /* where the flow stops */
  const GrlLink *pipe; /* next to it */
  int sign;            /* 1 if the head first rises there, −1 if it falls */
  GrlSurgeLine line;
  double speed, velocity, friction, time;
} Problem;

static void
show_wave_speed (GrlWorksheet *w, const GrlLink *pipe)
{
  const GrlFluid *fluid = &w->network->fluid;
  GrlTex symbol = grl_subscript ("a", pipe->id);
  GrlTerm speed = TERM (VELOCITY, symbol.text, grl_surge_wave_speed (pipe, fluid));

  if (isnan (grl_pipe_wave_speed (pipe, fluid)))
    grl_put_text (w, _ ("%s has neither a wave speed nor a wall, so a speed is assumed."),
                  pipe->id);
  if (!isnan (pipe->pipe.wave_speed) || isnan (grl_pipe_wave_speed (pipe, fluid))) {
    grl_put_value (w, speed);
    return;
  }
  grl_put_worked (
      w, speed,
      "\\left([\\rho]*\\left(\\frac{1}{[K]} + \\frac{[C_1]*[D]}{[e]*[E]}\\right)\\right)^{-1/2}",
      TERMS (TERM (DENSITY, "\\rho", fluid->density), TERM (MODULUS, "K", fluid->bulk_modulus),
             TERM (NUMBER, "C_1", pipe->pipe.restraint), TERM (DIAMETER, "D", pipe->diameter),
             TERM (DIAMETER, "e", pipe->pipe.wall), TERM (MODULUS, "E", pipe->pipe.modulus)));
}

/* Also adds up the steady loss along the line. */
static void
show_line (Problem *p, const GrlPath *path)
{
  GrlWorksheet *w = p->w;
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));

  grl_put_heading (w, _ ("The wave speed and the return time"));
  for (guint i = 0; i < path->n_legs; i++) {
    const GrlLink *pipe = grl_document_link (w->document, path->legs[i].link);
    if (pipe->kind != GRL_KIND_PIPE)
      continue;
    double time = 2 * pipe->pipe.length / grl_surge_wave_speed (pipe, &w->network->fluid);
    if (times->len < PIPES_IN_FULL)
      show_wave_speed (w, pipe);
    g_array_append_val (times, time);
    p->friction += grl_solution_get (w->solution, pipe->key, "friction_loss");
  }
  grl_put_text (w, _ ("A wave runs to %s and back in this time:"),
                grl_document_node (w->document, p->line.end)->id);
  if (times->len > 1)
    p->line.travel = grl_put_sum (w, "T = \\sum \\frac{2L}{a}", GRL_QUANTITY_TIME, times) / 2;
  else
    grl_put_worked (w, TERM (TIME, "T", 2 * p->line.travel), "\\frac{2*[L]}{[a]}",
                    TERMS (TERM (LENGTH, "L", p->line.length), TERM (VELOCITY, "a", p->speed)));
  grl_record_result (w, "wave_speed", p->speed);
  grl_record_result (w, "return_time", 2 * p->line.travel);
}

static double
show_slow_stop (const Problem *p, double flow, double joukowsky)
{
  GrlWorksheet *w = p->w;
  double mean = p->line.inertance * w->gravity * flow / p->line.length;
  double rigid = p->line.inertance * flow / p->time;
  const GrlTerm *terms = TERMS (TERM (LENGTH, "L", p->line.length), TERM (VELOCITY, "v", mean),
                                TERM (ACCELERATION, "g", w->gravity), TERM (TIME, "t_c", p->time));

  grl_put_heading (w, _ ("A slow stop"));
  grl_put_text (
      w,
      _ ("The stop takes %s, which is longer than the return time, so the reflected wave relieves it. By Michaud, for a velocity that falls at a steady rate:"),
      SHOWN (w, TIME, p->time));
  if (fabs (mean - p->velocity) > 1e-6 * mean)
    grl_put_text (w, _ ("Here v is the mean over the line’s length, for this flow."));
  grl_put_worked (w, TERM (HEAD, "\\Delta H", 2 * rigid), "\\frac{2*[L]*[v]}{[g]*[t_c]}", terms);
  grl_put_text (w, _ ("A rigid column gives half of that, and suits a stop of many return times:"));
  grl_put_worked (w, TERM (HEAD, "\\Delta H_r", rigid), "\\frac{[L]*[v]}{[g]*[t_c]}", terms);
  grl_record_result (w, "michaud", 2 * rigid);
  grl_record_result (w, "rigid_column", rigid);
  return fmin (2 * rigid, joukowsky);
}

static void
show_rapid_stop (const Problem *p)
{
  GrlWorksheet *w = p->w;

  grl_put_heading (w, _ ("A rapid stop"));
  if (p->time == 0) {
    grl_put_text (w, _ ("The stop is sudden, so the whole line meets the full surge."));
    return;
  }
  grl_put_text (
      w,
      _ ("The stop takes %s, which is within the return time, so the full surge builds up. It is felt over this length:"),
      SHOWN (w, TIME, p->time));
  double speed = p->line.length / p->line.travel;
  grl_put_worked (w, TERM (LENGTH, "L_s", p->line.length - speed * p->time / 2),
                  "[L] - \\frac{[a]*[t_c]}{2}",
                  TERMS (TERM (LENGTH, "L", p->line.length), TERM (VELOCITY, "a", speed),
                         TERM (TIME, "t_c", p->time)));
}

/* The front slows the water less and less as it climbs the grade line, which integrates to a tanh.
 * Later, half the line moves at any time, and its loss drains the wave's energy as 1/(1 + n h/ΔH).
 */
static void
show_attenuation (const Problem *p, double surge)
{
  GrlWorksheet *w = p->w;
  const GrlTerm *terms = TERMS (TERM (HEAD, "\\Delta H_J", surge), TERM (HEAD, "h_f", p->friction));
  double front = surge * (1 - tanh (p->friction / (2 * surge)));

  grl_put_heading (w, _ ("Attenuation by friction"));
  if (p->friction > 0) {
    grl_put_text (
        w,
        _ ("The steady friction loss is %s. After a sudden stop the wave front shrinks as it travels, and reaches the far end as:"),
        SHOWN (w, HEAD, p->friction));
    grl_put_worked (
        w, TERM (HEAD, "\\Delta H_L", front),
        "[\\Delta H_J]*\\left(1 - \\mathrm{tanh}\\,\\frac{[h_f]}{2*[\\Delta H_J]}\\right)", terms);
    grl_put_text (
        w,
        _ ("Steady friction then damps the swing about the final head. After n return times it is as below. Real pipes damp faster."));
    grl_put_tex (w, "\\Delta H_n = \\frac{\\Delta H_J}{1 + n\\,h_f/\\Delta H_J}");
  } else {
    grl_put_text (w, _ ("This line has no friction, so the wave never dies away."));
  }
  grl_record_result (w, "front", front);

  for (guint n = 0; n <= N_PEAKS; n++) {
    double time = 2 * n * p->line.travel, swing = surge / (1 + n * p->friction / surge);
    if (p->friction > 0)
      grl_put_row (w, "n", grl_show_number (n, 3).text,
                   TERMS (TERM (TIME, "t", time), TERM (HEAD, "\\Delta H_n", swing)));
    grl_record_iteration (w, NULL, NAMED ({"time", time}, {"amplitude", swing}));
  }
}

/* The wave from the far end meets water that creeps at tanh (h/2ΔH) of the old velocity, falling
 * about evenly to nothing, so a third of its square is still lost. */
static void
show_extremes (const Problem *p, double surge, gboolean rapid)
{
  GrlWorksheet *w = p->w;
  double steady = w->state->head[p->node], creep = tanh (p->friction / (2 * surge));
  double packing = rapid ? p->friction * (1 - creep * creep / 3) : 0;
  double first = steady + p->sign * (surge + packing),
         elevation = w->network->nodes[p->node].elevation;
  double rest = steady + p->sign * p->friction, swing = surge / (1 + p->friction / surge);
  double second = rest - p->sign * swing;
  const GrlTerm *terms = TERMS (TERM (HEAD, "H_0", steady), TERM (HEAD, "\\Delta H", surge),
                                TERM (HEAD, "h_f", p->friction), TERM (HEAD, "\\Delta H_1", swing),
                                TERM (HEAD, "h_p", packing));

  char toward = p->sign > 0 ? '+' : '-', back = p->sign > 0 ? '-' : '+';
  g_autofree char *out = packing > 0
                             ? g_strdup_printf ("[H_0] %c [\\Delta H] %c [h_p]", toward, toward)
                             : g_strdup_printf ("[H_0] %c [\\Delta H]", toward);
  g_autofree char *in = g_strdup_printf ("[H_0] %c [h_f] %c [\\Delta H_1]", toward, back);

  grl_put_heading (w, _ ("The head at %s"), grl_node_id (w, p->node));
  if (packing > 0) {
    grl_put_text (
        w,
        _ ("Behind the front the water creeps on, and by the return time has added most of the friction loss to the surge. This is line packing."));
    grl_put_worked (
        w, terms[4],
        "[h_f]*\\left(1 - \\frac{1}{3}\\,\\mathrm{tanh}^2\\,\\frac{[h_f]}{2*[\\Delta H]}\\right)",
        terms);
  }
  grl_put_worked (w, TERM (HEAD, "H_1", first), out, terms);
  grl_record_result (w, "first_peak", first);
  if (rapid) {
    grl_put_text (w, _ ("The reflected wave then swings it the other way:"));
    grl_put_worked (w, TERM (HEAD, "H_2", second), in, terms);
    grl_record_result (w, "second_peak", second);
  }
  if (fmin (first, rapid ? second : first) - elevation < grl_fluid_vapour_head (&w->network->fluid))
    grl_put (
        w, GRL_BLOCK_WARNING,
        _ ("That is below vapour pressure, so the column parts, and the peak when it rejoins can be higher. See the Surge pane."));
  grl_put_text (
      w,
      _ ("These are estimates for one line with no branches or protection. The Surge pane simulates the whole system."));
}

/* The subject, else the document's first event on a link, else the surge study's own choice. */
static GrlKey
choose_element (const GrlWorksheet *w)
{
  g_autoptr (GArray) events = grl_events_list (w->document);
  GrlKey subject = w->subject >= 0 ? w->network->links[w->subject].key : GRL_NO_KEY;

  if (!grl_event_is_possible (w->solution, subject) && events->len > 0)
    return g_array_index (events, GrlKey, 0);
  GrlKey key = grl_event_choose (w->solution, subject);
  for (guint n = 0; key == GRL_NO_KEY && n < w->network->n_nodes; n++)
    if (w->degree[n] > 0 && grl_kind_has (w->network->nodes[n].kind, GRL_TRAIT_JET))
      key = w->network->nodes[n].key;
  return key;
}

static double
stopping_time (const GrlWorksheet *w, const GrlElement *element)
{
  if (w->request->start)
    return *w->request->start;
  double time =
      grl_document_get_number (w->document, element->key, grl_event_time_field (element->kind));
  return time > 0 ? time : 0;
}

gboolean
grl_work_hammer (GrlWorksheet *w, GError **error)
{
  GrlKey key = choose_element (w), node = GRL_NO_KEY;
  const GrlElement *element = grl_document_element (w->document, key);
  Problem p = {w};

  if (element)
    p.line = grl_surge_event_line (w->solution, key, &node);
  p.pipe = grl_document_link (w->document, p.line.first_pipe);
  double flow = p.pipe ? grl_solution_flow (w->solution, p.pipe->key) : NAN;
  if (!element || !(fabs (flow) > GRL_IDLE_FLOW))
    return grl_refuse (
        error,
        _ ("Water hammer needs a valve, pump, turbine or demand that stops the flow in a pipe."));
  p.time = w->working->start = stopping_time (w, element);
  if (p.time < 0)
    return grl_refuse (error, _ ("The stopping time cannot be below zero."));
  g_autoptr (GrlPath) path = grl_path_through (w->document, (GrlKey[]){node, p.line.end}, 2, error);
  if (!path)
    return FALSE;

  int leg = grl_path_find_leg (path, p.pipe->key);
  gboolean outward = leg >= 0 ? !path->legs[leg].reversed : p.pipe->from == node;
  p.node = grl_document_index (w->document, node);
  p.sign = (flow > 0) == outward ? -1 : 1;
  p.speed = grl_surge_wave_speed (p.pipe, &w->network->fluid);
  grl_put_text (w, _ ("The flow of %s in %s is brought to a stop at %s."),
                SHOWN (w, FLOW, fabs (flow)), p.pipe->id, element->id);
  show_line (&p, path);

  grl_put_heading (w, _ ("Joukowsky’s surge"));
  p.velocity = grl_show_velocity (w, fabs (flow), p.pipe->diameter);
  double joukowsky = p.speed * p.velocity / w->gravity, surge = joukowsky;
  const GrlTerm *terms =
      TERMS (TERM (HEAD, "\\Delta H_J", joukowsky), TERM (VELOCITY, "a", p.speed),
             TERM (VELOCITY, "v", p.velocity), TERM (ACCELERATION, "g", w->gravity),
             TERM (DENSITY, "\\rho", w->network->fluid.density));
  grl_put_worked (w, terms[0], "\\frac{[a]*[v]}{[g]}", terms);
  grl_put_worked (w,
                  TERM (PRESSURE, "\\Delta p", joukowsky * grl_fluid_weight (&w->network->fluid)),
                  "[\\rho]*[a]*[v]", terms);

  gboolean rapid = p.time <= 2 * p.line.travel;
  if (rapid)
    show_rapid_stop (&p);
  else
    surge = show_slow_stop (&p, fabs (flow), joukowsky);
  grl_record_result (w, "joukowsky", joukowsky);
  grl_record_result (w, "surge", surge);
  show_attenuation (&p, joukowsky);
  show_extremes (&p, surge, rapid);
  return TRUE;
}

/* Water hammer by hand, for a full stop of the flow at a valve, pump, turbine or demand. A stop
 * within the return time 2L/a gives Joukowsky's a v/g, and a slower one Michaud's 2 L v/(g t). */
#include "core/teach/steps/hammer.h"

#include "core/model/address.h"
#include "core/physics/wave-speed.h"
#include "core/results/path.h"
#include "core/surge/events.h"
#include "core/teach/steps/link-terms.h"

#include <glib/gi18n-lib.h>

#define PIPES_IN_FULL 4
#define N_PEAKS 8

static void
hammer_clear (GrlHammer *h)
{
  g_clear_pointer (&h->stopping, grl_solution_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlHammer, hammer_clear)

static void
show_wave_speed (GrlWorksheet *w, const GrlLink *pipe)
{
  const GrlFluid *fluid = &w->network->fluid;
  GrlTex symbol = grl_subscript ("a", pipe->id);
  GrlTerm speed = TERM (VELOCITY, symbol.text, grl_surge_wave_speed (pipe, fluid));

  if (isnan (grl_pipe_wave_speed (pipe, fluid)))
    grl_put_text (w, _ ("%s has neither a wave speed nor a wall, so a speed is assumed."),
                  pipe->id);
  if (!isnan (pipe->pipe.wave_speed) || isnan (grl_pipe_wave_speed (pipe, fluid)) ||
      !grl_link_is_round (pipe)) {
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
show_line (GrlHammer *h, const GrlPath *path)
{
  GrlWorksheet *w = h->w;
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));

  grl_put_heading (w, _ ("The wave speed and the return time"));
  for (guint i = 0; i < path->n_legs; i++) {
    const GrlLink *pipe = grl_document_link (w->document, path->legs[i].link);
    if (pipe->kind == GRL_KIND_PIPE && !grl_surge_carries_wave (pipe))
      grl_put_text (w, _ ("%s lacks a length or a bore, so the wave passes it at once."), pipe->id);
    if (!grl_surge_carries_wave (pipe))
      continue;
    double time = 2 * pipe->pipe.length / grl_surge_wave_speed (pipe, &w->network->fluid);
    if (times->len < PIPES_IN_FULL)
      show_wave_speed (w, pipe);
    g_array_append_val (times, time);
    h->friction += grl_solution_get (w->solution, pipe->key, "friction_loss");
  }
  grl_put_text (w, _ ("A wave runs to %s and back in this time:"),
                grl_document_node (w->document, h->line.end)->id);
  if (times->len > 1)
    h->line.travel = grl_put_sum (w, "T = \\sum \\frac{2L}{a}", GRL_QUANTITY_TIME, times) / 2;
  else
    grl_put_worked (w, TERM (TIME, "T", 2 * h->line.travel), "\\frac{2*[L]}{[a]}",
                    TERMS (TERM (LENGTH, "L", h->line.length), TERM (VELOCITY, "a", h->speed)));
  grl_record_result (w, "wave_speed", h->speed);
  grl_record_result (w, "return_time", 2 * h->line.travel);
}

static double
show_slow_stop (const GrlHammer *h, double flow, double joukowsky)
{
  GrlWorksheet *w = h->w;
  double mean = h->line.inertance * w->gravity * flow / h->line.length;
  double rigid = h->line.inertance * flow / h->time;
  const GrlTerm *terms = TERMS (TERM (LENGTH, "L", h->line.length), TERM (VELOCITY, "v", mean),
                                TERM (ACCELERATION, "g", w->gravity), TERM (TIME, "t_c", h->time));

  grl_put_heading (w, _ ("A slow stop"));
  grl_put_text (
      w,
      _ ("The stop takes %s, which is longer than the return time, so the reflected wave relieves it. By Michaud, for a velocity that falls at a steady rate:"),
      SHOWN (w, TIME, h->time));
  if (fabs (mean - h->velocity) > 1e-6 * mean)
    grl_put_text (w, _ ("Here v is the mean over the line’s length, for this flow."));
  grl_put_worked (w, TERM (HEAD, "\\Delta H", 2 * rigid), "\\frac{2*[L]*[v]}{[g]*[t_c]}", terms);
  grl_put_text (w, _ ("A rigid column gives half of that, and suits a stop of many return times:"));
  grl_put_worked (w, TERM (HEAD, "\\Delta H_r", rigid), "\\frac{[L]*[v]}{[g]*[t_c]}", terms);
  grl_record_result (w, "michaud", 2 * rigid);
  grl_record_result (w, "rigid_column", rigid);
  return fmin (2 * rigid, joukowsky);
}

static void
show_rapid_stop (const GrlHammer *h)
{
  GrlWorksheet *w = h->w;

  grl_put_heading (w, _ ("A rapid stop"));
  if (h->time == 0 && h->element->kind == GRL_KIND_PUMP) {
    grl_put_text (
        w,
        _ ("A pump that loses power takes time to run down. By hand the stop is taken as sudden."));
    return;
  }
  if (h->time == 0) {
    grl_put_text (w, _ ("The stop is sudden, so the whole line meets the full surge."));
    return;
  }
  grl_put_text (
      w,
      _ ("The stop takes %s, which is within the return time, so the full surge builds up. It is felt over this length:"),
      SHOWN (w, TIME, h->time));
  double speed = h->line.length / h->line.travel;
  grl_put_worked (w, TERM (LENGTH, "L_s", h->line.length - speed * h->time / 2),
                  "[L] - \\frac{[a]*[t_c]}{2}",
                  TERMS (TERM (LENGTH, "L", h->line.length), TERM (VELOCITY, "a", speed),
                         TERM (TIME, "t_c", h->time)));
}

/* The front slows the water less and less as it climbs the grade line, which integrates to a tanh.
 * Later, half the line moves at any time, and its loss drains the wave's energy as 1/(1 + n h/ΔH).
 */
static void
show_attenuation (const GrlHammer *h, double surge)
{
  GrlWorksheet *w = h->w;
  const GrlTerm *terms = TERMS (TERM (HEAD, "\\Delta H_J", surge), TERM (HEAD, "h_f", h->friction));
  double front = surge * (1 - tanh (h->friction / (2 * surge)));

  grl_put_heading (w, _ ("Attenuation by friction"));
  if (h->friction > 0) {
    grl_put_text (
        w,
        _ ("The steady friction loss is %s. After a sudden stop the wave front shrinks as it travels, and reaches the far end as:"),
        SHOWN (w, HEAD, h->friction));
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
    double time = 2 * n * h->line.travel, swing = surge / (1 + n * h->friction / surge);
    if (h->friction > 0)
      grl_put_row (w, "n", grl_show_number (n, 3).text,
                   TERMS (TERM (TIME, "t", time), TERM (HEAD, "\\Delta H_n", swing)));
    grl_record_iteration (w, NULL, NAMED ({"time", time}, {"amplitude", swing}));
  }
}

/* The wave from the far end meets water that creeps at tanh (h/2ΔH) of the old velocity, falling
 * about evenly to nothing, so a third of its square is still lost. */
static void
show_extremes (GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  double surge = h->surge;
  gboolean rapid = h->rapid;
  double steady = w->state->head[h->node], creep = tanh (h->friction / (2 * surge));
  double packing = rapid ? h->friction * (1 - creep * creep / 3) : 0;
  double first = steady + h->sign * (surge + packing),
         elevation = w->network->nodes[h->node].elevation;
  double rest = steady + h->sign * h->friction, swing = surge / (1 + h->friction / surge);
  double second = rest - h->sign * swing;
  const GrlTerm *terms = TERMS (TERM (HEAD, "H_0", steady), TERM (HEAD, "\\Delta H", surge),
                                TERM (HEAD, "h_f", h->friction), TERM (HEAD, "\\Delta H_1", swing),
                                TERM (HEAD, "h_p", packing));

  char toward = h->sign > 0 ? '+' : '-', back = h->sign > 0 ? '-' : '+';
  g_autofree char *out = packing > 0
                             ? g_strdup_printf ("[H_0] %c [\\Delta H] %c [h_p]", toward, toward)
                             : g_strdup_printf ("[H_0] %c [\\Delta H]", toward);
  g_autofree char *in = g_strdup_printf ("[H_0] %c [h_f] %c [\\Delta H_1]", toward, back);

  grl_put_heading (w, _ ("The head at %s"), grl_node_id (w, h->node));
  if (packing > 0) {
    grl_put_text (
        w,
        _ ("Behind the front the liquid creeps on, and by the return time has added most of the friction loss to the surge. This is line packing."));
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

  gboolean parts =
      fmin (first, rapid ? second : first) - elevation < grl_fluid_vapour_head (&w->network->fluid);
  if (parts)
    grl_put (
        w, GRL_BLOCK_WARNING,
        _ ("That is below vapour pressure. The column would part, and the peak when it rejoins can be higher."));
  h->peak = h->sign > 0 ? first : rapid && !parts ? fmax (second, steady) : NAN;
}

/* The selection, else the document's first event, else the surge study's own choice. */
GrlKey
grl_hammer_element (const GrlWorksheet *w, GrlKey picked)
{
  g_autoptr (GArray) events = grl_events_list (w->document);
  const GrlNode *node = grl_document_node (w->document, picked);

  if (grl_event_is_possible (w->solution, picked) &&
      (node ? grl_event_is_set (&node->event)
            : fabs (grl_solution_flow (w->solution, picked)) > GRL_IDLE_FLOW))
    return picked;
  if (events->len > 0)
    return g_array_index (events, GrlKey, 0);

  GrlKey key = grl_event_choose (w->solution, GRL_NO_KEY);
  if (!grl_document_link (w->document, key) && grl_event_is_possible (w->solution, picked))
    return picked;
  return key;
}

GrlKey
grl_hammer_tank (const GrlWorksheet *w, GrlKey picked)
{
  GrlKey key = grl_hammer_element (w, picked), node;

  if (key == GRL_NO_KEY)
    return GRL_NO_KEY;
  grl_surge_event_line (w->solution, key, &node);

  int device = grl_nearest_device (w, grl_document_index (w->document, node), key);
  GrlKey tank = device < 0 ? GRL_NO_KEY : w->network->nodes[device].key;
  return grl_find_suits (w->solution, GRL_FIND_SWING, tank) ? tank : GRL_NO_KEY;
}

static double
stopping_time (const GrlWorksheet *w, const GrlElement *element)
{
  if (w->request->start)
    return *w->request->start;
  double time = grl_schedule_span (grl_timeline_first_schedule (element));
  return time > 0 ? time : 0;
}

static gboolean
refuse_line (const GrlWorksheet *w, GError **error)
{
  for (guint i = 0; i < w->network->n_links; i++) {
    const GrlLink *link = grl_worksheet_link (w, i);
    if (w->worked[i] && link->kind == GRL_KIND_PIPE && !grl_surge_carries_wave (link))
      return grl_refuse (error,
                         _ ("Water hammer depends on a pipe’s length and bore. Give both for %s."),
                         link->id);
  }
  return grl_refuse (
      error,
      _ ("Water hammer needs a valve, pump, turbine or demand that stops the flow in a pipe."));
}

static void
show_joukowsky (GrlHammer *h)
{
  GrlWorksheet *w = h->w;
  double area = grl_link_area (h->pipe);

  h->velocity = h->flow / area;
  h->joukowsky = h->speed * h->velocity / w->gravity;

  const GrlTerm *terms =
      TERMS (TERM (HEAD, "\\Delta H_J", h->joukowsky), TERM (VELOCITY, "v", h->velocity),
             TERM (VELOCITY, "a", h->speed), TERM (ACCELERATION, "g", w->gravity),
             TERM (DENSITY, "\\rho", w->network->fluid.density), TERM (FLOW, "Q", h->flow),
             TERM (AREA, "A", area));
  grl_put_heading (w, "%s",
                   grl_hammer_is_bare (h) ? _ ("Joukowsky’s surge")
                                          : _ ("Joukowsky’s surge, if there were no protection"));
  grl_put_worked (w, terms[1], "\\frac{[Q]}{[A]}", terms);
  grl_put_worked (w, terms[0], "\\frac{[a]*[v]}{[g]}", terms);
  grl_put_worked (
      w, TERM (PRESSURE, "\\Delta p_J", h->joukowsky * grl_fluid_weight (&w->network->fluid)),
      "[\\rho]*[a]*[v]", terms);
}

/* JSON has all the figures of a full stop on the bare line. People are shown only those that bear
 * on the answer. */
static void
work_bare_line (GrlHammer *h, const GrlPath *path)
{
  GrlWorksheet *w = h->w;
  GPtrArray *blocks = w->working->blocks;
  guint before = blocks->len;

  show_line (h, path);

  guint after_line = blocks->len;
  show_joukowsky (h);

  guint after_joukowsky = blocks->len;
  h->rapid = h->time <= 2 * h->line.travel;
  h->surge = h->joukowsky;
  if (h->rapid)
    show_rapid_stop (h);
  else
    h->surge = show_slow_stop (h, h->flow, h->joukowsky);
  grl_record_result (w, "joukowsky", h->joukowsky);
  grl_record_result (w, "surge", h->surge);

  guint after_stop = blocks->len;
  show_attenuation (h, h->joukowsky);
  if (h->device >= 0 || !h->rapid || w->request->question.find != GRL_FIND_AUTO)
    g_ptr_array_set_size (blocks, after_stop);
  show_extremes (h);
  if (w->question.find == GRL_FIND_SWING)
    g_ptr_array_set_size (blocks, before);
  else if (!grl_hammer_is_bare (h))
    g_ptr_array_set_size (blocks, after_joukowsky);
  if (h->partial) {
    g_ptr_array_set_size (blocks, after_line);
    grl_show_partial_stop (h);
  }
}

gboolean
grl_work_hammer (GrlWorksheet *w, GError **error)
{
  gboolean named = grl_document_link (w->document, w->question.element) ||
                   !grl_document_link (w->document, w->request->subject);
  GrlKey key = grl_hammer_element (w, named ? w->question.element : w->request->subject);
  GrlKey node = GRL_NO_KEY;
  g_auto (GrlHammer) h = {w, grl_document_element (w->document, key)};

  if (h.element)
    h.line = grl_surge_event_line (w->solution, key, &node);
  h.pipe = grl_document_link (w->document, h.line.first_pipe);
  double flow = h.pipe ? grl_solution_flow (w->solution, h.pipe->key) : NAN;
  if (!h.element || !(fabs (flow) > GRL_IDLE_FLOW) || !grl_surge_carries_wave (h.pipe))
    return refuse_line (w, error);
  if (grl_document_link (w->document, w->question.element) && w->question.element != key)
    return grl_refuse_flowless (grl_document_link (w->document, w->question.element)->id, error);
  h.node = grl_document_index (w->document, node);
  if (isnan (w->state->head[h.node]))
    return grl_refuse (
        error, _ ("A peak needs a steady pressure to start from. Add a reservoir or a gauge."));
  h.time = w->working->start = stopping_time (w, h.element);
  if (h.time < 0)
    return grl_refuse (error, _ ("The stopping time cannot be below zero."));
  g_autoptr (GrlPath) path = grl_path_through (w->document, (GrlKey[]){node, h.line.end}, 2, error);
  if (!path)
    return FALSE;

  int leg = grl_path_find_leg (path, h.pipe->key);
  gboolean outward = leg >= 0 ? !path->legs[leg].reversed : h.pipe->from == node;
  h.sign = (flow > 0) == outward ? -1 : 1;
  h.flow = fabs (flow);
  h.speed = grl_surge_wave_speed (h.pipe, &w->network->fluid);
  h.device = w->question.find == GRL_FIND_SWING ? (int) grl_asked (w)
                                                : grl_nearest_device (w, h.node, key);
  grl_hammer_prepare_run (&h);
  grl_show_stop (&h);
  work_bare_line (&h, path);
  return grl_hammer_conclude (&h, error);
}

/* What a finished run has not resolved, or did not wait for. */
#include "core/surge/pass.h"

#include "core/base/quantity-text.h"
#include "core/base/rounding.h"

#include <glib/gi18n-lib.h>

#define WORTH_A_HINT 0.01 /* of the surge */

static void
report_short_run (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  grl_problems_add (
      surge->problems, "short-run", GRL_SEVERITY_WARNING, surge->restless,
      surge->duration <= setup->settings->duration
          ? _ ("The surge run ends at %s while %s is still swinging, so an extreme may be still to come. Lengthen the time to simulate, or clear it.")
          : _ ("The surge run ends at %s while %s is still swinging, so an extreme may be still to come. Give a longer time to simulate."),
      grl_show (&setup->units, GRL_QUANTITY_TIME, surge->duration).text,
      grl_document_node (setup->document, surge->restless)->id)
      ->summary = g_strdup (_ ("Still swinging when the run ends"));
}

static void
report_step_error (GrlSurge *surge, const GrlSurgeSetup *setup, GrlSurgePart part)
{
  double error = surge->parts[part].step_error;
  if (!(error > WORTH_A_HINT) ||
      (part == GRL_SURGE_PIPEWORK && error <= surge->parts[GRL_SURGE_MAINS].step_error))
    return;

  GrlKey pipe = part == GRL_SURGE_MAINS ? GRL_NO_KEY : surge->parts[part].lowest.pipe;
  double pressure = error * surge->largest_move * grl_fluid_weight (&setup->network->fluid);
  /* A parted column is a danger already, and a finer grid would not settle it. */
  gboolean boils = setup->settings->cavitation && surge->cavitates;
  GrlProblem *problem = grl_problems_add (
      surge->problems, "coarse-step",
      error > GRL_DOUBTFUL_ERROR && !boils ? GRL_SEVERITY_WARNING : GRL_SEVERITY_HINT, pipe,
      boils && part == GRL_SURGE_MAINS
          ? _ ("Once the column has parted, the peaks depend on the grid, by about %s at a time step of %s.")
      : part == GRL_SURGE_MAINS
          ? _ ("The surge pressures still depend on the time step, by about %s. Allow for that, or give a step shorter than %s.")
          : _ ("The pressures in the short pipework are not resolved, and may be off by about %s. Allow for that, or give a time step shorter than %s."),
      grl_show (&setup->units, GRL_QUANTITY_PRESSURE_DIFFERENCE, grl_round_to_digits (pressure, 2))
          .text,
      grl_show (&setup->units, GRL_QUANTITY_TIME, surge->time_step).text);
  if (pipe != GRL_NO_KEY)
    problem->summary = g_strdup (_ ("Surge not resolved"));
}

static void
report_spike (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlSurgeExtremes *part)
{
  if (isnan (part->held_pressure))
    return;
  grl_problems_add (
      surge->problems, "spike", GRL_SEVERITY_HINT, part->highest.pipe,
      _ ("The highest pressure in %s, %s, is a spike that is over within about %s, so its height is uncertain. The highest that lasts is %s."),
      grl_document_link (setup->document, part->highest.pipe)->id,
      grl_show (&setup->units, GRL_QUANTITY_PRESSURE, part->highest.pressure).text,
      grl_show (&setup->units, GRL_QUANTITY_TIME, grl_round_to_digits (surge->hold_time, 1)).text,
      grl_show (&setup->units, GRL_QUANTITY_PRESSURE, part->held_pressure).text);
}

static void
report_grid (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  guint adjusted = 0, rigid = 0, worst = 0, first_rigid = 0;
  double largest = 0;

  for (guint i = 0; i < setup->network->n_links; i++) {
    const GrlSurgePipe *pipe = &surge->pipes[i];
    if (setup->travel[i] == 0 || (pipe->pipework && !isnan (surge->pipework_step)))
      continue;
    if (pipe->reaches == 0 && rigid++ == 0)
      first_rigid = i;
    double change = fabs (pipe->wave_speed / pipe->true_wave_speed - 1);
    adjusted += change > 0.01;
    if (change > largest) {
      largest = change;
      worst = i;
    }
  }

  const GrlLink *link = grl_document_link_at (setup->document, worst);
  if (adjusted)
    grl_problems_add (
        surge->problems, "adjusted-wave-speed", GRL_SEVERITY_HINT, link->key,
        g_dngettext (
            GETTEXT_PACKAGE,
            "To fit the time step, the wave speed is adjusted by over 1 %% in %u pipe: in %s, from %s to %s. A shorter step adjusts it less.",
            "To fit the time step, the wave speed is adjusted by over 1 %% in %u pipes: most in %s, from %s to %s. A shorter step adjusts it less.",
            adjusted),
        adjusted, link->id,
        grl_show (&setup->units, GRL_QUANTITY_VELOCITY, surge->pipes[worst].true_wave_speed).text,
        grl_show (&setup->units, GRL_QUANTITY_VELOCITY, surge->pipes[worst].wave_speed).text);
  link = grl_document_link_at (setup->document, first_rigid);
  if (rigid)
    grl_problems_add (
        surge->problems, "short-pipe", GRL_SEVERITY_HINT, link->key,
        g_dngettext (
            GETTEXT_PACKAGE,
            "A wave crosses %u pipe, %s, too quickly for the time step, so it is taken as rigid.",
            "A wave crosses %u pipes, such as %s, too quickly for the time step, so they are taken as rigid.",
            rigid),
        rigid, link->id);
}

void
grl_surge_report_doubts (GrlSurge *surge, const GrlSurgeSetup *setup, gboolean draft)
{
  if (setup->events->len == 0)
    grl_problems_add (surge->problems, "no-event", GRL_SEVERITY_HINT, GRL_NO_KEY,
                      _ ("Nothing happens in this surge run. Trip a pump or close a valve."));
  /* A draft that is cut short is followed by a full run, which has the last word. */
  if (!draft || !surge->cut_short) {
    if (surge->restless != GRL_NO_KEY)
      report_short_run (surge, setup);
    for (GrlSurgePart part = 0; part < GRL_N_SURGE_PARTS; part++)
      report_step_error (surge, setup, part);
  }
  report_spike (surge, setup, &surge->parts[GRL_SURGE_MAINS]);
  report_grid (surge, setup);
}

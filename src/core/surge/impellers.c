#include "core/surge/impellers.h"

#include "core/base/quantity-text.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

/* Of the rated speed. Motors are commonly built to stand this for two minutes. */
#define USUAL_OVERSPEED 1.2
#define LEAST_REVERSE_SPEED 0.005

/* Of the rated flow. The head goes as its square, so less than this moves it by about 1 %. */
#define TELLING_FLOW 0.1

static const struct {
  const GrlSuterFit *fit;
  const char *pump; /* Translators: as in “is taken to behave like a typical radial pump”. */
} impellers[] = {
    [GRL_IMPELLER_RADIAL] = {&grl_suter_radial, N_ ("a typical radial pump")},
    [GRL_IMPELLER_MIXED] = {&grl_suter_mixed, N_ ("a typical mixed-flow pump")},
    [GRL_IMPELLER_AXIAL] = {&grl_suter_axial, N_ ("a typical axial pump")},
};

static double
rpm_of (const GrlLink *link)
{
  return isnan (link->pump.rpm) ? GRL_ASSUMED_RPM : link->pump.rpm;
}

static double
specific_speed (const GrlLink *link, const GrlQuadrants *pump)
{
  GrlPoint rated = pump->has_curve ? (GrlPoint){pump->rated_flow, pump->rated_head} : pump->duty;
  return rpm_of (link) * sqrt (rated.x) / pow (rated.y, 0.75);
}

static GrlImpeller
impeller_of (const GrlLink *link, const GrlQuadrants *pump)
{
  double speed = specific_speed (link, pump);

  return link->pump.impeller != GRL_IMPELLER_AUTOMATIC ? link->pump.impeller
         : speed > GRL_AXIAL_ABOVE                     ? GRL_IMPELLER_AXIAL
         : speed > GRL_MIXED_FLOW_ABOVE                ? GRL_IMPELLER_MIXED
                                                       : GRL_IMPELLER_RADIAL;
}

GrlSuter
grl_surge_choose_characteristic (const GrlLink *link, const GrlQuadrants *pump)
{
  return (GrlSuter){impellers[impeller_of (link, pump)].fit, link->pump.suter_head,
                    link->pump.suter_torque};
}

static void
report_impeller (GPtrArray *problems, const GrlLink *link, const GrlRotor *rotor,
                 const GrlUnits *units)
{
  grl_problems_add (
      problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
      rotor->reverse_flow > TELLING_FLOW / 2
          ? _ ("The flow reverses through %s, which is taken to behave like %s, from its specific speed of %s (rpm, m³/s, m) at %s. Choose its impeller, or load the maker’s four-quadrant table.")
          : _ ("Where its own curves say nothing, %s is taken to behave like %s, from its specific speed of %s (rpm, m³/s, m) at %s. Choose its impeller, or load the maker’s four-quadrant table."),
      link->id, _ (impellers[impeller_of (link, &rotor->pump)].pump),
      grl_show_number (specific_speed (link, &rotor->pump), 3).text,
      grl_show (units, GRL_QUANTITY_RPM, rpm_of (link)).text);
}

static void
report_gain (GPtrArray *problems, const GrlLink *link, const GrlQuadrants *pump,
             const GrlUnits *units)
{
  double efficiency = pump->law.weight * pump->rated_flow * pump->rated_head / pump->rated_power;
  int gain = grl_suter_find_gain (pump->suter.head, pump->suter.torque, efficiency, efficiency);

  if (gain >= 0)
    grl_problems_add (
        problems, "implausible-value", GRL_SEVERITY_WARNING, link->key,
        _ ("At a rated efficiency of %2$s, the four-quadrant table of %1$s gives out more power than it takes in near %3$s, so its torque is limited there. Check the table and the efficiency."),
        link->id, grl_show (units, GRL_QUANTITY_RATIO, efficiency).text,
        grl_show (units, GRL_QUANTITY_ANGLE,
                  round (grl_points_at (pump->suter.head, (guint) gain)->x))
            .text);
}

/* For a pump that has left its own curves. */
static void
report_characteristic (GPtrArray *problems, const GrlLink *link, const GrlRotor *rotor,
                       const GrlUnits *units)
{
  const GrlQuadrants *pump = &rotor->pump;

  if (!pump->suter.head && link->pump.impeller == GRL_IMPELLER_AUTOMATIC)
    report_impeller (problems, link, rotor, units);
  if (pump->suter.head && rotor->energy > 0)
    report_gain (problems, link, pump, units);
  if (pump->guessed_rating && (pump->suter.head || rotor->reverse_flow > TELLING_FLOW))
    grl_problems_add (
        problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("The four-quadrant characteristic of %s is scaled to a flow of %s. Give its rated flow, or its efficiency curve."),
        link->id, grl_show (units, GRL_QUANTITY_FLOW, pump->rated_flow).text);
}

static void
report_overspeed (GPtrArray *problems, const GrlLink *link, double ratio, const GrlUnits *units)
{
  GrlText share = grl_show (units, GRL_QUANTITY_RATIO, round (100 * ratio) / 100);
  g_autofree char *speed =
      isnan (link->pump.rpm)
          ? g_strdup_printf (_ ("%s of its rated speed"), share.text)
          : g_strdup_printf (_ ("%s, or %s of its rated speed"),
                             grl_show (units, GRL_QUANTITY_RPM, ratio * link->pump.rpm).text,
                             share.text);

  grl_problems_add (
      problems, "reverse-speed", GRL_SEVERITY_WARNING, link->key,
      _ ("%s runs backwards at up to %s. A typical motor is built to stand %s. Ask the maker, or stop the reverse flow with a valve."),
      link->id, speed, grl_show (units, GRL_QUANTITY_RATIO, USUAL_OVERSPEED).text)
      ->summary = g_strdup (_ ("Runs away backwards"));
}

void
grl_surge_check_impellers (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  for (guint i = 0; i < grid->n_links; i++) {
    const GrlLink *link = grl_document_link_at (setup->document, i);
    const GrlTie *tie = grid->links[i].tie >= 0 ? GRL_TIE (grid, grid->links[i].tie) : NULL;
    if (!tie || !tie->rotor || tie->hold == GRL_HOLD_FLOW)
      continue;

    const GrlRotor *rotor = tie->rotor;
    surge->pipes[i].reverse_speed = rotor->reverse_speed;
    if (rotor->strayed > TELLING_FLOW)
      report_characteristic (surge->problems, link, rotor, &setup->units);
    if (rotor->reverse_speed > USUAL_OVERSPEED)
      report_overspeed (surge->problems, link, rotor->reverse_speed, &setup->units);
  }
}

void
grl_surge_read_reverse_speeds (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    double ratio = surge->pipes[i].reverse_speed;
    if (!(ratio > LEAST_REVERSE_SPEED))
      continue;

    GrlSurgeReading *reading = grl_surge_readings_add (
        readings, "reverse-speed", _ ("Reverse speed"), link->key, GRL_QUANTITY_RATIO, ratio);
    reading->severity = ratio > USUAL_OVERSPEED ? GRL_SEVERITY_WARNING : GRL_SEVERITY_HINT;
    if (!isnan (link->pump.rpm))
      reading->note = g_strdup (grl_show (units, GRL_QUANTITY_RPM, ratio * link->pump.rpm).text);
  }
}

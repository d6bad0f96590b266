#include "core/model/assumed.h"
#include "core/model/field-table.h"
#include "core/physics/curve-equation.h"
#include "core/physics/suter.h"

/* A set flow or power takes the place of the head curve, and of all that was assumed with it. */
static void
set_duty (GrlLink *link, double *member, double value)
{
  if (grl_pump_has_curve (&link->pump) && !isnan (value))
    grl_pump_drop_assumed (link);
  *member = value;
}

static void
set_flow (gpointer link, double flow)
{
  set_duty (link, &((GrlLink *) link)->pump.flow, flow);
}

static void
set_power (gpointer link, double power)
{
  set_duty (link, &((GrlLink *) link)->pump.power, power);
}

/* The liquid only scales an equation in a unit of pressure, so any will do to check it. */
static gboolean
check_equation (const char *text, GrlCurveRole role, GError **error)
{
  g_autoptr (GrlCurve) curve = grl_equation_to_curve (text, role, 1000 * GRL_GRAVITY, error);

  return curve != NULL;
}

static gboolean
admit_head (gpointer record, const char *text, GError **error)
{
  if (!check_equation (text, GRL_CURVE_HEAD, error))
    return FALSE;
  if (((GrlRecord *) record)->kind == GRL_KIND_PUMP)
    grl_pump_drop_assumed (record);
  return TRUE;
}

static gboolean
admit_efficiency (gpointer record, const char *text, GError **error)
{
  return check_equation (text, GRL_CURVE_EFFICIENCY, error);
}

static const GrlChoice fits[] = {
    {"smooth", N_ ("Smooth")},
    {"quadratic", N_ ("Quadratic")},
    {"linear", N_ ("Straight lines")},
    {"power", N_ ("Power law")},
    {},
};

const GrlField grl_pump_fields[] = {
    {NUMBER (OF (PUMP), "speed", N_ ("Speed"), GrlLink, pump.speed, RATIO),
     .flags = NOT_NEGATIVE | SLIDER, .fallback = 1, .slider_min = 0.3, .slider_max = 1.2,
     .hint = N_ ("A share of the rated speed, or a speed such as 1750 rpm"),
     .ratio_of = GRL_QUANTITY_RPM, .whole = "rpm"},
    {NUMBER (OF (PUMP), "trim", N_ ("Impeller trim"), GrlLink, pump.trim, RATIO),
     .flags = POSITIVE | SLIDER, .fallback = 1, .slider_min = 0.7, .slider_max = 1,
     .hint = N_ ("Cut down in the same casing: a share, or as in 230 mm / 250 mm"),
     .ratio_of = GRL_QUANTITY_DIAMETER},
    {NUMBER (OF (PUMP), "rpm", N_ ("Rated speed"), GrlLink, pump.rpm, RPM),
     .flags = OPTIONAL | POSITIVE, .typical = 2900},
    {POINTS (OF (PUMP), "curve", N_ ("Head curve"), GrlLink, pump.curve, FLOW, HEAD),
     .flags = RISING, .section = GRL_SECTION_CURVES, .one_of = GRL_ONE_OF_DUTY},
    {ROW (OF (PUMP), "equation", N_ ("Head equation"), TEXT, GrlLink, pump.equation),
     .section = GRL_SECTION_CURVES, .one_of = GRL_ONE_OF_DUTY, .admit = admit_head},
    {NUMBER (OF (PUMP), "flow", N_ ("Set flow"), GrlLink, pump.flow, FLOW),
     .flags = OPTIONAL | NOT_NEGATIVE | SLIDER, .typical = 0.025, .one_of = GRL_ONE_OF_DUTY,
     .set = set_flow},
    {NUMBER (OF (PUMP), "power", N_ ("Set power"), GrlLink, pump.power, POWER),
     .flags = OPTIONAL | POSITIVE | SLIDER, .typical = 7500, .one_of = GRL_ONE_OF_DUTY,
     .hint = N_ ("Given to the water"), .set = set_power},
    {NUMBER (OF (PUMP), "efficiency", N_ ("Efficiency"), GrlLink, pump.efficiency, RATIO),
     .flags = OPTIONAL | POSITIVE, .max = 1, .typical = 0.75, .section = GRL_SECTION_CURVES,
     .one_of = GRL_ONE_OF_EFFICIENCY},
    {POINTS (OF (PUMP), "efficiency_curve", N_ ("Efficiency curve"), GrlLink, pump.efficiency_curve,
             FLOW, RATIO),
     .flags = RISING, .max = 1, .section = GRL_SECTION_CURVES, .one_of = GRL_ONE_OF_EFFICIENCY,
     .file_name = "efficiency"},
    {ROW (OF (PUMP), "efficiency_equation", N_ ("Efficiency equation"), TEXT, GrlLink,
          pump.efficiency_equation),
     .section = GRL_SECTION_CURVES, .one_of = GRL_ONE_OF_EFFICIENCY, .admit = admit_efficiency},
    {NUMBER (OF (PUMP), "npsh", N_ ("NPSH required"), GrlLink, pump.fixed_npsh, HEAD),
     .flags = OPTIONAL | NOT_NEGATIVE, .typical = 3, .section = GRL_SECTION_CURVES,
     .one_of = GRL_ONE_OF_NPSH, .hint = N_ ("One figure for every flow, at the rated speed")},
    {POINTS (OF (PUMP), "npsh_curve", N_ ("NPSH required"), GrlLink, pump.npsh, FLOW, HEAD),
     .flags = RISING | NOT_NEGATIVE, .section = GRL_SECTION_CURVES, .one_of = GRL_ONE_OF_NPSH,
     .file_name = "npsh"},
    {ROW (OF (PUMP), "fit", N_ ("Fit"), CHOICE, GrlLink, pump.fit), .section = GRL_SECTION_CURVES,
     .choices = fits},
    {NUMBER (OF (PUMP), "size", N_ ("Similar pump’s size"), GrlLink, pump.size, RATIO),
     .flags = POSITIVE, .fallback = 1, .section = GRL_SECTION_CURVES,
     .hint = N_ ("Of the same shape as the pump that was tested: a share, or as in 30 cm / 25 cm"),
     .ratio_of = GRL_QUANTITY_DIAMETER},
    {ROW (OF (PUMP), "viscous_correction", N_ ("Correct for viscosity"), FLAG, GrlLink,
          pump.viscous_correction),
     .section = GRL_SECTION_CURVES,
     .hint = N_ ("For curves that were measured on water, by the Hydraulic Institute’s method")},
    {ROW (OF (PUMP), "check_valve", N_ ("Check valve"), FLAG, GrlLink, pump.check_valve),
     .fallback = TRUE, .section = GRL_SECTION_MORE},
    {NUMBER (OF (PUMP), "motor_efficiency", N_ ("Motor efficiency"), GrlLink, pump.motor_efficiency,
             RATIO),
     .flags = POSITIVE, .fallback = 1, .max = 1, .section = GRL_SECTION_ENERGY},
    {NUMBER (OF (PUMP), "power_factor", N_ ("Power factor"), GrlLink, pump.power_factor, NUMBER),
     .flags = POSITIVE, .fallback = 1, .max = 1, .section = GRL_SECTION_ENERGY},
    {NUMBER (OF (PUMP), "tariff", N_ ("Tariff"), GrlLink, pump.tariff, TARIFF),
     .flags = OPTIONAL | NOT_NEGATIVE, .section = GRL_SECTION_ENERGY,
     .hint = N_ ("In place of the document’s")},
    {ROW (OF (PUMP), "candidates", N_ ("Candidate pumps"), LIST, GrlLink, pump.candidates),
     .flags = HIDDEN, .item_kind = GRL_KIND_CANDIDATE},

    {ROW (OF (CANDIDATE), "name", N_ ("Name"), TEXT, GrlCandidate, name)},
    {POINTS (OF (CANDIDATE), "curve", N_ ("Head curve"), GrlCandidate, curve, FLOW, HEAD),
     .flags = RISING, .one_of = GRL_ONE_OF_DUTY},
    {ROW (OF (CANDIDATE), "equation", N_ ("Head equation"), TEXT, GrlCandidate, equation),
     .one_of = GRL_ONE_OF_DUTY, .admit = admit_head},
    {POINTS (OF (CANDIDATE), "efficiency_curve", N_ ("Efficiency curve"), GrlCandidate,
             efficiency_curve, FLOW, RATIO),
     .flags = RISING, .max = 1, .one_of = GRL_ONE_OF_EFFICIENCY, .file_name = "efficiency"},
    {ROW (OF (CANDIDATE), "efficiency_equation", N_ ("Efficiency equation"), TEXT, GrlCandidate,
          efficiency_equation),
     .one_of = GRL_ONE_OF_EFFICIENCY, .admit = admit_efficiency},
    {POINTS (OF (CANDIDATE), "npsh_curve", N_ ("NPSH required"), GrlCandidate, npsh, FLOW, HEAD),
     .flags = RISING | NOT_NEGATIVE, .file_name = "npsh"},
    {ROW (OF (CANDIDATE), "fit", N_ ("Fit"), CHOICE, GrlCandidate, fit), .choices = fits},
    {NUMBER (OF (CANDIDATE), "rpm", N_ ("Rated speed"), GrlCandidate, rpm, RPM),
     .flags = OPTIONAL | POSITIVE},

    {NUMBER (OF (SETTINGS), "economics.tariff", N_ ("Tariff"), GrlSettings, economics.tariff,
             TARIFF),
     .flags = NOT_NEGATIVE, .fallback = 0.15, .section = GRL_SECTION_ENERGY},
    {NUMBER (OF (SETTINGS), "economics.hours", N_ ("Running time each year"), GrlSettings,
             economics.hours, HOURS),
     .fallback = 4000, .max = 8784, .section = GRL_SECTION_ENERGY},
    {NUMBER (OF (SETTINGS), "economics.interest", N_ ("Interest rate"), GrlSettings,
             economics.interest, RATIO),
     .fallback = 0.05, .max = 1, .section = GRL_SECTION_ENERGY},
    {NUMBER (OF (SETTINGS), "economics.years", N_ ("Life"), GrlSettings, economics.years, YEARS),
     .flags = POSITIVE, .fallback = 20, .section = GRL_SECTION_ENERGY},
    {NUMBER (OF (SETTINGS), "economics.frequency", N_ ("Mains frequency"), GrlSettings,
             economics.frequency, FREQUENCY),
     .flags = POSITIVE, .fallback = 50, .section = GRL_SECTION_ENERGY},
    {},
};

gboolean
grl_pump_check (gconstpointer element, GError **error)
{
  const GrlPump *pump = &((const GrlLink *) element)->pump;
  const GArray *curve = pump->curve;
  double highest = 0, angle;

  for (guint i = 0; i < grl_points_length (curve); i++)
    highest = fmax (highest, grl_points_at (curve, i)->y);
  if (grl_points_length (curve) > 0 && highest <= 0)
    return grl_refuse (error, _ ("The curve needs a head above zero"));
  if (grl_points_length (curve) == 1 && grl_points_at (curve, 0)->x <= 0)
    return grl_refuse (error, _ ("A curve of one point needs a flow above zero"));
  if ((pump->suter_head || pump->suter_torque) &&
      !grl_suter_check (pump->suter_head, pump->suter_torque, &angle, error))
    return FALSE;
  return grl_record_check_one_given (element, GRL_ONE_OF_DUTY, error);
}

gboolean
grl_candidate_check (gconstpointer candidate, GError **error)
{
  return grl_record_check_one_given (candidate, GRL_ONE_OF_DUTY, error);
}

/* A small end-suction pump: best efficiency at 25 L/s and 30 m. */
void
grl_pump_fill_typical (gpointer link)
{
  static const GrlPoint head[] = {{0, 40}, {0.025, 30}, {0.04, 14.4}};
  static const GrlPoint efficiency[] = {{0.005, 0.27}, {0.025, 0.75}, {0.04, 0.48}};
  static const GrlPoint npsh[] = {{0.005, 1.5}, {0.025, 2.5}, {0.04, 4.5}};
  GrlPump *pump = &((GrlLink *) link)->pump;

  grl_points_set (&pump->curve, head, G_N_ELEMENTS (head));
  grl_points_set (&pump->efficiency_curve, efficiency, G_N_ELEMENTS (efficiency));
  grl_points_set (&pump->npsh, npsh, G_N_ELEMENTS (npsh));
  pump->fit = GRL_FIT_QUADRATIC;
  grl_pump_assume_curves (link);
}

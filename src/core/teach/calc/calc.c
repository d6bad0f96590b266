#include "core/base/error.h"
#include "core/base/quantity-text.h"
#include "core/physics/fluid.h"
#include "core/teach/calc/calculators.h"
#include "core/teach/calc/expression.h"
#include "core/teach/equations/tex.h"

const GrlCalcTopic *
grl_calc_topics (void)
{
  static const GrlCalcTopic topics[] = {
      {N_ ("Fluids and statics"), grl_calcs_fluids},
      {N_ ("Flow in pipes"), grl_calcs_pipes},
      {N_ ("Pumps"), grl_calcs_pumps},
      {N_ ("Water hammer"), grl_calcs_hammer},
      {N_ ("Choosing and laying a pipe"), grl_calcs_laying},
      {N_ ("Open channels"), grl_calcs_channels},
      {NULL},
  };
  return topics;
}

const GrlCalc *
grl_calc_find (const char *name)
{
  for (const GrlCalcTopic *topic = grl_calc_topics (); topic->title; topic++)
    for (const GrlCalc *calc = topic->calcs; calc->name; calc++)
      if (g_str_equal (calc->name, name))
        return calc;
  return NULL;
}

int
grl_calc_count_fields (const GrlCalc *calc)
{
  int count = 0;
  while (calc->fields[count].name)
    count++;
  return count;
}

int
grl_calc_find_field (const GrlCalc *calc, const char *name)
{
  for (int i = 0; calc->fields[i].name; i++)
    if (*calc->fields[i].name == *name && g_str_equal (calc->fields[i].name, name))
      return i;
  return GRL_CALC_NONE;
}

GrlUnits
grl_calc_field_units (const GrlCalcField *field, const GrlUnits *units)
{
  GrlUnits own = *units;
  const char *spelling = grl_units_are_us (units) ? field->us_unit : field->unit;
  const GrlUnit *unit = spelling ? grl_unit_find (field->quantity, spelling) : NULL;
  if (unit)
    own.unit[field->quantity] = unit;
  return own;
}

GrlCalcValues
grl_calc_blank (const GrlCalc *calc)
{
  GrlCalcValues values = {calc, 0, {0}, GRL_CALC_NONE, GRL_CALC_NONE, GRL_CALC_NONE};
  for (int i = 0; i < GRL_CALC_MAX_FIELDS; i++)
    values.value[i] = NAN;
  return values;
}

GrlCalcValues
grl_calc_example (const GrlCalc *calc, int shape)
{
  GrlCalcValues values = grl_calc_blank (calc);
  values.shape = shape;
  for (int i = 0; calc->fields[i].name; i++) {
    const GrlCalcField *field = &calc->fields[i];
    if (grl_calc_is_input (field))
      values.value[i] = field->role == GRL_CALC_WATER ? grl_calc_default (field) : field->example;
  }
  return values;
}

double
grl_calc_get (const GrlCalcValues *values, const char *name)
{
  int field = grl_calc_find_field (values->calc, name);
  return field != GRL_CALC_NONE && grl_calc_applies (values, field) ? values->value[field] : NAN;
}

double
grl_calc_default (const GrlCalcField *field)
{
  if (field->role != GRL_CALC_WATER)
    return field->role == GRL_CALC_DEFAULTED ? field->example : NAN;
  GrlFluid water = grl_fluid_water (20);
  return field->quantity == GRL_QUANTITY_DENSITY ? water.density : water.viscosity;
}

int
grl_calc_pick_shape (const GrlCalcValues *values)
{
  return values->shape;
}

int
grl_calc_sought (const GrlCalcValues *values)
{
  return values->unknown != GRL_CALC_NONE
             ? values->unknown
             : grl_calc_find_field (values->calc, values->calc->answer);
}

gboolean
grl_calc_applies (const GrlCalcValues *values, int field)
{
  guint shapes = values->calc->fields[field].shapes;
  return shapes == 0 || (shapes & 1u << values->shape);
}

gboolean
grl_calc_is_stood_for (const GrlCalcValues *values, int field)
{
  const GrlCalcField *fields = values->calc->fields;
  return values->stand_in != GRL_CALC_NONE &&
         g_str_equal (fields[values->stand_in].stands_for, fields[field].name);
}

const char *
grl_calc_formula (const GrlCalcValues *values, int field)
{
  const GrlCalcField *fields = values->calc->fields;
  if (grl_calc_is_stood_for (values, field))
    return fields[values->stand_in].inverse;
  if (field == values->stand_in || !grl_calc_applies (values, field))
    return NULL;
  return fields[field].formula[fields[field].pick ? fields[field].pick (values) : 0];
}

/* The fields that one is made from directly, in any of its cases. */
static guint32
sources_of (const GrlCalcValues *values, int index)
{
  const GrlCalcField *field = &values->calc->fields[index];
  guint32 sources = field->uses ? grl_expression_fields (field->uses, values->calc) : 0;

  if (grl_calc_is_stood_for (values, index))
    return grl_expression_fields (grl_calc_formula (values, index), values->calc);
  if (index == values->stand_in)
    return 0;
  for (int i = 0; i < (int) G_N_ELEMENTS (field->formula); i++)
    if (field->formula[i] && (field->pick != grl_calc_pick_shape || i == values->shape))
      sources |= grl_expression_fields (field->formula[i], values->calc);
  return sources & ~(1u << index);
}

gboolean
grl_calc_depends (const GrlCalcValues *values, int output, int input)
{
  if (!grl_calc_applies (values, output) || !grl_calc_applies (values, input))
    return FALSE;

  guint32 sources = sources_of (values, output);
  for (int i = 0; sources >> i; i++)
    if ((sources & 1u << i) && (i == input || grl_calc_depends (values, i, input)))
      return TRUE;
  return FALSE;
}

static gboolean
check_range (const GrlCalcField *field, double value, const GrlUnits *units, GError **error)
{
  gboolean low = field->from_min ? value < field->min : value <= field->min;
  if (!low && !(field->max != 0 && value > field->max))
    return TRUE;
  if (!error)
    return FALSE;

  GrlUnits own = grl_calc_field_units (field, units);
  own.digits = 6;
  g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT,
               /* Translators: a field's label, its name on the command line, and a quantity. */
               !low              ? _ ("%s (%s) must be at most %s.")
               : field->from_min ? _ ("%s (%s) must be at least %s.")
                                 : _ ("%s (%s) must be above %s."),
               _ (field->label), field->name,
               grl_show (&own, field->quantity, low ? field->min : field->max).text);
  return FALSE;
}

static gboolean
check_inputs (const GrlCalcValues *values, const GrlUnits *units, GError **error)
{
  const GrlCalc *calc = values->calc;
  for (int i = 0; calc->fields[i].name; i++) {
    gboolean given = grl_calc_is_input (&calc->fields[i]) && !grl_calc_is_stood_for (values, i);
    if ((given || i == values->stand_in) &&
        !check_range (&calc->fields[i], values->value[i], units, error))
      return FALSE;
  }
  for (const GrlCalcRule *rule = calc->refusals; rule && rule->when; rule++)
    if (grl_expression_evaluate (rule->when, values) != 0) {
      g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT, _ (rule->message));
      return FALSE;
    }

  const char *obstacle = calc->find_obstacle ? calc->find_obstacle (values) : NULL;
  if (obstacle)
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION, obstacle);
  return !obstacle;
}

static double
work_out (const GrlCalcValues *values, int index)
{
  const GrlCalcField *field = &values->calc->fields[index];
  if (field->compute)
    return field->compute (values);
  const char *formula = grl_calc_formula (values, index);
  return formula ? grl_expression_evaluate (formula, values) * (field->factor ? field->factor : 1)
                 : NAN;
}

gboolean
grl_calc_evaluate (GrlCalcValues *values, int last, const GrlUnits *units, GError **error)
{
  const GrlCalcField *fields = values->calc->fields;
  for (int i = 0; fields[i].name; i++)
    if (grl_calc_is_stood_for (values, i))
      values->value[i] = work_out (values, i);
    else if (!grl_calc_applies (values, i) ||
             (!grl_calc_is_input (&fields[i]) && i != values->stand_in))
      values->value[i] = NAN;
  if (!check_inputs (values, units, error))
    return FALSE;

  for (int i = 0; i <= last && fields[i].name; i++)
    if (!grl_calc_is_input (&fields[i]) && i != values->stand_in && grl_calc_applies (values, i))
      values->value[i] = work_out (values, i);
  return TRUE;
}

GrlChannel
grl_channel_from_values (const GrlCalcValues *values)
{
  GrlChannelShape shape = values->shape;
  double width = grl_calc_get (values, shape == GRL_CHANNEL_CIRCLE ? "diameter" : "width");
  gboolean sloping = shape == GRL_CHANNEL_TRAPEZOID || shape == GRL_CHANNEL_TRIANGLE;
  return (GrlChannel){shape,
                      shape == GRL_CHANNEL_TRIANGLE ? 0 : width,
                      sloping ? grl_calc_get (values, "side_slope") : 0,
                      grl_calc_get (values, "flow"),
                      grl_calc_get (values, "slope"),
                      grl_calc_get (values, "manning")};
}

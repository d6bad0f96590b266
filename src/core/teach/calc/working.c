/* A calculation's equations, with the numbers in them. */
#include "core/physics/fluid.h"
#include "core/teach/calc/expression.h"
#include "core/teach/calc/solve.h"
#include "core/teach/equations/tex.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static char *
write_line (const GrlCalcValues *values, int index, const GrlTerm *terms, const GrlUnits *working,
            const GrlUnits *units)
{
  const GrlCalcField *field = &values->calc->fields[index];
  const char *formula = grl_calc_formula (values, index);
  GrlUnits shown = grl_calc_field_units (field, units);

  if (!formula) {
    GrlTex value = grl_tex_quantity (&shown, field->quantity, values->value[index]);
    return field->equation ? g_strdup_printf ("%s \\quad \\Rightarrow %s = %s", field->equation,
                                              field->symbol, value.text)
                           : g_strdup_printf ("%s = %s", field->symbol, value.text);
  }

  /* A formula with a factor comes out in the unit shown. */
  GrlUnits arithmetic = field->factor ? grl_calc_field_units (field, working) : *working;
  g_autofree char *pattern = grl_expression_to_pattern (formula, values->calc);
  return grl_tex_worked (terms[index], pattern, terms, &arithmetic,
                         field->role == GRL_CALC_STEP ? working : &shown);
}

char *
grl_calc_legend (const GrlCalcValues *values)
{
  const GrlCalcField *fields = values->calc->fields;
  GString *tex = g_string_new (NULL);

  for (int i = 0; fields[i].name; i++)
    if (fields[i].label && !fields[i].words && !isnan (values->value[i]))
      g_string_append_printf (tex, "%s%s\\;\\;%s", tex->len ? " \\qquad " : "", fields[i].symbol,
                              grl_tex_text (_ (fields[i].label)).text);
  return g_string_free (tex, FALSE);
}

GStrv
grl_calc_working (const GrlCalcValues *values, const GrlUnits *units)
{
  const GrlCalcField *fields = values->calc->fields;
  int count = grl_calc_count_fields (values->calc);
  GrlTerm terms[GRL_CALC_MAX_FIELDS + 2] = {{NULL}};

  for (int i = 0; i < count; i++)
    terms[i] = (GrlTerm){fields[i].symbol, fields[i].quantity, values->value[i]};
  terms[count] = (GrlTerm){"g", GRL_QUANTITY_ACCELERATION, GRL_GRAVITY};

  GrlUnits basis = values->calc->metric ? grl_units_preset (GRL_UNITS_SI) : *units;
  basis.digits = units->digits;
  GrlUnits working = grl_tex_working_units (&basis);

  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();
  for (int i = 0; i < count; i++) {
    gboolean found = grl_calc_is_input (&fields[i])
                         ? i == values->unknown || grl_calc_is_stood_for (values, i)
                         : i != values->stand_in && !fields[i].words;
    if (found && !isnan (values->value[i])) {
      g_autofree char *line = write_line (values, i, terms, &working, units);
      g_strv_builder_add (lines, line);
    }
  }
  return g_strv_builder_end (lines);
}

/* A calculation from the words of a command line. */
#include "core/base/error.h"
#include "core/base/quantity-text.h"
#include "core/teach/calc/solve.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static void
append_name (GString *list, const char *name)
{
  g_string_append_printf (list, "%s%s", list->len ? ", " : "", name);
}

static gboolean
read_shape (GrlCalcValues *values, const char *const *words, GError **error)
{
  const GrlChoice *shapes = values->calc->shapes;
  g_autoptr (GString) names = g_string_new (NULL);

  for (int i = 0; shapes[i].name; i++) {
    g_autofree char *word = g_strconcat ("shape=", shapes[i].name, NULL);
    values->shape = i;
    if (g_strv_contains (words, word))
      return TRUE;
    append_name (names, shapes[i].name);
  }
  return grl_refuse (error, _ ("Give shape= as one of: %s."), names->str);
}

static gboolean
refuse_name (const GrlCalcValues *values, const char *name, GError **error)
{
  const GrlCalcField *fields = values->calc->fields;
  g_autoptr (GString) names = g_string_new (NULL);

  for (int i = 0; fields[i].name; i++)
    if (fields[i].role != GRL_CALC_STEP && !fields[i].words && grl_calc_applies (values, i))
      append_name (names, fields[i].name);
  return grl_refuse (error, _ ("“%s” cannot be given here. The fields are: %s."), name, names->str);
}

static gboolean
read_word (GrlCalcValues *values, const char *word, GError **error)
{
  const char *equals = strchr (word, '=');
  if (!equals)
    return grl_refuse (error, _ ("“%s” should be written as field=quantity."), word);

  g_autofree char *name = g_strndup (word, equals - word);
  if (values->calc->shapes && g_str_equal (name, "shape"))
    return g_str_equal (equals + 1, values->calc->shapes[values->shape].name) ||
           grl_refuse (error, _ ("“%s” is given twice."), name);

  int index = grl_calc_find_field (values->calc, name);
  const GrlCalcField *field = index == GRL_CALC_NONE ? NULL : &values->calc->fields[index];
  if (!field || field->role == GRL_CALC_STEP || field->words || !grl_calc_applies (values, index))
    return refuse_name (values, name, error);
  if (!isnan (values->value[index]) || index == values->unknown)
    return grl_refuse (error, _ ("“%s” is given twice."), name);

  if (g_str_equal (equals + 1, "?")) {
    if (!grl_calc_is_input (field))
      return TRUE;
    if (values->unknown != GRL_CALC_NONE)
      return grl_refuse (error, _ ("Only one input can be unknown."));
    values->unknown = index;
    return TRUE;
  }
  if (grl_quantity_parse (field->quantity, equals + 1, NULL, &values->value[index], error))
    return TRUE;
  g_prefix_error (error, "%s: ", name);
  return FALSE;
}

static gboolean
settle_target (GrlCalcValues *values, GError **error)
{
  const GrlCalcField *fields = values->calc->fields;
  for (int i = 0; fields[i].name; i++) {
    if (grl_calc_is_input (&fields[i]) || isnan (values->value[i]))
      continue;
    int input = fields[i].stands_for ? grl_calc_find_field (values->calc, fields[i].stands_for)
                                     : GRL_CALC_NONE;
    if (input != GRL_CALC_NONE && isnan (values->value[input]) && input != values->unknown)
      values->stand_in = i;
    else if (values->target == GRL_CALC_NONE)
      values->target = i;
    else
      return grl_refuse (error,
                         _ ("Both %s and %s are outputs. Give only one, in place of one input."),
                         fields[values->target].name, fields[i].name);
  }
  return TRUE;
}

/* Counts the absent inputs of those roles that bear on the target, and makes one the unknown. */
static int
try_roles (GrlCalcValues *values, GrlCalcRole first, GrlCalcRole last, GString *names)
{
  const GrlCalcField *fields = values->calc->fields;
  int count = 0;
  for (int i = 0; fields[i].name; i++)
    if (fields[i].role >= first && fields[i].role <= last && isnan (values->value[i]) &&
        !grl_calc_is_stood_for (values, i) && grl_calc_depends (values, values->target, i)) {
      append_name (names, fields[i].name);
      values->unknown = i;
      count++;
    }
  return count;
}

/* The unknown is the input that has no value at all, or else one that would take its default. */
static gboolean
settle_unknown (GrlCalcValues *values, GError **error)
{
  const char *target = values->calc->fields[values->target].name;
  g_autoptr (GString) names = g_string_new (NULL);

  int absent = try_roles (values, GRL_CALC_REQUIRED, GRL_CALC_OPTIONAL, names);
  if (absent > 1)
    return grl_refuse (error, _ ("Only one input can be found from %s. Give all but one of: %s."),
                       target, names->str);
  if (absent == 1 || try_roles (values, GRL_CALC_WATER, GRL_CALC_WATER, names) == 1 ||
      try_roles (values, GRL_CALC_DEFAULTED, GRL_CALC_DEFAULTED, names) == 1)
    return TRUE;
  if (names->len)
    return grl_refuse (error,
                       _ ("Say which input to find from %s, by writing =? after one of: %s."),
                       target, names->str);
  return grl_refuse (
      error, _ ("Every input that %s depends on is given. Leave out the one to find."), target);
}

gboolean
grl_calc_read (GrlCalcValues *values, const char *const *words, GError **error)
{
  const GrlCalcField *fields = values->calc->fields;
  if (values->calc->shapes && !read_shape (values, words, error))
    return FALSE;
  for (; *words; words++)
    if (!read_word (values, *words, error))
      return FALSE;
  if (!settle_target (values, error))
    return FALSE;

  if (values->unknown == GRL_CALC_NONE)
    return values->target == GRL_CALC_NONE || settle_unknown (values, error);
  if (values->target == GRL_CALC_NONE ||
      !grl_calc_depends (values, values->target, values->unknown))
    return grl_refuse (error, _ ("To find %s, give an output that depends on it."),
                       fields[values->unknown].name);
  return TRUE;
}

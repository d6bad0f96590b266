#include "core/io/csv/cell-number.h"

#include "core/base/quantity-text.h"

#include <math.h>
#include <string.h>

static gboolean
is_group_of_three (const char *text)
{
  return strspn (text, "0123456789") == 3;
}

/* Copies the whole part without its group marks, and returns what follows. */
static const char *
copy_whole_part (const char *text, char decimal, GString *plain)
{
  gsize leading = strspn (text, "0123456789");
  gboolean may_group = leading >= 1 && leading <= 3 && text[0] != '0';

  g_string_append_len (plain, text, (gssize) leading);
  text += leading;
  while (may_group && *text && *text != decimal && strchr (".,' ", *text) &&
         is_group_of_three (text + 1)) {
    g_string_append_len (plain, text + 1, 3);
    text += 4;
  }
  return text;
}

static double
read_with_mark (const char *text, char decimal, const char **unit)
{
  g_autoptr (GString) plain = g_string_new (NULL);

  if (*text == '+' || *text == '-')
    g_string_append_c (plain, *text++);
  if (!g_ascii_isdigit (text[*text == decimal]))
    return NAN;

  text = copy_whole_part (text, decimal, plain);
  if (*text == decimal && g_ascii_isdigit (text[1])) {
    g_string_append_c (plain, '.');
    for (text++; g_ascii_isdigit (*text); text++)
      g_string_append_c (plain, *text);
  } else if (*text == '.' && decimal == '.')
    text++;

  if (g_ascii_tolower (*text) == 'e' &&
      g_ascii_isdigit (text[text[1] == '-' || text[1] == '+' ? 2 : 1])) {
    g_string_append_len (plain, text, 2);
    for (text += 2; g_ascii_isdigit (*text); text++)
      g_string_append_c (plain, *text);
  }

  text += strspn (text, " ");
  if (*text && *text != '%' && !g_unichar_isalpha (g_utf8_get_char (text)))
    return NAN;
  if (strpbrk (text, ",;|\t"))
    return NAN;

  double value = g_ascii_strtod (plain->str, NULL);
  *unit = text;
  return isfinite (value) ? value : NAN;
}

gboolean
grl_cell_number_read (const char *cell, GrlCellNumber *number)
{
  number->is_clock =
      strchr (cell, ':') && !cell[strspn (cell, "0123456789:")] &&
      grl_quantity_parse (GRL_QUANTITY_PERIOD, cell, NULL, &number->with_point, NULL);
  number->unit = number->is_clock ? "s" : "";
  if (number->is_clock) {
    number->with_comma = number->with_point;
    return TRUE;
  }
  number->with_point = read_with_mark (cell, '.', &number->unit);
  number->with_comma = read_with_mark (cell, ',', &number->unit);
  return !isnan (number->with_point) || !isnan (number->with_comma);
}

gboolean
grl_cell_is_number (const char *cell)
{
  GrlCellNumber number;
  return grl_cell_number_read (cell, &number);
}

double
grl_cell_number_value (const GrlCellNumber *number, GrlDecimalMark mark)
{
  if (isnan (number->with_point))
    return number->with_comma;
  if (isnan (number->with_comma) || number->with_point == number->with_comma)
    return number->with_point;
  if (mark == GRL_DECIMAL_DETECT)
    return NAN;
  return mark == GRL_DECIMAL_POINT ? number->with_point : number->with_comma;
}

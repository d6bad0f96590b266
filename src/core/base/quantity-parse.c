#include "core/base/error.h"
#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <math.h>
#include <string.h>

#define MAX_TEXT 120

/* A typed number taken apart. */
typedef struct {
  gboolean negative;
  char body[MAX_TEXT + 1]; /* digits with their points and commas */
  char exponent[MAX_TEXT + 2];
  const char *rest;
} Numeral;

static const char *
skip_spaces (const char *text)
{
  while (*text && g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  return text;
}

static gsize
count_digits (const char *text)
{
  return strspn (text, "0123456789");
}

static const char *
scan_sign (const char *text, gboolean *negative)
{
  gunichar first = g_utf8_get_char (text);

  *negative = first == '-' || first == 0x2212 || first == 0x2013;
  return *negative || first == '+' ? g_utf8_next_char (text) : text;
}

static gboolean
scan_numeral (const char *text, Numeral *numeral)
{
  gsize used = 0, run = 0;
  gboolean has_digit = FALSE;

  for (text = scan_sign (text, &numeral->negative); *text; text = g_utf8_next_char (text)) {
    gunichar character = g_utf8_get_char (text);
    gboolean is_gap = g_unichar_isspace (character) || character == '\'' || character == 0x2019;
    if (g_ascii_isdigit (*text) || *text == '.' || *text == ',') {
      has_digit |= g_ascii_isdigit (*text);
      run = g_ascii_isdigit (*text) ? run + 1 : 0;
      numeral->body[used++] = *text;
    } else if (is_gap && run >= 1 && run <= 3 && count_digits (g_utf8_next_char (text)) == 3) {
      run = 0; /* 1 822 */
    } else {
      break;
    }
  }
  if (*text == 'e' || *text == 'E') {
    gboolean negative;
    const char *digits = scan_sign (text + 1, &negative);
    int count = count_digits (digits);
    if (count > 0) {
      g_snprintf (numeral->exponent, sizeof numeral->exponent, "e%c%.*s", negative ? '-' : '+',
                  count, digits);
      text = digits + count;
    }
  }
  numeral->rest = skip_spaces (text);
  return has_digit;
}

/* Whether `mark` parts the digits before `end` into thousands. */
static gboolean
groups_thousands (const char *body, const char *end, char mark)
{
  gsize first = count_digits (body);

  if (first < 1 || first > 3 || body[0] == '0')
    return FALSE;
  for (body += first; body < end; body += 4)
    if (*body != mark || count_digits (body + 1) != 3)
      return FALSE;
  return TRUE;
}

typedef enum { MARKS_READ, MARKS_AMBIGUOUS, MARKS_WRONG } Marks;

/* Finds which point or comma, if any, is the decimal mark. */
static Marks
find_decimal_mark (const Numeral *numeral, gboolean use_locale, const char **decimal)
{
  const char *body = numeral->body, *end = body + strlen (body);
  const char *first = strpbrk (body, ".,"), *last = first;

  for (const char *next = first; next; next = strpbrk (next + 1, ".,"))
    last = next;
  *decimal = last;
  if (!first)
    return MARKS_READ;
  if (*first != *last)
    return groups_thousands (body, last, *first) ? MARKS_READ : MARKS_WRONG;

  gboolean could_group = !numeral->exponent[0] && groups_thousands (body, end, *first);
  if (first != last) {
    *decimal = NULL;
    return could_group ? MARKS_READ : MARKS_WRONG;
  }
  if (could_group && !use_locale)
    return *first == ',' ? MARKS_AMBIGUOUS : MARKS_READ;
  if (could_group && *first != *nl_langinfo (RADIXCHAR) &&
      (*first == ',' || *nl_langinfo (THOUSEP) == '.'))
    *decimal = NULL;
  return MARKS_READ;
}

static double
numeral_value (const Numeral *numeral, const char *decimal)
{
  char plain[2 * MAX_TEXT + 4];
  gsize used = 0;

  for (const char *at = numeral->body; *at; at++)
    if (at == decimal || g_ascii_isdigit (*at))
      plain[used++] = at == decimal ? '.' : *at;
  g_strlcpy (plain + used, numeral->exponent, sizeof plain - used);
  return (numeral->negative ? -1 : 1) * g_ascii_strtod (plain, NULL);
}

/* h:mm or h:mm:ss */
static gboolean
parse_clock (const char *text, double *seconds)
{
  double total = 0;

  for (double scale = 3600; scale >= 1; scale /= 60) {
    gsize count = count_digits (text);
    double part = g_ascii_strtoull (text, NULL, 10);
    if (count == 0 || count > 9 || (scale < 3600 && part >= 60))
      return FALSE;
    total += scale * part;
    text += count;
    if (scale < 3600 && !*skip_spaces (text)) {
      *seconds = total;
      return TRUE;
    }
    if (*text++ != ':')
      return FALSE;
  }
  return FALSE;
}

static void
refuse_unit (GrlQuantity quantity, const char *spelling, GError **error)
{
  g_autoptr (GPtrArray) units = grl_quantity_list_units (quantity);
  g_autoptr (GString) symbols = g_string_new (NULL);

  for (guint i = 0; i < MIN (units->len, 10); i++)
    g_string_append_printf (symbols, "%s%s", i ? ", " : "", ((GrlUnit *) units->pdata[i])->symbol);
  if (symbols->len == 0)
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("This is a plain number: leave out “%s”"),
                 spelling);
  else
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("“%s” is not a unit that fits here. Use %s"),
                 spelling, symbols->str);
}

/* Drops the rounding error of a conversion, so that 175 mm is 0.175 and not 0.17500000000000002. */
static double
convert (double number, const GrlUnit *unit)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (unit->scale == 1 && unit->offset == 0)
    return number;
  g_ascii_formatd (text, sizeof text, "%.15g", number * unit->scale + unit->offset);
  return g_ascii_strtod (text, NULL);
}

/* A difference, a stress or a modulus is the same from either zero. */
static double
datum_offset (GrlQuantity quantity, GrlDatum datum, double atmosphere)
{
  if (quantity == GRL_QUANTITY_PRESSURE && datum == GRL_DATUM_ABSOLUTE)
    return -atmosphere;
  return quantity == GRL_QUANTITY_ABSOLUTE_PRESSURE && datum == GRL_DATUM_GAUGE ? atmosphere : 0;
}

gboolean
grl_quantity_parse (GrlQuantity quantity, const char *text, const GrlUnits *units, double *value,
                    GError **error)
{
  static const GrlUnit stored_unit = {"", 1, 0};
  Numeral numeral = {0};
  const char *decimal;
  gboolean in_window = units && !units->from_files;
  GrlDatum datum = GRL_DATUM_UNSTATED;

  if (strlen (text) > MAX_TEXT || !g_utf8_validate (text, -1, NULL)) {
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("This text is not a number"));
    return FALSE;
  }
  text = skip_spaces (text);
  if (!*text) {
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("A number is needed"));
    return FALSE;
  }
  if (quantity == GRL_QUANTITY_PERIOD && parse_clock (text, value))
    return TRUE;

  Marks marks = scan_numeral (text, &numeral) ? find_decimal_mark (&numeral, in_window, &decimal)
                                              : MARKS_WRONG;
  const GrlUnit *unit = in_window ? units->unit[quantity] : &stored_unit;
  if (*numeral.body && numeral.rest && *numeral.rest)
    unit = grl_unit_find_with_datum (quantity, numeral.rest, &datum);
  if (marks == MARKS_WRONG || (!unit && g_ascii_isdigit (*numeral.rest))) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("“%s” is not a number"), text);
    return FALSE;
  }
  if (marks == MARKS_AMBIGUOUS) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("“%s” can be read two ways. Write %s or %s"),
                 text, grl_write_number (numeral_value (&numeral, NULL)).text,
                 grl_write_number (numeral_value (&numeral, decimal)).text);
    return FALSE;
  }
  if (!unit) {
    refuse_unit (quantity, numeral.rest, error);
    return FALSE;
  }
  if (datum == GRL_DATUM_GAUGE && quantity == GRL_QUANTITY_AIR_PRESSURE)
    return grl_refuse (error, _ ("“%s” is a gauge pressure. Give the air’s absolute pressure"),
                       text);
  if (datum == GRL_DATUM_ABSOLUTE && quantity == GRL_QUANTITY_PRESSURE &&
      numeral_value (&numeral, decimal) < 0)
    return grl_refuse (error, _ ("An absolute pressure cannot be negative"));

  double result =
      convert (numeral_value (&numeral, decimal), unit) +
      datum_offset (quantity, datum, units ? units->atmosphere : GRL_SEA_LEVEL_PRESSURE);
  if (!isfinite (result)) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("“%s” is too large"), text);
    return FALSE;
  }
  *value = result;
  return TRUE;
}

#include "core/base/quantity-text.h"
#include "core/base/units-private.h"

#include <langinfo.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MINUS "−"
#define NARROW_SPACE "\u202f"

static void
append (GrlText *shown, const char *text)
{
  g_strlcat (shown->text, text, sizeof shown->text);
}

/* Appends "12345.600" as "12 345.6". Four digits stay together. */
static void
append_decimal (GrlText *shown, const char *plain)
{
  gsize whole = strcspn (plain, "."), end = strlen (plain);

  while (end > whole && (plain[end - 1] == '0' || plain[end - 1] == '.'))
    end--;
  for (gsize i = 0; i < end; i++) {
    const char digit[] = {plain[i], '\0'};
    if (whole > 4 && i > 0 && i < whole && (whole - i) % 3 == 0)
      append (shown, NARROW_SPACE);
    append (shown, i == whole ? nl_langinfo (RADIXCHAR) : digit);
  }
}

GrlText
grl_show_number (double number, int digits)
{
  GrlText shown = {""};
  char format[16], plain[G_ASCII_DTOSTR_BUF_SIZE];
  double size = fabs (number);

  if (!isfinite (number))
    return (GrlText){"–"};
  if (size < GRL_LEAST_SHOWN)
    return (GrlText){"0"};
  digits = CLAMP (digits, 1, 15);
  if (number < 0)
    append (&shown, MINUS);
  if (size >= 1e-4 && size < 1e10) {
    g_snprintf (format, sizeof format, "%%.%df", MAX (0, digits - 1 - (int) floor (log10 (size))));
    append_decimal (&shown, g_ascii_formatd (plain, sizeof plain, format, size));
    return shown;
  }

  g_snprintf (format, sizeof format, "%%.%de", digits - 1);
  char *mark = strchr (g_ascii_formatd (plain, sizeof plain, format, size), 'e');
  int exponent = (int) strtol (mark + 1, NULL, 10);
  *mark = '\0';
  append_decimal (&shown, plain);
  g_snprintf (plain, sizeof plain, "e%s%d", exponent < 0 ? MINUS : "", abs (exponent));
  append (&shown, plain);
  return shown;
}

/* In stored units: what a solver leaves of a zero, and less than anything real. */
static const double noise[GRL_N_QUANTITIES] = {
    [GRL_QUANTITY_RATIO] = 1e-12,
    [GRL_QUANTITY_HEAD] = 1e-11,
    [GRL_QUANTITY_PRESSURE] = 1e-8,
    [GRL_QUANTITY_PRESSURE_DIFFERENCE] = 1e-8,
};

GrlText
grl_show_bare (const GrlUnits *units, GrlQuantity quantity, double value)
{
  if (fabs (value) < noise[quantity])
    value = 0;
  return grl_show_number (grl_units_to_shown (units, quantity, value), units->digits);
}

GrlText
grl_show_unit (const GrlUnits *units, GrlQuantity quantity)
{
  const GrlUnit *unit = units->unit[quantity];
  GrlText shown = {""};

  if (unit->flow == 0 || units->exponent == 2) {
    append (&shown, unit->symbol);
    return shown;
  }
  append (&shown, ((const GrlSpelling *) unit)->aliases);
  shown.text[strcspn (shown.text, " ")] = '\0';
  if (!isnan (units->exponent)) {
    shown.text[strlen (shown.text) - strlen ("ⁿ")] = '\0';
    append (&shown, "^");
    append (&shown, grl_show_number (units->exponent, 6).text);
  }
  return shown;
}

GrlText
grl_show (const GrlUnits *units, GrlQuantity quantity, double value)
{
  GrlText shown = grl_show_bare (units, quantity, value);
  GrlText unit = grl_show_unit (units, quantity);
  const char *symbol = unit.text;

  if (*symbol && isfinite (value)) {
    append (&shown, strcmp (symbol, "°") == 0 ? "" : " ");
    append (&shown, symbol);
  }
  return shown;
}

/* What grl_write_number's formats give from 10⁻⁴ up to 10¹⁵, but ten times as fast. Powers of ten
 * are exact up to 10²², so a quotient rounds as reading does, and fma gives what a product lost. */
static GrlText
write_without_exponent (double number)
{
  static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9, 1e10,
                                1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20};
  double size = fabs (number);
  int places = 18;

  while (size * tens[places] > 1e15 || fma (size, tens[places], -1e15) >= 0)
    places--;
  gint64 digits = llrint (size * tens[places]);
  if (digits / tens[places] != size) {
    places += 2;
    double product = size * tens[places];
    digits = (gint64) product + llrint (fma (size, tens[places], -product));
  }
  for (; places > 0 && digits % 10 == 0; places--)
    digits /= 10;

  GrlText written;
  char text[32], *start = text + sizeof text;
  *--start = '\0';
  for (int i = 0; digits > 0 || i <= places; i++, digits /= 10) {
    if (i == places && i > 0)
      *--start = '.';
    *--start = (char) ('0' + digits % 10);
  }
  if (number < 0)
    *--start = '-';
  memcpy (written.text, start, text + sizeof text - start);
  return written;
}

GrlText
grl_write_number (double number)
{
  GrlText written;

  if (number == 0)
    return (GrlText){"0"};
  if (fabs (number) >= 1e-4 && fabs (number) < 1e15)
    return write_without_exponent (number);
  /* Fifteen digits give back what was typed, and seventeen hold any double. */
  g_ascii_formatd (written.text, sizeof written.text, "%.15g", number);
  if (g_ascii_strtod (written.text, NULL) != number)
    g_ascii_formatd (written.text, sizeof written.text, "%.17g", number);
  return written;
}

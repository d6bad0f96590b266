/* Files must not follow the locale, so a program with this in it runs under a decimal comma, where
 * there is one. */
#include <glib.h>
#include <locale.h>

__attribute__ ((constructor)) static void
use_decimal_comma (void)
{
  static const char *const locales[] = {"es_ES.UTF-8", "de_DE.UTF-8", "fr_FR.UTF-8"};

  for (gsize i = 0; i < G_N_ELEMENTS (locales) && !setlocale (LC_NUMERIC, locales[i]);)
    i++;
}

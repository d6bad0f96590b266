#include "core/base/error.h"

G_DEFINE_QUARK (grl - error - quark, grl_error)

gboolean
grl_refuse (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  if (error)
    g_propagate_error (error, g_error_new_valist (GRL_ERROR, GRL_ERROR_INPUT, format, arguments));
  va_end (arguments);
  return FALSE;
}

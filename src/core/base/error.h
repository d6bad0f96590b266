/* The one error domain. Cancellation and file faults keep GIO's own codes. */
#pragma once

#include <glib.h>

#define GRL_ERROR (grl_error_quark ())
GQuark grl_error_quark (void);

typedef enum {
  GRL_ERROR_INPUT,       /* the input is wrong: exit status 2 */
  GRL_ERROR_NO_SOLUTION, /* the input is valid and has no answer: exit status 3 */
} GrlErrorCode;

/* Sets a GRL_ERROR_INPUT error, and returns FALSE. */
gboolean grl_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

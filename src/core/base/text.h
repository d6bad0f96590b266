/* The one place where bytes become text. */
#pragma once

#include <glib.h>

/* Valid UTF-8 with \n line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32, or failing
 * those Windows-1252, in which case `guessed` (optional) is set. Binary data is refused. */
GString *grl_text_decode (GBytes *bytes, const char *name, gboolean *guessed, GError **error);

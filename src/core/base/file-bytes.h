/* The bytes of a file, read or written whole. */
#pragma once

#include <glib.h>

/* The whole file, within the size limit. */
GBytes *grl_file_read (const char *path, GError **error);

/* Keeps the owner, the mode and any links. A failure leaves the old file whole, and says why. */
gboolean grl_file_write (const char *path, const char *data, gsize length, GError **error);

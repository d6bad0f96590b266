/* Documents on disk. */
#pragma once

#include "core/model/document.h"

/* Opens a .gradeline or an EPANET .inp, told apart by content. `problems` may be NULL. */
GrlDocument *grl_file_load (const char *path, GPtrArray *problems, GError **error);
GrlDocument *grl_file_load_bytes (GBytes *bytes, const char *name, GPtrArray *problems,
                                  GError **error);

/* Saves as .gradeline. */
gboolean grl_file_save (const GrlDocument *document, const char *path, GError **error);

/* The whole file, within the size limit. */
GBytes *grl_file_read (const char *path, GError **error);

/* Keeps the owner, the mode and any links. A failure leaves the old file whole, and says why. */
gboolean grl_file_write (const char *path, const char *data, gsize length, GError **error);

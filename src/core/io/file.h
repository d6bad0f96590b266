/* Documents on disk. */
#pragma once

#include "core/base/file-bytes.h"
#include "core/model/document.h"

/* Opens a .gradeline or an EPANET .inp, told apart by content. `problems` may be NULL. */
GrlDocument *grl_file_load (const char *path, GPtrArray *problems, GError **error);
GrlDocument *grl_file_load_bytes (GBytes *bytes, const char *name, GPtrArray *problems,
                                  GError **error);

/* Saves as .gradeline. */
gboolean grl_file_save (const GrlDocument *document, const char *path, GError **error);

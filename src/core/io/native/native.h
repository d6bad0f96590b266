/* The .gradeline format. */
#pragma once

#include "core/model/document.h"

#define GRL_FORMAT_VERSION 2

/* `text` is UTF-8, and `name` is for messages. `problems` may be NULL. */
GrlDocument *grl_native_read (const char *text, gsize length, const char *name, GPtrArray *problems,
                              GError **error);
GString *grl_native_write (const GrlDocument *document);

/* On one line with the elements in order of id, so that equal systems give equal text. */
GString *grl_native_write_canonical (const GrlDocument *document);

/* Named states of the system, kept in the document. Each call is an edit. */
#pragma once

#include "core/model/document.h"

/* Keeps the present system under a name, in place of any variant of that name. */
void grl_variant_save (GrlDocument *document, const char *name);

/* Makes the system as it was saved. Elements keep their keys where their ids match. */
gboolean grl_variant_apply (GrlDocument *document, guint index, GError **error);

/* The index of the variant that the system now equals, or -1. It costs as much as saving. */
int grl_variant_find_current (const GrlDocument *document);

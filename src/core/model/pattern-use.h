/* Which pattern each value follows. */
#pragma once

#include "core/model/document.h"
#include "core/model/field.h"

/* The element's members that name a pattern, in turn, and then NULL. */
char **grl_pattern_member (gpointer element, guint index);

/* The pattern that is followed while this field names none, or NULL. */
const char *grl_pattern_stand_in (const GrlDocument *document, const GrlField *field);

/* Warns once of each pattern that is named but does not exist. */
void grl_problems_add_missing_patterns (GPtrArray *problems, const GrlDocument *document);

/* A result or a verdict that comes straight from an assumed value says so. */
#pragma once

#include "core/model/document.h"

/* A few translated words for a result of that name, "From an assumed efficiency", or NULL. */
const char *grl_result_caveat (const GrlElement *element, const char *result);

/* Adds a sentence to each problem whose verdict rests on an assumed value. */
void grl_problems_add_caveats (GPtrArray *problems, const GrlDocument *document);

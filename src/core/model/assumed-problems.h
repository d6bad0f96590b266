/* Telling the user which assumed values a study rests on. */
#pragma once

#include "core/model/assumed.h"
#include "core/model/document.h"

typedef enum {
  GRL_BEARS_ON_STEADY = 1 << 0, /* and so on every study */
  GRL_BEARS_ON_SURGE = 1 << 1,  /* devices, wave speeds, a tripped pump's speed and inertia */
  GRL_BEARS_ON_TIME = 1 << 2,   /* a tank's size, and closed links, which a control may open */
} GrlBearing;

/* Adds one `assumed-value` hint for each element with assumed values of those bearings. */
void grl_problems_add_assumed (GPtrArray *problems, const GrlDocument *document, guint bearings,
                               const GrlUnits *units);

/* "Length 100 m, Diameter 150 mm, Fittings". */
char *grl_describe_values (const GrlElement *element, const GrlField *const *fields, guint count,
                           const GrlUnits *units);

/* Typical loss coefficients, on the pipe's own velocity head, for turbulent flow. */
#pragma once

#include <glib.h>

typedef struct {
  const char *group, *name; /* untranslated */
  double k;
  double at; /* its usual place, as a share of the length */
  /* Of a fitting at an end that acts as another in reverse flow; else zero and NULL. */
  double k_reverse;
  const char *reverse_name;
} GrlFittingType;

/* A square-edged mouth in a vessel's wall, which is an entrance or an exit by the way of the flow.
 */
extern const GrlFittingType grl_plain_mouth;

/* Group by group, starting with the sharp entrance. */
const GrlFittingType *grl_fitting_types (guint *count);

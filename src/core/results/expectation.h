/* Judges a value by what is usual, and guesses the unit that was meant. For findings-slips.c. */
#pragma once

#include "core/results/findings.h"

typedef struct {
  double low, high;
} GrlInterval;

typedef struct {
  GrlInterval sound; /* a value outside it is remarked on */
  GrlInterval usual; /* a suggestion must land in it */
  const char *units; /* that may have been meant, the likeliest first; "1" is a plain fraction */
  double scale;      /* of one more such unit, or zero */
} GrlExpectation;

static inline gboolean
grl_within (GrlInterval range, double value)
{
  return value >= range.low && value <= range.high;
}

/* Zero and a value that is not given have no unit to get wrong. */
static inline gboolean
grl_is_sound (double value, const GrlExpectation *expected)
{
  return value == 0 || isnan (value) || grl_within (expected->sound, value);
}

/* Reports a field's value, and returns TRUE, if the element has that field. */
gboolean grl_report_slip (GrlFindings *findings, gconstpointer element, const char *name,
                          double value, const GrlExpectation *expected);

/* FALSE if the value is reported. Inline, since a large network has many and nearly all are sound.
 */
static inline gboolean
grl_expect (GrlFindings *findings, gconstpointer element, const char *name, double value,
            const GrlExpectation *expected)
{
  return grl_is_sound (value, expected) ||
         !grl_report_slip (findings, element, name, value, expected);
}

/* A curve is judged by how far it reaches along one of its axes. */
void grl_expect_reach (GrlFindings *findings, const GrlLink *link, const char *name,
                       GrlQuantity quantity, double reach, const GrlExpectation *expected);

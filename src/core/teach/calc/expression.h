/* The formulas of a calculator: numbers, field names, g and pi; + - * / ^ and brackets; one < or >;
 * and sqrt, log (base 10), exp, min, sin and tan (of degrees), sin_rad and acos_rad. */
#pragma once

#include "core/teach/calc/calc.h"

/* A comparison gives 1 or 0. */
double grl_expression_evaluate (const char *formula, const GrlCalcValues *values);

/* A bit for each field that it names. */
guint32 grl_expression_fields (const char *formula, const GrlCalc *calc);

/* As a pattern for tex.h, in which the fields' symbols and g are terms. */
char *grl_expression_to_pattern (const char *formula, const GrlCalc *calc);

/* Hand calculations. Each is a table of fields, whose formulas are both worked out and shown. */
#pragma once

#include "core/base/units.h"
#include "core/model/field.h"
#include "core/physics/channel.h"

#define GRL_CALC_MAX_FIELDS 28
#define GRL_CALC_NONE (-1)

typedef struct GrlCalcValues GrlCalcValues;

typedef enum {
  GRL_CALC_REQUIRED,
  GRL_CALC_OPTIONAL,  /* without it, the outputs that need it are left out */
  GRL_CALC_DEFAULTED, /* to its example */
  GRL_CALC_WATER,     /* the density or viscosity, which defaults to that of water at 20 °C */
  GRL_CALC_OUTPUT,
  GRL_CALC_STEP, /* only shown in the working */
} GrlCalcRole;

typedef struct {
  const char *name;
  const char *label;  /* untranslated */
  const char *symbol; /* LaTeX */
  GrlQuantity quantity;
  GrlCalcRole role;
  guint shapes;               /* a bit for each shape that has this field; 0 is all */
  const char *unit, *us_unit; /* to show it in, where the reader's would not suit */

  /* An input lies above `min`, or at it with `from_min`, and up to `max` unless that is 0. */
  double example, min, max;
  gboolean from_min;

  /* An output has a formula in the fields before it (see expression.h), or one for each case. */
  const char *formula[4];
  int (*pick) (const GrlCalcValues *values);
  double factor; /* from the formula's unit to the stored one, unless 0 */

  /* Or it is computed. Then the formula, if any, is only shown, and may hold the output itself. */
  double (*compute) (const GrlCalcValues *values);
  const char *uses;       /* a sum of the fields that `compute` reads, if no formula names them */
  const char *equation;   /* LaTeX to show in place of a formula */
  const GrlChoice *words; /* if the value is an index into these */

  /* An output that may be given in place of an input, and that input's formula. */
  const char *stands_for, *inverse;
} GrlCalcField;

/* A sentence that applies when a comparison of fields holds. */
typedef struct {
  const char *when;
  const char *message; /* untranslated */
} GrlCalcRule;

typedef enum { GRL_CALC_OF_NOTHING, GRL_CALC_OF_PIPE, GRL_CALC_OF_PUMP } GrlCalcSubject;

typedef struct {
  const char *name;
  const char *title, *about;   /* untranslated */
  const char *answer;          /* the output that is most often wanted */
  const GrlCalcField *fields;  /* ends with a NULL name */
  const GrlChoice *shapes;     /* optional */
  const GrlCalcRule *refusals; /* of inputs that cannot be; optional, and ends with a NULL */
  const GrlCalcRule *cautions; /* likewise, about an answer */
  const char *(*find_obstacle) (const GrlCalcValues *values); /* why there is no answer, or NULL */
  GrlCalcSubject subject;                                     /* the element that can fill it in */
  gboolean metric;                                            /* its constants hold in SI only */
} GrlCalc;

typedef struct {
  const char *title;    /* untranslated; NULL ends the list */
  const GrlCalc *calcs; /* ends with a NULL name */
} GrlCalcTopic;

const GrlCalcTopic *grl_calc_topics (void);
const GrlCalc *grl_calc_find (const char *name);
int grl_calc_count_fields (const GrlCalc *calc);
int grl_calc_find_field (const GrlCalc *calc, const char *name); /* or GRL_CALC_NONE */

static inline gboolean
grl_calc_is_input (const GrlCalcField *field)
{
  return field->role < GRL_CALC_OUTPUT;
}

/* The reader's units, with the field's own in place. */
GrlUnits grl_calc_field_units (const GrlCalcField *field, const GrlUnits *units);

/* The numbers of one calculation. Plain data: copy it freely. */
struct GrlCalcValues {
  const GrlCalc *calc;
  int shape;
  double value[GRL_CALC_MAX_FIELDS]; /* by field; NaN where there is none */
  int unknown, target;               /* the input to find and the output that is given, or none */
  int stand_in;                      /* an output given in place of the input it stands for */
};

GrlCalcValues grl_calc_blank (const GrlCalc *calc);
GrlCalcValues grl_calc_example (const GrlCalc *calc, int shape); /* with every input filled in */
double grl_calc_get (const GrlCalcValues *values, const char *name); /* NaN if there is none */
double grl_calc_default (const GrlCalcField *field);                 /* likewise */

/* The field that is sought: the unknown, or else the usual answer. */
int grl_calc_sought (const GrlCalcValues *values);

gboolean grl_calc_applies (const GrlCalcValues *values, int field); /* to the shape */
gboolean grl_calc_is_stood_for (const GrlCalcValues *values, int field);
gboolean grl_calc_depends (const GrlCalcValues *values, int output, int input);
const char *grl_calc_formula (const GrlCalcValues *values, int field); /* for this case, or NULL */

/* Works out the outputs up to the field `last`, or fails if the inputs are not allowed.
 * `units` word the error, and may be NULL if `error` is. */
gboolean grl_calc_evaluate (GrlCalcValues *values, int last, const GrlUnits *units, GError **error);

/* From those fields that the calculation has. */
GrlChannel grl_channel_from_values (const GrlCalcValues *values);

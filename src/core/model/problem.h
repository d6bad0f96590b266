/* Something that the user should know about an element, in a sentence that says what to do. */
#pragma once

#include "core/model/record.h"

typedef enum { GRL_SEVERITY_HINT, GRL_SEVERITY_WARNING, GRL_SEVERITY_DANGER } GrlSeverity;

typedef struct {
  const char *code; /* static and stable: "cut-off" */
  GrlSeverity severity;
  GrlKey element; /* or GRL_NO_KEY */
  char *message;
  char *summary;          /* a few words for the canvas; optional */
  double from, to;        /* m along a pipe, or NaN */
  char *absent_id;        /* what the input named, where that is no element; optional */
  gboolean lists_assumed; /* it only lists values that are marked as assumed */
} GrlProblem;

/* An array of GrlProblem pointers that frees them. */
GPtrArray *grl_problems_new (void);

/* Returns the new problem, so that the summary and the stretch can be set. */
GrlProblem *grl_problems_add (GPtrArray *problems, const char *code, GrlSeverity severity,
                              GrlKey element, const char *format, ...) G_GNUC_PRINTF (5, 6);
void grl_problems_add_all (GPtrArray *problems, const GPtrArray *others);

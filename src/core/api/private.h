#pragma once

#include "core/api/gradeline.h"
#include "core/results/solution.h"

struct GrlModel {
  GrlDocument *document;
  GPtrArray *reading_problems;
  GrlSolveCache *cache;
};

/* A NULL name numbers it, as an item of a list. */
GrlAnswer *grl_answer_new (void);
GrlAnswer *grl_answer_add_branch (GrlAnswer *parent, const char *name);
void grl_answer_add_number (GrlAnswer *parent, const char *name, double value);
void grl_answer_add_text (GrlAnswer *parent, const char *name, const char *text);

/* Adds nothing if `values` is NULL. */
void grl_answer_add_numbers (GrlAnswer *parent, const char *name, const double *values,
                             gsize count);

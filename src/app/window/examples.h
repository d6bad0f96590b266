/* The examples that are built into the program. */
#pragma once

#include "core/model/document.h"

/* All text is untranslated, and the same as in data/examples/NAME.gradeline. */
typedef struct {
  const char *name; /* NULL ends a list */
  const char *title, *notes;
  const char *words[8]; /* the labels of its sliders and the names of its fittings */
} GrlExample;

typedef struct {
  const char *title; /* NULL ends the list */
  const GrlExample *examples;
} GrlExampleGroup;

extern const GrlExampleGroup grl_example_groups[];

/* A new copy, in the user's language. */
GrlDocument *grl_example_open (const GrlExample *example);

/* The examples that are built into the program. */
#pragma once

#include "core/model/document.h"

typedef struct {
  const char *title;     /* untranslated; NULL ends the list */
  const char *names[12]; /* of data/examples/NAME.gradeline, ended by NULL */
} GrlExampleGroup;

/* In the order of the gallery. */
extern const GrlExampleGroup grl_example_groups[];

/* A new copy, in the user's language. */
GrlDocument *grl_example_open (const char *name);

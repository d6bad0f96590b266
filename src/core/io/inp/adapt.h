/* Turns any document into one that EPANET can express, with the same heads and flows. */
#pragma once

#include "core/io/inp/losses.h"
#include "core/io/inp/words.h"
#include "core/results/solution.h"

#define GRL_INP_MAX_ID 31 /* bytes */

typedef struct {
  const GrlDocument *original;
  GrlDocument *document; /* a snapshot, with the same keys */
  GrlSolution *solution; /* of the original; made on demand */
  GrlInpLaw law;
  GrlInpLosses *losses;
} GrlInpAdapter;

/* Every pipe of the result has `law`, and no valve is manual unless it has a loss curve. */
GrlDocument *grl_inp_adapt (const GrlDocument *document, GrlInpLaw *law, GrlInpLosses *losses);

/* The step that adapts each link by itself. */
void grl_inp_adapt_links (GrlInpAdapter *adapter);

/* A row of a table by kind: `adapt_pipe` and so on. */
#define GRL_INP_ADAPTER(NAME, name) [GRL_KIND_##NAME] = adapt_##name,

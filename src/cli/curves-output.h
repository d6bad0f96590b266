/* What `curves` prints. */
#pragma once

#include "cli/command.h"
#include "core/study/pump/flow-control.h"

typedef struct {
  const GrlPumpStudy *study;
  const GArray *ranks;        /* of GrlCandidateRank */
  const GrlFlowControl *ways; /* one for each GrlWay, or NULL */
} GrlCurvesAnswer;

void grl_cli_curves_write_json (GrlJsonWriter *json, const GrlCurvesAnswer *answer);
void grl_cli_curves_print (const GrlUnits *units, const GrlCurvesAnswer *answer);

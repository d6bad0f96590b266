/* What the tests of the calculators and of the worked steps share. */
#pragma once

#include "core/teach/calc/solve.h"
#include "core/teach/steps/working.h"
#include "support/documents.h"

/* In a group of tests, adds one for each calculator, with its GrlCalc as the data. */
void add_test_of_each_calc (GTestDataFunc test);

int count_shapes (const GrlCalc *calc);
GrlCalcValues solved_example (const GrlCalc *calc, int shape);

/* Every flow that the working ends on is the solver's, to a share of the largest. */
void assert_flows_agree (const GrlWorking *working, const GrlSolution *solution, double share);

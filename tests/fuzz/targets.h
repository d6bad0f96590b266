/* Each target takes any bytes, and aborts if its parser breaks a promise. */
#pragma once

#include <glib.h>

typedef void FuzzTarget (GBytes *input);

FuzzTarget fuzz_inp, fuzz_gradeline, fuzz_csv, fuzz_suter, fuzz_quantity, fuzz_equation;

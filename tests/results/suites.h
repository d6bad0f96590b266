#pragma once

#include "pump/support.h"

/* What gradeline-cli prints for these words, run in tests/cases. It must exit with `status`. */
char *run_cli (const char *words, int status);

void add_datum_tests (void);

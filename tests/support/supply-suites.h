#pragma once

#include "support/harness.h"

#define NETWORK "tests/core/io/samples/every-section.inp"

void add_table_tests (void);

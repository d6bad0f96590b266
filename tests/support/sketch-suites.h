#pragma once

#include "core/io/file.h"
#include "core/model/address.h"
#include "core/results/solution.h"
#include "core/sketch/sketch.h"

GrlDocument *load_case (const char *name);

void add_assumption_tests (void);
void add_edit_tests (void);
void add_random_tests (void);
void add_scene_tests (void);

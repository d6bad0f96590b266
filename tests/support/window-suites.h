/* The parts of the window's test program. */
#pragma once

#include "support/harness.h"

#define RISING_MAIN "tests/cases/rising-main.gradeline"

void add_file_tests (void);
void add_inspector_tests (void);
void add_teaching_tests (void);

/* Clicks the label with this text, in a button, a row or a menu. */
void click_text (Harness *h, const char *text);

/* Presses Ctrl+Z until there is nothing to undo, and counts the steps. */
int undo_all (Harness *h);

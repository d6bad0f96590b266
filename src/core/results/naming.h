/* Elements in running text. */
#pragma once

#include "core/model/record.h"

/* The id or, where that would read as a number, its kind with it: "Pipe 101". */
char *grl_element_name (gconstpointer data);

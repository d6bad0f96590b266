/* A looped network of any size. */
#pragma once

#include <glib.h>

/* Saves a pump feeding two mains joined by rungs, with five elements to a rung, and returns the
 * path. The pipes are P1, P2 and so on. */
char *ladder_save (guint rungs);

#pragma once

#include "core/model/document.h"

/* A street grid of about so many junctions, `block` units apart, with gaps and bends, fed by a
 * reservoir for each 500 of them. There are about 1.2 pipes to a junction. */
GrlDocument *town_new (guint junctions, double block);

/* Places for nodes that a file left without coordinates. */
#pragma once

#include "core/model/document.h"

/* Gives a readable place to each node whose `at` is NaN, in near-linear time. */
void grl_layout_missing (GrlDocument *document);

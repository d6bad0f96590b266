/* The highest and lowest heads or pressures along a path. */
#pragma once

#include "draw/surge/surge-plot.h"

/* Adds its column, and a caption for each sort of unsafe stretch. */
GrlChart *grl_surge_add_envelope (GrlPlot *plot, const GrlSurgePicture *picture);

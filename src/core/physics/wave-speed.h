/* The speed of a pressure wave in a full pipe. */
#pragma once

#include "core/physics/fluid.h"

/* Korteweg, for a thin elastic wall: a = (ρ (1/K + C₁ D / (e E)))^−½. */
double grl_wave_speed (const GrlFluid *fluid, double diameter, double wall, double modulus,
                       double restraint);

#include "core/physics/wave-speed.h"

double
grl_wave_speed (const GrlFluid *fluid, double diameter, double wall, double modulus,
                double restraint)
{
  double compliance = 1 / fluid->bulk_modulus + restraint * diameter / (wall * modulus);

  return 1 / sqrt (fluid->density * compliance);
}

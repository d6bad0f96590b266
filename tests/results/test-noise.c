#include "results/suites.h"

void
add_noise_tests (void)
{
}

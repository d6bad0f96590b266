#include "core/surge/devices.h"

#define ROW(NAME, name) [GRL_DEVICE_##NAME] = &grl_##name##_device,

const GrlSurgeDevice *
grl_surge_device (const GrlNode *node)
{
  static const GrlSurgeDevice none = {0};
  static const GrlSurgeDevice *const devices[] = {&none, GRL_EACH_DEVICE (ROW)};

  return devices[grl_node_device (node)];
}

double
grl_surge_device_capacity (const GrlSolution *solution, const GrlNode *node)
{
  return grl_surge_device (node)->capacity ? grl_surge_device (node)->capacity (solution, node) : 0;
}

#include "core/model/field-table.h"

/* A connection at the surface stays at the surface. */
static void
set_level (gpointer record, double level)
{
  GrlNode *node = record;

  if (isnan (node->elevation) || node->elevation == node->reservoir.level)
    node->elevation = level;
  node->reservoir.level = level;
}

const GrlField grl_node_fields[] = {
    {NUMBER (OF (RESERVOIR), "level", N_ ("Water level"), GrlNode, reservoir.level, HEAD),
     .flags = REQUIRED | SLIDER, .typical = 20, .set = set_level},
    {NUMBER (OF (RESERVOIR), "elevation", N_ ("Pipe elevation"), GrlNode, elevation, HEAD),
     .fallback = NAN, .typical = 17, .hint = N_ ("Where the pipes connect")},
    {NUMBER (OF (JUNCTION) | OF (OUTLET), "elevation", N_ ("Elevation"), GrlNode, elevation, HEAD),
     .flags = SLIDER},
    {NUMBER (OF (TANK), "elevation", N_ ("Floor elevation"), GrlNode, elevation, HEAD),
     .flags = SLIDER},
    {NUMBER (OF (JUNCTION), "demand", N_ ("Demand"), GrlNode, junction.demand, FLOW),
     .flags = SLIDER, .hint = N_ ("Negative is an inflow")},
    {NUMBER (OF (RESERVOIR), "pressure", N_ ("Surface pressure"), GrlNode, reservoir.pressure,
             PRESSURE),
     .section = GRL_SECTION_MORE, .hint = N_ ("Gauge, for a closed vessel")},
    {NUMBER (OF (RESERVOIR), "low_level", N_ ("Lowest level"), GrlNode, reservoir.low_level, HEAD),
     .flags = OPTIONAL, .section = GRL_SECTION_MORE,
     .hint = N_ ("For NPSH and the band of system curves")},
    {NUMBER (OF (RESERVOIR), "high_level", N_ ("Highest level"), GrlNode, reservoir.high_level,
             HEAD),
     .flags = OPTIONAL, .section = GRL_SECTION_MORE, .hint = N_ ("For the band of system curves")},
    {NUMBER (OF (TANK), "depth", N_ ("Water depth"), GrlNode, tank.depth, HEAD),
     .flags = REQUIRED | NOT_NEGATIVE | SLIDER, .typical = 3},
    {NUMBER (OF (TANK), "min_depth", N_ ("Lowest depth"), GrlNode, tank.min_depth, HEAD),
     .flags = NOT_NEGATIVE},
    {NUMBER (OF (TANK), "max_depth", N_ ("Highest depth"), GrlNode, tank.max_depth, HEAD),
     .flags = OPTIONAL | NOT_NEGATIVE},
    {NUMBER (OF (TANK), "diameter", N_ ("Diameter"), GrlNode, tank.diameter, LENGTH),
     .flags = NOT_NEGATIVE, .typical = 5},
    {NUMBER (OF (TANK), "min_volume", N_ ("Volume at the lowest depth"), GrlNode, tank.min_volume,
             VOLUME),
     .flags = NOT_NEGATIVE, .section = GRL_SECTION_MORE},
    {POINTS (OF (TANK), "volume_curve", N_ ("Volume by depth"), GrlNode, tank.volume_curve, HEAD,
             VOLUME),
     .flags = RISING | NOT_NEGATIVE, .section = GRL_SECTION_MORE},
    {ROW (OF (TANK), "overflow", N_ ("Overflows when full"), FLAG, GrlNode, tank.overflow),
     .section = GRL_SECTION_MORE},
    {},
};

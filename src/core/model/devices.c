/* The kinds of surge device, and their fields. */
#include "core/model/field-table.h"

#define SURGE_TANK_NAMES "surge-tank", N_ ("Surge tank")
#define AIR_VESSEL_NAMES "air-vessel", N_ ("Air vessel")
#define BLADDER_VESSEL_NAMES "bladder-vessel", N_ ("Bladder vessel")
#define AIR_VALVE_NAMES "air-valve", N_ ("Air valve")
#define RELIEF_VALVE_NAMES "relief-valve", N_ ("Relief valve")
#define FEED_TANK_NAMES "feed-tank", N_ ("Feed tank")

static const GrlDeviceInfo surge_tank_device = {
    SURGE_TANK_NAMES, N_ ("Surge Tank"), "device.diameter", N_ ("Narrowest surge tank at %s")};
static const GrlDeviceInfo air_vessel_device = {AIR_VESSEL_NAMES, N_ ("Air Vessel"),
                                                "device.gas_volume",
                                                N_ ("Least gas in an air vessel at %s")};
static const GrlDeviceInfo bladder_vessel_device = {BLADDER_VESSEL_NAMES, N_ ("Bladder Vessel"),
                                                    "device.volume",
                                                    N_ ("Smallest bladder vessel at %s")};
static const GrlDeviceInfo air_valve_device = {AIR_VALVE_NAMES, N_ ("Air Valve"),
                                               "device.inlet_diameter",
                                               N_ ("Smallest inlet of an air valve at %s")};
static const GrlDeviceInfo relief_valve_device = {
    RELIEF_VALVE_NAMES, N_ ("Relief Valve"), "device.set_pressure",
    N_ ("Smallest relief valve at %s"), "device.diameter"};
static const GrlDeviceInfo feed_tank_device = {FEED_TANK_NAMES, N_ ("Feed Tank"), "device.diameter",
                                               N_ ("Narrowest feed tank at %s")};

const GrlDeviceInfo *
grl_device_info (GrlDeviceType type)
{
  static const GrlDeviceInfo *const devices[] = {GRL_EACH_DEVICE (GRL_DEVICE_ROW)};

  g_assert (type > GRL_DEVICE_NONE && type < GRL_N_DEVICES);
  return devices[type];
}

/* In a file, a bladder vessel is an air vessel with a precharge. */
#define CHOICE_OF(NAME, name) \
  {NAME##_NAMES, GRL_DEVICE_##NAME == GRL_DEVICE_BLADDER_VESSEL ? "air-vessel" : NULL},
static const GrlChoice choices[] = {{"none", N_ ("None")}, GRL_EACH_DEVICE (CHOICE_OF){}};

/* is_surge_tank, is_air_vessel and so on. */
#define DEFINE_IS(NAME, name)                                  \
  G_GNUC_UNUSED static gboolean is_##name (gconstpointer node) \
  {                                                            \
    return grl_node_device (node) == GRL_DEVICE_##NAME;        \
  }
GRL_EACH_DEVICE (DEFINE_IS)

static gboolean
is_tank (gconstpointer record)
{
  return is_surge_tank (record) || is_feed_tank (record);
}

static gboolean
is_vessel (gconstpointer record)
{
  return is_air_vessel (record) || is_bladder_vessel (record);
}

static gboolean
takes_water (gconstpointer record)
{
  return is_surge_tank (record) || is_vessel (record);
}

static gboolean
stores_water (gconstpointer record)
{
  return is_tank (record) || is_vessel (record);
}

static gboolean
discharges (gconstpointer record)
{
  return is_air_valve (record) || is_relief_valve (record);
}

static void
give_bladder (gpointer record, double precharge)
{
  GrlDevice *device = &((GrlNode *) record)->junction.device;

  device->precharge = precharge;
  if (!isnan (precharge))
    device->type = GRL_DEVICE_BLADDER_VESSEL;
}

#define DEVICE(member, label, quantity)                                                        \
  NUMBER (OF (JUNCTION), "device." #member, label, GrlNode, junction.device.member, quantity), \
      .section = GRL_SECTION_PROTECTION

const GrlField grl_device_fields[] = {
    {ROW (OF (JUNCTION), "device.type", N_ ("Device"), CHOICE, GrlNode, junction.device.type),
     .section = GRL_SECTION_PROTECTION, .choices = choices},
    {DEVICE (diameter, N_ ("Tank diameter"), LENGTH), .flags = REQUIRED | POSITIVE | SLIDER,
     .typical = 1, .applies = is_tank},
    {DEVICE (depth, N_ ("Water depth"), HEAD), .flags = REQUIRED | POSITIVE | SLIDER, .typical = 3,
     .applies = is_feed_tank,
     .hint =
         N_ ("Above the junction. The tank feeds the pipe when the head falls below its surface.")},
    {DEVICE (top, N_ ("Spills at"), HEAD), .flags = OPTIONAL, .applies = is_surge_tank},
    {DEVICE (bottom, N_ ("Drains at"), HEAD), .flags = OPTIONAL, .applies = is_surge_tank},
    {DEVICE (precharge, N_ ("Precharge"), PRESSURE), .flags = REQUIRED | NOT_NEGATIVE | SLIDER,
     .typical = 1e5, .applies = is_bladder_vessel,
     .hint = N_ (
         "The pressure of the gas with no water in the vessel. Keep it below the lowest pressure of the surge.")},
    {DEVICE (precharge, N_ ("Precharge"), PRESSURE), .flags = OPTIONAL | NOT_NEGATIVE | HIDDEN,
     .applies = is_air_vessel, .set = give_bladder},
    {DEVICE (gas_volume, N_ ("Gas volume"), VOLUME), .flags = REQUIRED | POSITIVE | SLIDER,
     .typical = 0.5, .applies = is_air_vessel},
    {DEVICE (volume, N_ ("Vessel volume"), VOLUME), .flags = OPTIONAL | POSITIVE,
     .applies = is_air_vessel},
    {DEVICE (volume, N_ ("Vessel volume"), VOLUME), .flags = REQUIRED | POSITIVE | SLIDER,
     .typical = 1, .applies = is_bladder_vessel},
    {DEVICE (exponent, N_ ("Polytropic exponent"), NUMBER), .fallback = 1.2, .min = 1, .max = 1.7,
     .applies = is_vessel},
    {DEVICE (orifice_diameter, N_ ("Orifice diameter"), DIAMETER), .flags = OPTIONAL | POSITIVE,
     .applies = stores_water},
    {DEVICE (orifice_k, N_ ("Orifice loss K"), NUMBER), .flags = NOT_NEGATIVE, .fallback = 1,
     .applies = stores_water},
    {DEVICE (orifice_k_out, N_ ("Loss K on the way out"), NUMBER), .flags = OPTIONAL | NOT_NEGATIVE,
     .applies = takes_water},
    {DEVICE (inlet_diameter, N_ ("Inlet diameter"), DIAMETER),
     .flags = REQUIRED | POSITIVE | SLIDER, .typical = 0.05, .applies = is_air_valve},
    {DEVICE (outlet_diameter, N_ ("Outlet diameter"), DIAMETER),
     .flags = REQUIRED | NOT_NEGATIVE | SLIDER, .typical = 0.005, .applies = is_air_valve},
    {DEVICE (set_pressure, N_ ("Set pressure"), PRESSURE),
     .flags = REQUIRED | NOT_NEGATIVE | SLIDER, .typical = 8e5, .applies = is_relief_valve},
    {DEVICE (diameter, N_ ("Diameter"), DIAMETER), .flags = REQUIRED | POSITIVE | SLIDER,
     .typical = 0.05, .applies = is_relief_valve},
    {DEVICE (stroke_time, N_ ("Stroke time"), TIME), .flags = OPTIONAL | NOT_NEGATIVE,
     .applies = is_relief_valve},
    {DEVICE (discharge_coefficient, N_ ("Discharge coefficient"), NUMBER), .flags = POSITIVE,
     .fallback = 0.6, .max = 1, .applies = discharges},
    {},
};

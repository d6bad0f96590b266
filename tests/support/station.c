#include "support/station.h"

#include "support/surges.h"

#define BETWEEN(low, high) g_rand_double_range (random, low, high)

typedef struct {
  int duty;
  double bore, length, speed, flow, lift, head;
  double suction, discharge, flywheel;
  gboolean has_valves;
} Station;

static void
append_junction (GString *nodes, char letter, int index)
{
  g_string_append_printf (nodes, ", {'id': '%c%d', 'type': 'junction', 'elevation': 0}", letter,
                          index);
}

static void
append_pump (GString *nodes, GString *links, const Station *station, int i)
{
  double flow = station->flow / station->duty, bore = sqrt (4 * flow / (G_PI * 2));
  g_autofree char *pipe = g_strdup_printf (
      "'type': 'pipe', 'diameter': %g, 'roughness': 1e-4, 'wave_speed': 1200", bore);
  g_autofree char *after = station->has_valves ? g_strdup_printf ("x%d", i) : g_strdup ("H");

  append_junction (nodes, 's', i);
  append_junction (nodes, 'd', i);
  g_string_append_printf (
      links,
      ", {'id': 'In%d', 'from': 'S', 'to': 's%d', %s, 'length': %g, 'fittings': [{'k': 0.5, 'at': 0}]}"
      ", {'id': 'Out%d', 'from': 'd%d', 'to': '%s', %s, 'length': %g, 'fittings': [{'k': 2}]}",
      i, i, pipe, station->suction, i, i, after, pipe, station->discharge + i);
  g_string_append_printf (
      links,
      ", {'id': 'P%d', 'type': 'pump', 'from': 's%d', 'to': 'd%d', 'fit': 'quadratic', 'rpm': 1450,"
      " 'efficiency': 0.8, 'flywheel': %g, 'closed': %s, 'curve': [[0, %g], [%g, %g], [%g, %g]]}",
      i, i, i, station->flywheel, i < station->duty ? "false" : "true", 1.3 * station->head, flow,
      station->head, 1.5 * flow, 0.62 * station->head);
  if (!station->has_valves)
    return;
  append_junction (nodes, 'x', i);
  append_junction (nodes, 'y', i);
  g_string_append_printf (
      links,
      ", {'id': 'V%d', 'type': 'valve', 'from': 'x%d', 'to': 'y%d', 'diameter': %g, 'k': 0.3}"
      ", {'id': 'Tee%d', 'from': 'y%d', 'to': 'H', %s, 'length': 3}",
      i, i, i, bore, i, i, pipe);
}

static void
protect (GrlDocument *document, GRand *random, const Station *station, Protection protection)
{
  /* The column's kinetic energy, over the absolute static pressure, sets the scale of a vessel. */
  double velocity = station->flow / (G_PI / 4 * station->bore * station->bore);
  double gas = station->length * station->flow * velocity / (9.81 * (station->lift + 10));

  if (protection == WITH_TANK)
    assign (document, "H.device.type=surge-tank H.device.diameter=%g",
            station->bore * BETWEEN (1.5, 3));
  else if (protection != WITH_NOTHING && protection != WITH_FLYWHEELS)
    assign (document, "H.device.type=air-vessel H.device.gas_volume=%g", gas * BETWEEN (1, 6));
  if (protection == WITH_THROTTLED_VESSEL)
    assign (document, "H.device.orifice_diameter=%g H.device.orifice_k=%g H.device.orifice_k_out=1",
            station->bore * BETWEEN (0.4, 0.7), BETWEEN (2, 20));
  if (protection == WITH_VESSEL_AND_AIR_VALVE)
    assign (document,
            "M.elevation=%g M.device.type=air-valve M.device.inlet_diameter=%g "
            "M.device.outlet_diameter=%g",
            station->lift * BETWEEN (0.6, 0.8), station->bore / 4, station->bore / 20);
}

GrlDocument *
random_station (guint32 seed, Protection protection)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (GString) nodes = g_string_new (NULL), links = g_string_new (NULL);
  Station station = {.duty = g_rand_int_range (random, 1, 5)};
  double velocity = BETWEEN (0.8, 2);

  station.bore = BETWEEN (0.15, 0.7);
  station.length = pow (10, BETWEEN (2.5, g_test_thorough () ? 3.5 : 3));
  station.speed = BETWEEN (300, 1200);
  station.flow = velocity * G_PI / 4 * station.bore * station.bore;
  station.lift = BETWEEN (20, 100);
  station.head = station.lift + 0.018 * station.length / station.bore * velocity * velocity / 19.62;
  station.suction = BETWEEN (3, 15);
  station.discharge = BETWEEN (2, 6);
  station.has_valves = g_rand_boolean (random);
  /* I ω² / P is a few return times. */
  if (protection == WITH_FLYWHEELS)
    station.flywheel = 9810 * station.flow / station.duty * station.head / (0.8 * 152 * 152) *
                       BETWEEN (1, 4) * 2 * station.length / station.speed;

  double level = BETWEEN (1, 5), middle = BETWEEN (0, 0.3), share = BETWEEN (0.3, 0.7);
  g_string_append_printf (nodes,
                          "{'id': 'S', 'type': 'reservoir', 'level': %g, 'elevation': -1},"
                          "{'id': 'H', 'type': 'junction', 'elevation': 0},"
                          "{'id': 'M', 'type': 'junction', 'elevation': %g},"
                          "{'id': 'T', 'type': 'reservoir', 'level': %g, 'elevation': %g}",
                          level, middle * station.lift, station.lift, station.lift / 2);
  for (int i = 0; i < 2; i++)
    g_string_append_printf (links,
                            "%s{'id': 'Main%d', 'type': 'pipe', %s, 'length': %g, 'diameter': %g,"
                            " 'roughness': 1e-4, 'wave_speed': %g}",
                            i ? ", " : "", i,
                            i ? "'from': 'M', 'to': 'T'" : "'from': 'H', 'to': 'M'",
                            station.length * (i ? 1 - share : share), station.bore, station.speed);
  for (int i = 0, count = station.duty + g_rand_int_range (random, 0, 2); i < count; i++)
    append_pump (nodes, links, &station, i);

  GrlDocument *document = parse_system ("'nodes': [%s], 'links': [%s]", nodes->str, links->str);
  for (int i = 0; i < station.duty; i++)
    assign (document, "P%d.event.trip=0", i);
  protect (document, random, &station, protection);
  return document;
}

GrlSurge *
run_long_and_fine (const GrlDocument *document, const GrlSurge *automatic, double step)
{
  g_autoptr (GrlDocument) copy = grl_document_snapshot (document);
  assign (copy, "surge.duration=%g surge.time_step=%g", 2 * automatic->duration,
          fmin (automatic->time_step / 3, step));
  return run (copy, "");
}

#include "core/surge/readings.h"

#include "core/base/quantity-text.h"
#include "core/surge/check-valves.h"
#include "core/surge/devices.h"
#include "core/surge/forces.h"
#include "core/surge/impellers.h"
#include "core/surge/valves.h"

#include <glib/gi18n-lib.h>

/* In the pipes. A vessel gives its own. */
static void
read_gas (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    double most = surge->nodes[i].max_gas_volume;
    if (!(most > 0) || grl_surge_device (node)->read)
      continue;
    grl_surge_readings_add (readings, "air-pocket", _ ("Most gas"), node->key, GRL_QUANTITY_VOLUME,
                            most)
        ->yields = !grl_surge_device (node)->admits_air;
  }
}

static void
read_devices (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if (grl_surge_device (node)->read)
      grl_surge_device (node)->read (readings, surge, node, units);
  }
}

static GrlSurgeReadFunc *const readers[] = {
    read_devices,
    grl_surge_read_checks,
    read_gas,
    grl_surge_read_reverse_speeds,
    grl_surge_read_air,
    grl_surge_read_releases,
    grl_surge_read_force,
};

/* The order in which they are shown, whichever elements they are of. Others come last. */
static const char *const order[] = {"most-gas",         "shell",         "water-given",
                                    "released-volume",  "slam",          "deceleration",
                                    "reverse-velocity", "reverse-speed", "air-pocket",
                                    "air-drawn",        "air-slam",      NULL};

static int
place_of (const GrlSurgeReading *reading)
{
  int place = 0;
  while (order[place] && !g_str_equal (order[place], reading->name))
    place++;
  return place;
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  return place_of (*(GrlSurgeReading *const *) a) - place_of (*(GrlSurgeReading *const *) b);
}

static void
free_reading (gpointer reading)
{
  g_free (((GrlSurgeReading *) reading)->note);
  g_free (reading);
}

GrlSurgeReading *
grl_surge_readings_add (GPtrArray *readings, const char *name, const char *title, GrlKey element,
                        GrlQuantity quantity, double value)
{
  GrlSurgeReading *reading = g_new (GrlSurgeReading, 1);

  *reading = (GrlSurgeReading){name, title, element, quantity, value, NAN};
  g_ptr_array_add (readings, reading);
  return reading;
}

GPtrArray *
grl_surge_readings (const GrlSurge *surge, const GrlUnits *units)
{
  GPtrArray *readings = g_ptr_array_new_with_free_func (free_reading);

  for (guint i = 0; i < G_N_ELEMENTS (readers); i++)
    readers[i](readings, surge, units);
  g_ptr_array_sort (readings, compare_places);
  return readings;
}

static gboolean
outranks (const GrlSurgeReading *one, const GrlSurgeReading *other)
{
  if (one->severity != other->severity)
    return one->severity > other->severity;
  return one->yields != other->yields ? other->yields : fabs (one->value) > fabs (other->value);
}

const GrlSurgeReading *
grl_surge_leading_reading (const GPtrArray *readings, const char *name)
{
  const GrlSurgeReading *best = NULL;

  for (guint i = 0; i < readings->len; i++) {
    const GrlSurgeReading *reading = readings->pdata[i];
    if (!reading->minor && g_str_equal (reading->name, name) && (!best || outranks (reading, best)))
      best = reading;
  }
  return best;
}

const GrlSurgeReading *
grl_surge_reading_at (const GPtrArray *readings, const char *name, GrlKey element)
{
  for (guint i = 0; i < readings->len; i++) {
    const GrlSurgeReading *reading = readings->pdata[i];
    if (reading->element == element && g_str_equal (reading->name, name))
      return reading;
  }
  return NULL;
}

char *
grl_surge_reading_show (const GrlSurgeReading *reading, const GrlUnits *units)
{
  GrlText value = grl_show (units, reading->quantity, reading->value);

  if (isnan (reading->least))
    return g_strdup (value.text);
  return g_strdup_printf (
      _ ("%s to %s"), grl_show_bare (units, reading->quantity, reading->least).text, value.text);
}

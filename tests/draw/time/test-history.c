#include "draw/time/history.h"
#include "support/documents.h"

TEST (static_pressure)
{
  g_autoptr (GrlDocument) document = load_case ("tower-by-day", "fluid.density=1000", NULL);
  g_autoptr (GrlSimulation) simulation = grl_simulate (document, NULL, NULL, NULL, NULL, NULL);
  g_autoptr (GArray) pressures = grl_history_series (
      simulation, grl_document_find_node (document, "Town"), GRL_HISTORY_PRESSURE);
  double velocity = 0.01 / (G_PI / 400);

  /* f L/D = 100 velocity heads are lost, and one is kept. */
  assert_near (g_array_index (pressures, double, 0), 9810 * 28 - 101 * 500 * velocity * velocity,
               0.1);
}

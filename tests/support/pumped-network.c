#include "support/pumped-network.h"

#define BETWEEN(low, high) g_rand_double_range (random, low, high)

static GrlKey
add_junction (GrlDocument *document, double x, double y, double demand)
{
  GrlNode *node = grl_record_new_typical (GRL_KIND_JUNCTION);

  node->at = (GrlPoint){x, y};
  node->elevation = 0;
  node->junction.demand = demand;
  return grl_document_add (document, node);
}

static GrlKey
add_reservoir (GrlDocument *document, double x, double y, double level)
{
  GrlNode *node = grl_record_new_typical (GRL_KIND_RESERVOIR);

  node->at = (GrlPoint){x, y};
  node->elevation = level - 4;
  node->reservoir.level = level;
  node->reservoir.low_level = level - 2;
  node->reservoir.high_level = level + 2;
  return grl_document_add (document, node);
}

static void
add_pipe (GrlDocument *document, GrlKey from, GrlKey to, double length, double diameter)
{
  GrlLink *link = grl_record_new (GRL_KIND_PIPE);

  link->from = from;
  link->to = to;
  link->diameter = diameter;
  link->pipe.length = length;
  link->pipe.roughness = 1e-4;
  grl_document_add (document, link);
}

static void
add_pump (GrlDocument *document, GRand *random, GrlKey from, GrlKey to, double head, guint number)
{
  GrlLink *link = grl_record_new (GRL_KIND_PUMP);
  double flow = BETWEEN (0.015, 0.04), rise = BETWEEN (1.15, 1.4);

  link->id = g_strdup_printf ("U%u", number);
  link->from = from;
  link->to = to;
  for (int i = 0; i < 4; i++) {
    double x = 0.5 * i;
    grl_points_append (&link->pump.curve, x * flow, head * (rise - (rise - 1) * x * x));
    grl_points_append (&link->pump.efficiency_curve, x * flow, 0.8 * x * (2 - x));
    grl_points_append (&link->pump.npsh, x * flow, 2 + x * x);
  }
  link->pump.fit = (GrlFit) g_rand_int_range (random, GRL_FIT_SMOOTH, GRL_FIT_LINEAR + 1);
  link->pump.speed = BETWEEN (0.85, 1.05);
  link->pump.trim = BETWEEN (0.9, 1);
  grl_document_add (document, link);
}

/* Returns the end of the delivery header. */
static GrlKey
add_station (GrlDocument *document, GRand *random, const StationShape *shape)
{
  GrlKey suction = add_reservoir (document, -500, -100, 4), delivery = GRL_NO_KEY;
  guint number = 0;

  for (guint b = 0; b < shape->branches; b++) {
    GrlKey inlet = add_junction (document, -400, 100.0 * b, 0), node = inlet;

    add_pipe (document, suction, inlet, BETWEEN (2, 20), 0.3);
    suction = inlet;
    for (guint s = 0; s < shape->stages; s++) {
      GrlKey outlet = add_junction (document, -340 + 120.0 * s, 100.0 * b, 0);
      GrlKey next = add_junction (document, -280 + 120.0 * s, 100.0 * b, 0);
      add_pump (document, random, node, outlet, BETWEEN (40, 60) / shape->stages, ++number);
      add_pipe (document, outlet, next, BETWEEN (2, 80), BETWEEN (0.1, 0.2));
      node = next;
    }
    if (delivery != GRL_NO_KEY)
      add_pipe (document, delivery, node, BETWEEN (2, 10), 0.25);
    delivery = node;
  }
  return delivery;
}

GrlDocument *
random_pumped_network (GRand *random, const StationShape *shape)
{
  GrlDocument *document = grl_document_new ();
  g_autofree GrlKey *nodes = g_new (GrlKey, shape->junctions);
  GrlKey station = add_station (document, random, shape);
  int count = (int) shape->junctions;

  for (int i = 0; i < count; i++) {
    int column = i / 4;
    nodes[i] = add_junction (document, 120.0 * column, 100.0 * (i % 4), BETWEEN (0, 0.02) / count);
    add_pipe (document, i == 0 ? station : nodes[g_rand_int_range (random, MAX (i - 4, 0), i)],
              nodes[i], BETWEEN (50, 500), BETWEEN (0.15, 0.3));
  }
  for (guint i = 0; i < shape->loops && count > 2; i++) {
    int from = g_rand_int_range (random, 0, count - 2);
    add_pipe (document, nodes[from], nodes[from + 2], BETWEEN (50, 500), BETWEEN (0.1, 0.2));
  }
  for (guint i = 0; i < shape->stores; i++) {
    GrlKey store = add_reservoir (document, 150.0 * i, 450, BETWEEN (15, 40));
    add_pipe (document, nodes[g_rand_int_range (random, 0, count)], store, BETWEEN (100, 800),
              BETWEEN (0.1, 0.25));
  }
  return document;
}

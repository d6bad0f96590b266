#include "support/town.h"

#define JUNCTIONS_PER_SOURCE 500

static void
add_pipe (GrlDocument *document, GRand *random, GrlKey from, GrlKey to, double block)
{
  GrlLink *pipe = grl_record_new_typical (GRL_KIND_PIPE);
  GrlPoint a = grl_document_node (document, from)->at, b = grl_document_node (document, to)->at;

  pipe->from = from;
  pipe->to = to;
  pipe->diameter = 0.05 * g_rand_int_range (random, 3, 7);
  pipe->pipe.length = 100;
  if (g_rand_int_range (random, 0, 5) == 0)
    grl_points_append (&pipe->bends, (a.x + b.x + block / 4) / 2, (a.y + b.y + block / 4) / 2);
  grl_document_add (document, pipe);
}

GrlDocument *
town_new (guint junctions, double block)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  GrlDocument *document = grl_document_new ();
  guint columns = (guint) ceil (sqrt (2.0 * junctions));
  g_autofree GrlKey *keys = g_new (GrlKey, junctions);

  for (guint i = 0; i < junctions; i++) {
    guint row = i / columns, column = i % columns;
    GrlNode *node = grl_record_new (GRL_KIND_JUNCTION);

    node->at = (GrlPoint){block * (column + g_rand_double_range (random, -0.2, 0.2)),
                          block * (row + g_rand_double_range (random, -0.2, 0.2))};
    node->elevation = 10 * sin (column / 7.0) * cos (row / 5.0);
    node->junction.demand = 1e-4;
    keys[i] = grl_document_add (document, node);
    if (column > 0)
      add_pipe (document, random, keys[i - 1], keys[i], block);
    if (row > 0 && (column == 0 || g_rand_int_range (random, 0, 5) == 0))
      add_pipe (document, random, keys[i - columns], keys[i], block);
  }
  for (guint i = 0; i < junctions; i += JUNCTIONS_PER_SOURCE) {
    GrlNode *source = grl_record_new (GRL_KIND_RESERVOIR);
    GrlPoint at = grl_document_node (document, keys[i])->at;

    source->at = (GrlPoint){at.x - 1.5 * block, at.y + block / 2};
    source->reservoir.level = 50;
    source->elevation = 40;
    add_pipe (document, random, grl_document_add (document, source), keys[i], block);
  }
  return document;
}

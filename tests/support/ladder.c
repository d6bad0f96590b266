#include "support/ladder.h"

#include "core/io/file.h"
#include "support/harness.h"

static GrlKey
add_node (GrlDocument *document, GrlKind kind, double x, double y, double demand)
{
  GrlNode *node = grl_record_new_typical (kind);

  node->at = (GrlPoint){x, y};
  if (kind == GRL_KIND_JUNCTION)
    node->junction.demand = demand;
  return grl_document_add (document, node);
}

static void
add_link (GrlDocument *document, GrlKind kind, GrlKey from, GrlKey to)
{
  GrlLink *link = grl_record_new_typical (kind);

  link->from = from;
  link->to = to;
  grl_document_add (document, link);
}

char *
ladder_save (guint rungs)
{
  g_autoptr (GrlDocument) document = grl_document_new ();
  char *path = harness_scratch_path ("ladder.gradeline");
  GrlKey source = add_node (document, GRL_KIND_RESERVOIR, -200, 0, 0);
  GrlKey upper = add_node (document, GRL_KIND_JUNCTION, -100, 0, 0), lower = upper;

  add_link (document, GRL_KIND_PUMP, source, upper);
  for (guint i = 0; i < rungs; i++) {
    GrlKey next_upper = add_node (document, GRL_KIND_JUNCTION, 100.0 * i, 150, 0.01 / rungs);
    GrlKey next_lower = add_node (document, GRL_KIND_JUNCTION, 100.0 * i, -150, 0.015 / rungs);
    add_link (document, GRL_KIND_PIPE, upper, next_upper);
    add_link (document, GRL_KIND_PIPE, lower, next_lower);
    add_link (document, GRL_KIND_PIPE, next_upper, next_lower);
    upper = next_upper;
    lower = next_lower;
  }
  g_assert_true (grl_file_save (document, path, NULL));
  return path;
}

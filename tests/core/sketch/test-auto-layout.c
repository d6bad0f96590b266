#include "support/documents.h"

static double
apart (const GrlDocument *document, GrlKey a, GrlKey b)
{
  GrlPoint first = grl_document_node (document, a)->at,
           second = grl_document_node (document, b)->at;

  return hypot (first.x - second.x, first.y - second.y);
}

static GrlDocument *
read_grid (int side, const char *more)
{
  g_autoptr (GString) text = g_string_new ("[RESERVOIRS]\nR 50\n[PIPES]\nFeed R N0 10 10 100\n");

  for (int i = 0; i < side * side; i++) {
    g_string_append_printf (text, "[JUNCTIONS]\nN%d 0\n[PIPES]\n", i);
    if (i % side > 0)
      g_string_append_printf (text, "A%d N%d N%d 10 10 100\n", i, i - 1, i);
    if (i >= side)
      g_string_append_printf (text, "D%d N%d N%d 10 10 100\n", i, i - side, i);
  }
  g_string_append (text, more);
  return parse_inp (text->str, NULL);
}

/* No node lies on another, and no link is far longer than the rest. */
static void
check_grid (gconstpointer side)
{
  g_autoptr (GrlDocument) document =
      read_grid (GPOINTER_TO_INT (side), "[JUNCTIONS]\nLone 0\nLonelier 0\n");

  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    for (guint k = 0; k < i; k++)
      g_assert_cmpfloat (apart (document, grl_document_node_at (document, i)->key,
                                grl_document_node_at (document, k)->key),
                         >, 50);
  for (guint i = 0; i < grl_document_n_links (document); i++)
    g_assert_cmpfloat (apart (document, grl_document_link_at (document, i)->from,
                              grl_document_link_at (document, i)->to),
                       <, 300);
}

TESTS (unplaced)
{
  add_test ("one-pipe", GINT_TO_POINTER (1), check_grid);
  add_test ("small-grid", GINT_TO_POINTER (6), check_grid);
  add_test ("large-grid", GINT_TO_POINTER (30), check_grid);
}

TEST (partly_placed)
{
  g_autoptr (GrlDocument) document =
      read_grid (2, "[COORDINATES]\nN0 1000 1000\nN1 1002 1000\nN2 1000 1002\n");

  g_assert_cmpfloat (node_of (document, "N1")->at.x, ==, 1002);
  g_assert_cmpfloat (apart (document, node_of (document, "R")->key, node_of (document, "N0")->key),
                     <, 2);
  g_assert_cmpfloat (apart (document, node_of (document, "N3")->key, node_of (document, "N1")->key),
                     <, 2);
}

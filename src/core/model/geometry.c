#include "core/model/geometry.h"

double
grl_node_surface (const GrlNode *node)
{
  if (node->kind == GRL_KIND_RESERVOIR)
    return node->reservoir.level;
  return node->kind == GRL_KIND_TANK ? node->elevation + node->tank.depth : NAN;
}

GrlPoint
grl_link_vertex (const GrlDocument *document, const GrlLink *link, guint index)
{
  if (index > 0 && index <= grl_points_length (link->bends))
    return *grl_points_at (link->bends, index - 1);
  return grl_document_node (document, index == 0 ? link->from : link->to)->at;
}

double
grl_link_drawn_length (const GrlDocument *document, const GrlLink *link)
{
  double length = 0;

  for (guint i = 0; i <= grl_points_length (link->bends); i++)
    length += grl_point_distance (grl_link_vertex (document, link, i),
                                  grl_link_vertex (document, link, i + 1));
  return length;
}

GrlPoint
grl_link_point_at (const GrlDocument *document, const GrlLink *link, double share,
                   guint *bends_before)
{
  double left = share * grl_link_drawn_length (document, link);

  for (guint i = 0;; i++) {
    GrlPoint a = grl_link_vertex (document, link, i), b = grl_link_vertex (document, link, i + 1);
    double length = grl_point_distance (a, b);

    if (left <= length || i == grl_points_length (link->bends)) {
      if (bends_before)
        *bends_before = i;
      return grl_point_between (a, b, length > 0 ? MIN (left / length, 1) : 0);
    }
    left -= length;
  }
}

double
grl_pipe_elevation_at (const GrlDocument *document, const GrlLink *pipe, double distance)
{
  GrlPoint before = {0, grl_document_node (document, pipe->from)->elevation};
  GrlPoint after = {pipe->pipe.length, grl_document_node (document, pipe->to)->elevation};

  for (guint i = 0; i < grl_points_length (pipe->pipe.profile); i++) {
    GrlPoint point = *grl_points_at (pipe->pipe.profile, i);

    if (point.x > distance) {
      after = point;
      break;
    }
    before = point;
  }
  if (after.x <= before.x)
    return before.y;
  return grl_point_between (before, after, (distance - before.x) / (after.x - before.x)).y;
}

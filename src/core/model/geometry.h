/* Where things are in a drawing. */
#pragma once

#include "core/base/rounding.h"
#include "core/model/document.h"

/* The level of a reservoir's or a tank's water. NaN for other nodes. */
double grl_node_surface (const GrlNode *node);

/* The link's line on the plan runs from `from`, which is vertex 0, through its bends to `to`. */
GrlPoint grl_link_vertex (const GrlDocument *document, const GrlLink *link, guint index);
double grl_link_drawn_length (const GrlDocument *document, const GrlLink *link);

/* The point a share of the way along that line, and optionally how many bends come before it. */
GrlPoint grl_link_point_at (const GrlDocument *document, const GrlLink *link, double share,
                            guint *bends_before);

/* Of a pipe, `distance` from its `from` end. */
double grl_pipe_elevation_at (const GrlDocument *document, const GrlLink *pipe, double distance);

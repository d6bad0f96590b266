/* A network with its trees and its series pipes taken out of the matrix.
 *
 * A tree's flows follow from its demands. A chain of pipes has one unknown flow, which each demand
 * on the way reduces. What is left is joints, joined by branches: the chains, then the gates,
 * which are all the links that may have a status. */
#pragma once

#include "core/steady/network.h"

#define GRL_NONE G_MAXUINT

/* A pipe as it is walked, from `near` to `far`: along its chain, or outwards in its tree. */
typedef struct {
  guint *link, *near, *far; /* by the network's indices */
  float *sense;             /* −1 if that is against the link's own direction */
  guint count;
} GrlWalk;

typedef struct {
  guint n_joints, n_free; /* the junctions come first */
  guint *node;            /* of each joint */
  guint *joint;           /* of each node, or GRL_NONE */

  guint n_chains, n_branches;
  guint *from, *to; /* joints */
  guint *link;      /* a gate, or a chain's first pipe */
  GrlGraph graph;   /* of the joints and branches */

  /* Layer k holds pipe k of each chain that is long enough. The longest chains come first, so a
   * layer lines up with the branches and with the layer before. */
  GrlWalk chained;
  guint n_layers;
  guint *layer_start;

  GrlWalk twigs; /* the trees' pipes, each after the one that feeds it */
} GrlSkeleton;

/* The flags mark nodes that must be joints, and links that must be gates. */
GrlSkeleton *grl_skeleton_new (const GrlNetwork *network, const guint8 *is_joint,
                               const guint8 *is_gate);
void grl_skeleton_free (GrlSkeleton *skeleton);

/* The compiled network: what the solvers see in place of the document. Nodes and links have the
 * document's dense indices. It does not point into the document. */
#pragma once

#include "core/base/graph.h"
#include "core/model/document.h"
#include "core/physics/loss.h"
#include "core/physics/pump-law.h"

typedef struct {
  GrlKind kind;
  GrlKey key;
  double elevation;
  double emitter;                    /* Q = emitter · h^exponent, for a pressure head h */
  double fixed_leak, expanding_leak; /* Q = fixed · h^0.5 + expanding · h^1.5 */
  double min_head, max_head;         /* a tank's limits; infinite where there is none */
  gboolean overflow;
} GrlNetworkNode;

typedef struct {
  GrlKind kind;
  GrlKey key;
  guint from, to;
  gboolean check_valve;    /* of a pipe or pump */
  GrlValveControl control; /* of a valve */
  double area;             /* of the bore; NaN for a pump or turbine */
  double minor;            /* r of h = r Q²: a pipe's fittings, or a valve as far as it is open */
  double minor_reverse;    /* the same, for flow from `to` to `from` */
  double jet;              /* r of the velocity head that is lost at an outlet, or zero */
  union {
    GrlPipeLaw pipe;
    GrlPumpLaw *pump; /* at the document's speed: see grl_network_pump */
    struct {
      double opening;
      double unit_resistance; /* r for K = 1 at this opening */
      GrlCurve *loss_curve, *travel_curve;
    } valve;
  };
} GrlNetworkLink;

/* The r of a link's minor loss for a flow of that sign. */
static inline double
grl_network_minor (const GrlNetworkLink *link, double flow)
{
  return flow < 0 ? link->minor_reverse : link->minor;
}

/* What the user or a control has told a link to do. */
typedef enum {
  GRL_MODE_NORMAL,
  GRL_MODE_CLOSED,
  GRL_MODE_HELD_OPEN, /* a valve ignores its control */
  GRL_MODE_SET_FLOW,  /* it carries its `setting`, whatever the heads */
} GrlLinkMode;

typedef struct GrlNetworkParts GrlNetworkParts;

typedef struct {
  /* These never change, and copies share them. */
  GrlNetworkParts *parts;
  GrlFluid fluid;
  GrlConventions conventions;
  guint n_nodes, n_links;
  const GrlNetworkNode *nodes;
  const GrlNetworkLink *links;
  GrlGraph graph; /* its edges are the links */

  /* The conditions at one instant. Each copy has its own, which its owner may write to. */
  double time;
  double *level;   /* the head of a reservoir (with its pressure), tank or outlet; else NaN */
  double *demand;  /* that a junction asks for; else zero */
  guint8 *mode;    /* GrlLinkMode */
  double *setting; /* a pump's speed, a turbine's flow, or a valve's setting as in the document */
} GrlNetwork;

/* At time zero: patterns, and the controls that act before the first solve, are applied. */
GrlNetwork *grl_network_new (const GrlDocument *document);

/* Copies the conditions only. A solver goes from one copy to another at no cost. */
GrlNetwork *grl_network_copy (const GrlNetwork *network);
void grl_network_free (GrlNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlNetwork, grl_network_free)

/* Makes any link carry a flow, even a closed one, and puts it beyond the reach of controls. For a
 * pump, the rise in head across it is then the system's head. */
void grl_network_set_flow (GrlNetwork *network, guint link, double flow);

/* A pump's law at its present speed. It borrows the network's curves: do not free it. */
GrlPumpLaw grl_network_pump (const GrlNetwork *network, guint link);

/* Each part has the sign of the flow, but for a pump, whose `total` is minus its head. */
typedef struct {
  double total; /* head at `from` less head at `to` */
  double slope; /* of the total */
  double friction, minor, jet;
} GrlLinkLoss;

/* The loss of an open link. A regulating valve gives its loss when wide open, and a turbine or a
 * pump with a set flow gives NaN. */
GrlLinkLoss grl_network_link_loss (const GrlNetwork *network, guint link, double flow);

static inline guint
grl_network_other_end (const GrlNetwork *network, guint link, guint node)
{
  return network->links[link].from == node ? network->links[link].to : network->links[link].from;
}

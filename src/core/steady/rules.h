/* Rule-based controls. For this folder only. */
#pragma once

#include "core/steady/parts.h"
#include "core/steady/tanks.h"

/* What the rules look at. The network has the time and the tanks' levels, and the state is that of
 * the last solve. */
typedef struct {
  const GrlNetwork *network;
  const GrlState *state;
  const GArray *tanks;
  double since;                  /* the time at which the rules were last checked */
  const guint8 *set_while_fixed; /* for each link: a rule gave it its setting while it was held open
                                    or closed */
} GrlRuleScene;

/* Fills an array of GrlOrder with those that are due. Where several rules name one link, the
 * highest priority wins, and then the first. */
void grl_rules_check (const GrlRuleScene *scene, GArray *orders);

/* EPANET's rules go by a link's status rather than by what it was told: they neither close a link
 * that has closed itself, nor open one that is passing water, nor change a setting by a trifle. */
gboolean grl_rules_pass_over (const GrlRuleScene *scene, const GrlOrder *order);

/* Chainage: the distance along the path that the main lies on, from that path's upstream end. The
 * charts, the results and the problems all name places by it. A pipe that is off the path has no
 * chainage, and its places are named by their distance along itself. */
#pragma once

#include "core/results/path.h"

/* Through the first event and along its main, from the source to where the flow ends. With no
 * event it is the system's main line. NULL if there is no link. A run keeps it as `main`. */
GrlPath *grl_surge_main_path (const GrlSolution *solution);

/* Of the point `distance` from a link's `from` end, or of a node. NaN off the path. */
double grl_chainage (const GrlPath *path, GrlKey element, double distance);

/* To about a hundredth of the pipe there, in the unit that is shown. Its ends stay exact. */
double grl_chainage_round (const GrlPath *path, double chainage, const GrlUnits *units);

/* The nearby distance along the pipe that is round as it is named. */
double grl_chainage_round_along (const GrlPath *path, const GrlLink *pipe, double distance,
                                 const GrlUnits *units);

/* Words to follow the pipe's name: "at chainage 1750 m", or "at 40 m along it". */
char *grl_chainage_describe (const GrlPath *path, GrlKey pipe, double distance,
                             const GrlUnits *units);

/* Likewise "from chainage 750 m to 1200 m", or "from 10 m to 40 m along it". The distances are
 * along the pipe, in either order, and are rounded. */
char *grl_chainage_describe_stretch (const GrlPath *path, const GrlLink *pipe, double from,
                                     double to, const GrlUnits *units);

/* The same, between two chainages. */
char *grl_chainage_describe_range (const GrlPath *path, double from, double to,
                                   const GrlUnits *units);

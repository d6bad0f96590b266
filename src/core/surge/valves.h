/* Valves and turbines, as a surge run takes them. Private to this folder. */
#pragma once

#include "core/surge/pass.h"
#include "core/surge/readings.h"

/* s: typical of a pilot-operated control valve, and of a spring-loaded relief valve. */
#define GRL_TYPICAL_CONTROL_STROKE 30.0
#define GRL_TYPICAL_RELIEF_STROKE 0.2

/* valves.c */
void grl_surge_set_valve (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link);
void grl_surge_set_turbine (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link);

/* For the tie that is to be added next. The stroke has all but its `real_time`. */
void grl_surge_add_stroke (GrlGridBuilder *builder, GrlTie *tie, GrlKey key, GrlStroke stroke);

/* The shortest and the longest stroke time that is given; INFINITY and zero if there is none. */
void grl_surge_stroke_times (const GrlSurgeSetup *setup, double *shortest, double *longest);

/* instant-valves.c: what the valves did in a pass, once it has its envelope. */
void grl_surge_take_valves (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);
GrlSurgeReadFunc grl_surge_read_releases;

/* Adds `instant-valve` if a lag would move an extreme. Fails only if it is cancelled. */
gboolean grl_surge_doubt_valves (GrlSurge *surge, GrlSurgePass pass, const GrlSurgeOptions *options,
                                 GError **error);

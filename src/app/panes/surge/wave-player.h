/* Play, the time slider and the speed. It emits "moved" when its time changes, starts or stops. */
#pragma once

#include "app/session/session.h"
#include "core/surge/surge.h"

#define GRL_TYPE_WAVE_PLAYER (grl_wave_player_get_type ())
G_DECLARE_FINAL_TYPE (GrlWavePlayer, grl_wave_player, GRL, WAVE_PLAYER, GtkBox)

/* Takes its duration, and a speed to suit it unless the user has chosen one. */
void grl_wave_player_set_run (GrlWavePlayer *self, const GrlSurge *surge, const GrlUnits *units);

gboolean grl_wave_player_is_playing (GrlWavePlayer *self);
double grl_wave_player_time (GrlWavePlayer *self);                /* NaN at the start */
void grl_wave_player_pause_at (GrlWavePlayer *self, double time); /* NaN for where it is */
void grl_wave_player_reset (GrlWavePlayer *self);                 /* for another document */

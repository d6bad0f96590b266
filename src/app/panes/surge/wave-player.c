#include "app/panes/surge/wave-player.h"

#include "app/widgets/labels.h"
#include "app/widgets/template.h"
#include "core/base/quantity-text.h"
#include "core/surge/summary.h"

#include <glib/gi18n-lib.h>

/* The usual speed shows a return time in about this many seconds, if the whole run then lasts
 * between the limits. */
#define PLAY_RETURN 4.0
#define PLAY_SHORTEST 8.0
#define PLAY_LONGEST 40.0

/* Simulated seconds in each real one. */
static const double speeds[] = {0.01, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50};

struct _GrlWavePlayer {
  GtkBox parent;
  GtkToggleButton *play;
  GtkAdjustment *clock;
  GtkLabel *clock_label;
  GtkDropDown *play_speed;
  GtkStringList *speed_names;

  GrlUnits units;
  guint usual_speed; /* while it is the selected one, it follows the run */
  guint tick;
  gint64 played_at;
};

G_DEFINE_FINAL_TYPE (GrlWavePlayer, grl_wave_player, GTK_TYPE_BOX)

static void
show_time (GrlWavePlayer *self)
{
  double time = gtk_adjustment_get_value (self->clock);

  /* Until it is played the canvas shows the steady state, which a run may not start from. */
  grl_label_update (self->clock_label, time > 0
                                           ? grl_show (&self->units, GRL_QUANTITY_TIME, time).text
                                           : _ ("steady"));
}

static void
on_clock_moved (GrlWavePlayer *self)
{
  show_time (self);
  g_signal_emit_by_name (self, "moved");
}

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *frames, gpointer data)
{
  GrlWavePlayer *self = GRL_WAVE_PLAYER (widget);
  gint64 now = gdk_frame_clock_get_frame_time (frames);
  double elapsed = self->played_at ? MIN (0.25, (now - self->played_at) * 1e-6) : 0;
  double time = gtk_adjustment_get_value (self->clock) +
                elapsed * speeds[gtk_drop_down_get_selected (self->play_speed)];

  self->played_at = now;
  if (time >= gtk_adjustment_get_upper (self->clock))
    grl_wave_player_pause_at (self, 0);
  else
    gtk_adjustment_set_value (self->clock, time);
  return G_SOURCE_CONTINUE;
}

static void
on_play_toggled (GrlWavePlayer *self)
{
  gboolean playing = gtk_toggle_button_get_active (self->play);

  gtk_button_set_icon_name (GTK_BUTTON (self->play), playing ? "media-playback-pause-symbolic"
                                                             : "media-playback-start-symbolic");
  if (self->tick)
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->tick);
  self->tick = playing ? gtk_widget_add_tick_callback (GTK_WIDGET (self), on_tick, NULL, NULL) : 0;
  self->played_at = 0;
  g_signal_emit_by_name (self, "moved");
}

static guint
find_usual_speed (const GrlSurge *surge)
{
  double length = PLAY_RETURN * surge->duration / grl_surge_estimate (surge->start).return_time;
  double wanted = surge->duration / fmin (fmax (length, PLAY_SHORTEST), PLAY_LONGEST);
  guint i = 0;

  while (i + 1 < G_N_ELEMENTS (speeds) && wanted * wanted > speeds[i] * speeds[i + 1])
    i++;
  return i;
}

void
grl_wave_player_set_run (GrlWavePlayer *self, const GrlSurge *surge, const GrlUnits *units)
{
  self->units = *units;
  g_object_set (self->clock, "upper", surge->duration, "step-increment", surge->duration / 200,
                "page-increment", surge->duration / 20, NULL);
  if (gtk_adjustment_get_value (self->clock) > surge->duration)
    gtk_adjustment_set_value (self->clock, surge->duration);
  show_time (self);
  if (gtk_drop_down_get_selected (self->play_speed) == self->usual_speed) {
    self->usual_speed = find_usual_speed (surge);
    gtk_drop_down_set_selected (self->play_speed, self->usual_speed);
  }
}

double
grl_wave_player_time (GrlWavePlayer *self)
{
  double time = gtk_adjustment_get_value (self->clock);
  return time > 0 ? time : NAN;
}

gboolean
grl_wave_player_is_playing (GrlWavePlayer *self)
{
  return self->tick != 0;
}

void
grl_wave_player_pause_at (GrlWavePlayer *self, double time)
{
  gtk_toggle_button_set_active (self->play, FALSE);
  if (!isnan (time))
    gtk_adjustment_set_value (self->clock, time);
}

void
grl_wave_player_reset (GrlWavePlayer *self)
{
  grl_wave_player_pause_at (self, 0);
  gtk_drop_down_set_selected (self->play_speed, self->usual_speed);
}

static void
grl_wave_player_class_init (GrlWavePlayerClass *class)
{
  GRL_TEMPLATE (class, "panes/surge/wave-player.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlWavePlayer, play, clock, clock_label, play_speed, speed_names);
  GRL_TEMPLATE_CALLBACKS (class, on_play_toggled, on_clock_moved);
  g_signal_new ("moved", GRL_TYPE_WAVE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
grl_wave_player_init (GrlWavePlayer *self)
{
  self->units = grl_units_preset (GRL_UNITS_SI);
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (speeds); i++)
    /* Translators: a speed of playing, as in "2×". */
    gtk_string_list_take (self->speed_names,
                          g_strdup_printf (_ ("%s×"), grl_show_number (speeds[i], 3).text));
}

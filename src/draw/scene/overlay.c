#include "draw/scene/overlay.h"

static void
clear_wave (gpointer wave)
{
  g_free (((GrlOverlayWave *) wave)->heads);
}

GrlOverlay *
grl_overlay_new (void)
{
  GrlOverlay *overlay = g_new0 (GrlOverlay, 1);

  overlay->path = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  overlay->waves = g_array_new (FALSE, FALSE, sizeof (GrlOverlayWave));
  g_array_set_clear_func (overlay->waves, clear_wave);
  overlay->dry = g_array_new (FALSE, FALSE, sizeof (GrlOverlayDry));
  overlay->loop = g_array_new (FALSE, FALSE, sizeof (GrlOverlayLeg));
  overlay->flows = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  overlay->labels = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  overlay->instants = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  overlay->lowest_head = overlay->highest_head = NAN;
  return overlay;
}

void
grl_overlay_free (GrlOverlay *overlay)
{
  if (!overlay)
    return;
  g_array_unref (overlay->path);
  g_array_unref (overlay->waves);
  g_array_unref (overlay->dry);
  g_array_unref (overlay->loop);
  g_hash_table_unref (overlay->flows);
  g_hash_table_unref (overlay->labels);
  g_hash_table_unref (overlay->instants);
  g_free (overlay->probe_label);
  g_free (overlay->loop_label);
  g_free (overlay);
}

void
grl_overlay_add_path (GrlOverlay *overlay, GrlKey link)
{
  g_array_append_val (overlay->path, link);
}

void
grl_overlay_add_wave (GrlOverlay *overlay, GrlKey pipe, const double *heads, guint count)
{
  if (count < 2)
    return;
  GrlOverlayWave wave = {pipe, g_memdup2 (heads, count * sizeof (double)), count};
  g_array_append_val (overlay->waves, wave);
}

void
grl_overlay_add_dry (GrlOverlay *overlay, GrlOverlayDry dry)
{
  g_array_append_val (overlay->dry, dry);
}

void
grl_overlay_set_probe (GrlOverlay *overlay, GrlKey key, double distance, const char *label)
{
  overlay->probe = key;
  overlay->probe_distance = distance;
  grl_text_set (&overlay->probe_label, label);
}

void
grl_overlay_add_loop_leg (GrlOverlay *overlay, GrlKey link, gboolean forward)
{
  GrlOverlayLeg leg = {link, forward};

  g_array_append_val (overlay->loop, leg);
}

void
grl_overlay_set_loop_label (GrlOverlay *overlay, const char *label)
{
  grl_text_set (&overlay->loop_label, label);
}

void
grl_overlay_set_flow (GrlOverlay *overlay, GrlKey link, double flow)
{
  g_hash_table_insert (overlay->flows, GUINT_TO_POINTER (link), g_memdup2 (&flow, sizeof flow));
}

double
grl_overlay_get_flow (const GrlOverlay *overlay, GrlKey link)
{
  const double *flow = g_hash_table_lookup (overlay->flows, GUINT_TO_POINTER (link));

  return flow ? *flow : NAN;
}

void
grl_overlay_set_label (GrlOverlay *overlay, GrlKey key, const char *text)
{
  g_hash_table_insert (overlay->labels, GUINT_TO_POINTER (key), g_strdup (text));
}

const char *
grl_overlay_get_label (const GrlOverlay *overlay, GrlKey key)
{
  return g_hash_table_lookup (overlay->labels, GUINT_TO_POINTER (key));
}

GrlInstant *
grl_overlay_edit_instant (GrlOverlay *overlay, GrlKey key)
{
  static const GrlInstant blank = {NAN, NAN, NAN, NAN, NAN, NAN, NAN};
  GrlInstant *instant = g_hash_table_lookup (overlay->instants, GUINT_TO_POINTER (key));

  if (!instant) {
    instant = g_memdup2 (&blank, sizeof blank);
    g_hash_table_insert (overlay->instants, GUINT_TO_POINTER (key), instant);
  }
  return instant;
}

const GrlInstant *
grl_overlay_get_instant (const GrlOverlay *overlay, GrlKey key)
{
  return overlay ? g_hash_table_lookup (overlay->instants, GUINT_TO_POINTER (key)) : NULL;
}

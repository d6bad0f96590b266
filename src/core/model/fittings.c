#include "core/model/fittings.h"

#include "core/model/assumed.h"
#include "core/model/geometry.h"

#include <glib/gi18n-lib.h>

#define LEAST_TURN 3    /* degrees */
#define SAME_PLACE 0.01 /* share of the length */

#define BEND N_ ("%d° bend")

const char grl_lumped_fitting[] = N_ ("Minor losses");

const char *
grl_fitting_translate (const char *name)
{
  guint count;
  const GrlFittingType *types = grl_fitting_types (&count);
  gboolean ours =
      g_str_equal (name, grl_lumped_fitting) || g_str_equal (name, grl_plain_mouth.name);

  for (guint i = 0; i < count && !ours; i++)
    ours = g_str_equal (name, types[i].name);
  if (ours)
    return _ (name);

  int turn = (int) CLAMP (g_ascii_strtoll (name, NULL, 10), 0, 180);
  g_autofree char *bend = g_strdup_printf (BEND, turn);
  if (!g_str_equal (name, bend))
    return name;

  g_autofree char *translated = g_strdup_printf (_ (BEND), turn);
  return g_intern_string (translated);
}

static GrlFitting *
add_fitting (GrlLink *link, const char *name, double k, double at)
{
  GrlFitting *fitting = grl_list_add (&link->pipe.fittings, GRL_KIND_FITTING);

  grl_text_set (&fitting->name, name);
  fitting->k = k;
  fitting->at = at;
  return fitting;
}

void
grl_fitting_turn_round (GrlFitting *fitting)
{
  double forward = fitting->k;

  fitting->at = 1 - fitting->at;
  if (!isnan (fitting->k_reverse)) {
    fitting->k = fitting->k_reverse;
    fitting->k_reverse = forward;
  }
}

static GrlFitting *
add_of_type (GrlLink *pipe, const GrlFittingType *type, gboolean turned)
{
  GrlFitting *fitting = add_fitting (pipe, type->name, type->k, type->at);

  if (type->reverse_name)
    fitting->k_reverse = type->k_reverse;
  if (turned)
    grl_fitting_turn_round (fitting);
  return fitting;
}

/* Release 1.0 saved a name in the language of the window. */
static gboolean
is_named (const GrlFitting *fitting, const char *name)
{
  return g_strcmp0 (fitting->name, name) == 0 || g_strcmp0 (fitting->name, _ (name)) == 0;
}

/* Release 1.0 named them by the way the pipe was drawn. */
gboolean
grl_fitting_is_plain_mouth (const GrlFitting *fitting)
{
  return is_named (fitting, grl_plain_mouth.name) || is_named (fitting, N_ ("entrance")) ||
         is_named (fitting, N_ ("exit"));
}

void
grl_pipe_add_plain_mouth (GrlLink *pipe, gboolean to_end)
{
  add_of_type (pipe, &grl_plain_mouth, to_end);
  grl_set_assumed (pipe, "fittings", TRUE);
}

void
grl_pipe_review_fittings (GrlLink *pipe)
{
  for (guint i = 0; i < grl_list_length (pipe->pipe.fittings); i++)
    if (grl_fitting_is_plain_mouth (pipe->pipe.fittings->pdata[i]))
      return;
  grl_set_assumed (pipe, "fittings", FALSE);
}

void
grl_pipe_add_fitting (GrlLink *pipe, const GrlFittingType *type, double flow)
{
  double at = add_of_type (pipe, type, flow < 0)->at;
  GPtrArray *fittings = pipe->pipe.fittings;

  for (guint i = fittings->len; g_str_equal (type->group, grl_plain_mouth.group) && i-- > 0;)
    if (((GrlFitting *) fittings->pdata[i])->at == at &&
        grl_fitting_is_plain_mouth (fittings->pdata[i]))
      g_ptr_array_remove_index (fittings, i);
  grl_pipe_review_fittings (pipe);
}

const char *
grl_fitting_name (const GrlFitting *fitting, double flow)
{
  guint count;
  const GrlFittingType *types = grl_fitting_types (&count);
  gboolean upstream = (fitting->at < 0.5) == !(flow < 0);

  if (!isnan (fitting->k_reverse) && is_named (fitting, grl_plain_mouth.name))
    return _ (upstream ? types[0].name : types[0].reverse_name);
  for (gsize i = 0; i < count && !isnan (fitting->k_reverse); i++)
    if (types[i].reverse_name && upstream != (types[i].at == 0) &&
        is_named (fitting, types[i].name))
      return _ (types[i].reverse_name);
  return fitting->name ? grl_fitting_translate (fitting->name) : "";
}

gboolean
grl_fitting_is_bend (const GrlFitting *fitting)
{
  /* In each language that the program has, so that no result depends on the locale. */
  static const char *const words[] = {"bend",  "elbow",   "mitre",   "miter",    "branch", "codo",
                                      "curva", "inglete", "quiebro", "derivaci", "ramal"};
  g_autofree char *name = g_utf8_strdown (fitting->name ? fitting->name : "", -1);

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (strstr (name, words[i]))
      return TRUE;
  return FALSE;
}

static gboolean
has_fitting_at (const GrlLink *link, double at)
{
  for (guint i = 0; i < grl_list_length (link->pipe.fittings); i++)
    if (fabs (((const GrlFitting *) link->pipe.fittings->pdata[i])->at - at) < SAME_PLACE)
      return TRUE;
  return FALSE;
}

/* Points of [share of the length, turn in degrees], or NULL. */
static GArray *
find_bare_bends (const GrlDocument *document, const GrlLink *link)
{
  double length = grl_link_drawn_length (document, link), along = 0;
  GArray *bends = NULL;

  for (guint i = 1; i <= grl_points_length (link->bends) && length > 0; i++) {
    GrlPoint a = grl_link_vertex (document, link, i - 1), b = grl_link_vertex (document, link, i);
    GrlPoint c = grl_link_vertex (document, link, i + 1);
    double cross = (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);
    double dot = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y);
    double turn = round (fabs (atan2 (cross, dot)) * 180 / G_PI);

    along += grl_point_distance (a, b);
    if (turn >= LEAST_TURN && !has_fitting_at (link, along / length))
      grl_points_append (&bends, round (1000 * along / length) / 1000, turn);
  }
  return bends;
}

guint
grl_pipe_count_bare_bends (const GrlDocument *document, const GrlLink *pipe)
{
  g_autoptr (GArray) bends = find_bare_bends (document, pipe);
  return grl_points_length (bends);
}

/* K = 0.3 (θ/90°)^0.6 passes through the catalogue's 45° and 90° bends. */
void
grl_pipe_add_bend_losses (GrlDocument *document, GrlKey pipe)
{
  g_autoptr (GArray) bends = find_bare_bends (document, grl_document_link (document, pipe));

  for (guint i = 0; i < grl_points_length (bends); i++) {
    const GrlPoint *bend = grl_points_at (bends, i);
    g_autofree char *name = g_strdup_printf (BEND, (int) bend->y);
    add_fitting (grl_document_edit (document, pipe), name,
                 round (30 * pow (bend->y / 90, 0.6)) / 100, bend->x);
  }
}

/* Moving, reversing and rejoining what is already drawn. */
#include "core/model/fittings.h"
#include "core/sketch/sketch-private.h"

static void
move_node (GrlDocument *document, const GrlNode *old, GrlShift shift)
{
  GrlNode *node = grl_document_edit (document, old->key);

  node->at = (GrlPoint){old->at.x + shift.x, old->at.y + shift.y};
  node->elevation = old->elevation + shift.elevation;
  node->assumed = old->assumed;
  if (shift.elevation != 0)
    grl_set_assumed (node, "elevation", FALSE);
  if (node->kind == GRL_KIND_RESERVOIR) {
    if (shift.elevation != 0)
      grl_set_assumed (node, "level", FALSE);
    node->reservoir.level = old->reservoir.level + shift.elevation;
    node->reservoir.low_level = old->reservoir.low_level + shift.elevation;
    node->reservoir.high_level = old->reservoir.high_level + shift.elevation;
  }
}

static void
move_note (GrlDocument *document, const GrlNote *old, GrlShift shift)
{
  GrlNote *note = grl_document_edit (document, old->key);

  note->at = (GrlPoint){old->at.x + shift.x, old->at.y + shift.y};
  note->elevation = old->elevation + shift.elevation;
}

static void
move_link (GrlDocument *document, const GrlLink *old, GrlShift shift)
{
  guint n_profile = old->kind == GRL_KIND_PIPE ? grl_points_length (old->pipe.profile) : 0;

  if (grl_points_length (old->bends) + n_profile == 0)
    return;

  GrlLink *link = grl_document_edit (document, old->key);
  for (guint i = 0; i < grl_points_length (old->bends); i++) {
    GrlPoint bend = *grl_points_at (old->bends, i);
    *grl_points_at (link->bends, i) = (GrlPoint){bend.x + shift.x, bend.y + shift.y};
  }
  for (guint i = 0; i < n_profile; i++)
    grl_points_at (link->pipe.profile, i)->y =
        grl_points_at (old->pipe.profile, i)->y + shift.elevation;
}

void
grl_sketch_move (GrlDocument *document, const GrlDocument *origin, const GrlKey *keys, guint count,
                 GrlShift shift)
{
  g_autoptr (GHashTable) moving = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer key;

  for (guint i = 0; i < count; i++) {
    const GrlLink *link = grl_document_link (origin, keys[i]);

    g_hash_table_add (moving, GUINT_TO_POINTER (link ? link->from : keys[i]));
    g_hash_table_add (moving, GUINT_TO_POINTER (link ? link->to : keys[i]));
  }
  for (g_hash_table_iter_init (&iter, moving); g_hash_table_iter_next (&iter, &key, NULL);)
    if (grl_document_node (origin, GPOINTER_TO_UINT (key)))
      move_node (document, grl_document_node (origin, GPOINTER_TO_UINT (key)), shift);

  for (guint i = 0; i < grl_document_n_notes (origin); i++) {
    const GrlNote *note = grl_document_note_at (origin, i);

    if (g_hash_table_contains (moving, GUINT_TO_POINTER (note->key)) ||
        g_hash_table_contains (moving, GUINT_TO_POINTER (note->anchor)))
      move_note (document, note, shift);
  }
  for (guint i = 0; i < grl_document_n_links (origin); i++) {
    const GrlLink *link = grl_document_link_at (origin, i);
    int ends = g_hash_table_contains (moving, GUINT_TO_POINTER (link->from)) +
               g_hash_table_contains (moving, GUINT_TO_POINTER (link->to));

    if (ends == 2)
      move_link (document, link, shift);
    else if (ends == 1)
      grl_sketch_measure (document, link->key);
  }
}

void
grl_sketch_set_surface (GrlDocument *document, GrlKey node, double level)
{
  GrlNode *vessel = grl_document_edit (document, node);

  grl_set_assumed (vessel, vessel->kind == GRL_KIND_TANK ? "depth" : "level", FALSE);
  if (vessel->kind == GRL_KIND_TANK) {
    GrlTank *tank = &vessel->tank;
    tank->depth = fmin (fmax (level - vessel->elevation, tank->min_depth), tank->max_depth);
    return;
  }

  g_assert (vessel->kind == GRL_KIND_RESERVOIR);
  GrlReservoir *reservoir = &vessel->reservoir;
  reservoir->level = level;
  vessel->elevation = fmin (vessel->elevation, level);
  if (reservoir->low_level > level)
    reservoir->low_level = level;
  if (reservoir->high_level < level)
    reservoir->high_level = level;
}

static void
reverse_points (GArray *points)
{
  for (guint i = 0, n = grl_points_length (points); i < n / 2; i++) {
    GrlPoint first = *grl_points_at (points, i);

    *grl_points_at (points, i) = *grl_points_at (points, n - 1 - i);
    *grl_points_at (points, n - 1 - i) = first;
  }
}

void
grl_sketch_reverse (GrlDocument *document, GrlKey link)
{
  GrlLink *reversed = grl_document_edit (document, link);
  GrlKey from = reversed->from;

  reversed->from = reversed->to;
  reversed->to = from;
  reverse_points (reversed->bends);
  if (reversed->kind != GRL_KIND_PIPE)
    return;

  GrlPipe *pipe = &reversed->pipe;
  reverse_points (pipe->profile);
  for (guint i = 0; i < grl_points_length (pipe->profile); i++)
    grl_points_at (pipe->profile, i)->x = pipe->length - grl_points_at (pipe->profile, i)->x;
  for (guint i = 0; i < grl_list_length (pipe->fittings); i++)
    grl_fitting_turn_round (pipe->fittings->pdata[i]);
}

gboolean
grl_sketch_reconnect (GrlDocument *document, GrlKey link, gboolean to_end, GrlKey node)
{
  const GrlLink *old = grl_document_link (document, link);

  if (node == old->from || node == old->to)
    return node == (to_end ? old->to : old->from);

  GrlLink *moved = grl_document_edit (document, link);
  *(to_end ? &moved->to : &moved->from) = node;
  grl_sketch_fit_end (document, link, to_end);
  grl_sketch_measure (document, link);
  return TRUE;
}

void
grl_sketch_merge (GrlDocument *document, GrlKey junction, GrlKey into)
{
  double demand = grl_document_node (document, junction)->junction.demand;

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);

    if (link->from == junction || link->to == junction)
      grl_sketch_reconnect (document, link->key, link->to == junction, into);
  }
  if (demand != 0 && grl_document_node (document, into)->kind == GRL_KIND_JUNCTION)
    ((GrlNode *) grl_document_edit (document, into))->junction.demand += demand;
  grl_document_remove (document, &junction, 1);
}

/* Closing the gap that a link with no length would leave in a line. */
#include "core/sketch/sketch.h"

/* The far end of the junction's only link besides `link`, or GRL_NO_KEY. */
static GrlKey
node_beyond (const GrlDocument *document, const GrlLink *link, GrlKey junction)
{
  GrlKey beyond = GRL_NO_KEY;

  if (grl_kind_has (grl_document_node (document, junction)->kind, GRL_TRAIT_BOUNDARY))
    return GRL_NO_KEY;
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *other = grl_document_link_at (document, i);

    if (other == link || (other->from != junction && other->to != junction))
      continue;
    if (beyond)
      return GRL_NO_KEY;
    beyond = other->from == junction ? other->to : other->from;
  }
  return beyond;
}

static GrlKey
unless_same (GrlKey key, gconstpointer other)
{
  return key == *(const GrlKey *) other ? GRL_NO_KEY : key;
}

/* By a note, a control, a rule or a slider. To have been selected at saving does not count. */
static gboolean
is_named (const GrlDocument *document, GrlKey key)
{
  const GrlSettings *settings = grl_document_settings (document);
  GrlSettings *without = grl_record_copy (settings);

  grl_record_map_keys (without, unless_same, &key);
  without->view.selected = settings->view.selected;

  gboolean named = !grl_record_equal (without, settings);
  grl_record_free (without);
  for (guint i = 0; i < grl_document_n_notes (document); i++)
    named |= grl_document_note_at (document, i)->anchor == key;
  return named;
}

/* Whether it is no more than a place. */
static gboolean
is_bare (const GrlDocument *document, GrlKey key)
{
  const GrlNode *junction = grl_document_node (document, key);
  GrlNode *bare = grl_record_new (GRL_KIND_JUNCTION);

  grl_text_set (&bare->id, junction->id);
  bare->at = junction->at;
  bare->elevation = junction->elevation;
  bare->assumed = junction->assumed;

  gboolean same = grl_record_equal (bare, junction);
  grl_record_free (bare);
  return same && !is_named (document, key);
}

gboolean
grl_sketch_take_out (GrlDocument *document, GrlKey link)
{
  const GrlLink *old = grl_document_link (document, link);

  if (!old || grl_kind_has (old->kind, GRL_TRAIT_LENGTH))
    return FALSE;

  GrlKey before = node_beyond (document, old, old->from);
  if (!before || before == old->to || !node_beyond (document, old, old->to))
    return FALSE;
  if (is_bare (document, old->to))
    grl_sketch_merge (document, old->to, old->from);
  else if (is_bare (document, old->from))
    grl_sketch_merge (document, old->from, old->to);
  return grl_document_link (document, link) == NULL;
}

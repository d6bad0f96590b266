/* New elements, with values that make a first sketch work: levels that differ, so that water flows;
 * junctions below them, so that it is under pressure; and pipes like their neighbours. */
#include "core/base/quantity-text.h"
#include "core/model/fittings.h"
#include "core/sketch/sketch-private.h"

#define LEVEL_STEP 10.0 /* m between one water surface and the next */
#define SUBMERGENCE 3.0 /* m of water over a reservoir's pipes */

typedef struct {
  double step;            /* LEVEL_STEP, made round */
  const GrlNode *nearest; /* of the nodes with no surface */
  double ground;          /* the highest of them */
  guint n_vessels;
  double lowest, highest; /* surfaces */
  double floor;           /* the lowest of their pipes */
  double south, north;    /* the vessels' range on the plan */
  gboolean has_gauge;
  gboolean guessed; /* some surface is not a level that the user gave */
} Survey;

static double
typical_head (const GrlDocument *document, double head)
{
  return grl_round_typical (grl_document_shown_units (document), GRL_QUANTITY_HEAD, head);
}

static Survey
survey_levels (const GrlDocument *document, GrlPoint at, GrlKey ignored)
{
  Survey survey = {.step = typical_head (document, LEVEL_STEP),
                   .ground = -INFINITY,
                   .lowest = INFINITY,
                   .highest = -INFINITY,
                   .floor = INFINITY,
                   .south = INFINITY,
                   .north = -INFINITY};

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);

    if (node->key == ignored)
      continue;
    if (grl_kind_is_vessel (node->kind)) {
      survey.n_vessels++;
      survey.guessed |= node->kind != GRL_KIND_RESERVOIR || grl_is_assumed (node, "level");
      survey.lowest = fmin (survey.lowest, grl_node_surface (node));
      survey.highest = fmax (survey.highest, grl_node_surface (node));
      survey.floor = fmin (survey.floor, node->elevation);
      survey.south = fmin (survey.south, node->at.y);
      survey.north = fmax (survey.north, node->at.y);
      continue;
    }
    survey.has_gauge |= node->kind == GRL_KIND_GAUGE;
    survey.ground = fmax (survey.ground, node->elevation);
    if (!survey.nearest ||
        grl_point_distance (node->at, at) < grl_point_distance (survey.nearest->at, at))
      survey.nearest = node;
  }
  return survey;
}

static gboolean
has_pump (const GrlDocument *document)
{
  for (guint i = 0; i < grl_document_n_links (document); i++)
    if (grl_document_link_at (document, i)->kind == GRL_KIND_PUMP)
      return TRUE;
  return FALSE;
}

static double
choose_ground (const Survey *survey)
{
  if (survey->nearest)
    return survey->nearest->elevation;
  if (survey->n_vessels == 0)
    return 0;
  if (survey->floor <= survey->lowest - survey->step / 2 ||
      (!survey->guessed && survey->floor < survey->lowest))
    return survey->floor;
  return survey->lowest - (survey->n_vessels == 1 ? 2 : 1) * survey->step;
}

/* People draw what is higher further up the sheet, even on a plan. No two surfaces are level. */
static double
choose_surface (const GrlDocument *document, const Survey *survey, GrlPoint at)
{
  if (survey->n_vessels == 0)
    return (survey->nearest ? survey->ground : 0) + (survey->has_gauge ? 0.5 : 2) * survey->step;
  if (at.y > survey->north || (survey->n_vessels == 1 && has_pump (document)))
    return survey->highest + survey->step;
  if (at.y >= survey->south && survey->highest - survey->lowest >= 0.999 * survey->step)
    return grl_round_quantity_to_step (
        grl_document_shown_units (document), GRL_QUANTITY_HEAD,
        survey->lowest + (survey->highest - survey->lowest) / survey->n_vessels, 0.5);

  double room = survey->lowest - (survey->nearest ? survey->ground : choose_ground (survey));
  return survey->lowest - (room > 0 ? fmin (survey->step, room / 2) : survey->step);
}

static double
first_depth (const GrlDocument *document, const GrlNode *node)
{
  return node->kind == GRL_KIND_TANK ? node->tank.depth : typical_head (document, SUBMERGENCE);
}

/* On a plan nobody sees elevations, so pipes are laid level and low, where they stay under pressure
 * whatever levels are typed. */
static GrlNode *
new_node (const GrlDocument *document, GrlKind kind, GrlPoint at, double elevation, GrlKey ignored)
{
  GrlNode *node = grl_sketch_new_record (document, kind);
  double depth = first_depth (document, node), level = elevation + depth;

  grl_set_assumed (node, "elevation", isnan (elevation));
  if (isnan (elevation)) {
    Survey survey = survey_levels (document, at, ignored);

    level = choose_surface (document, &survey, at);
    elevation = kind == GRL_KIND_TANK        ? level - depth
                : kind == GRL_KIND_RESERVOIR ? fmin (choose_ground (&survey), level - depth)
                                             : choose_ground (&survey);
  }
  node->at = at;
  node->elevation = elevation;
  if (kind == GRL_KIND_RESERVOIR)
    node->reservoir.level = level;
  if (kind == GRL_KIND_GAUGE)
    grl_sketch_start_gauge (document, node, ignored);
  return node;
}

GrlNode *
grl_sketch_new_node (const GrlDocument *document, GrlKind kind, GrlPoint at, double height)
{
  GrlNode *node = new_node (document, kind, at, height, GRL_NO_KEY);

  if (grl_kind_is_vessel (kind) && isfinite (height))
    node->elevation -= first_depth (document, node);
  if (kind == GRL_KIND_RESERVOIR && isfinite (height)) {
    node->reservoir.level = height;
    grl_set_assumed (node, "level", FALSE);
    grl_set_assumed (node, "elevation", TRUE);
  }
  return node;
}

GrlKey
grl_sketch_add_node (GrlDocument *document, GrlKind kind, GrlPoint at, double height)
{
  return grl_document_add (document, grl_sketch_new_node (document, kind, at, height));
}

GrlKey
grl_sketch_convert_node (GrlDocument *document, GrlKey junction, GrlKind kind,
                         gboolean keep_elevation)
{
  const GrlNode *old = grl_document_node (document, junction);
  double elevation =
      keep_elevation || !grl_kind_has (kind, GRL_TRAIT_VESSEL) ? old->elevation : NAN;
  GrlNode *converted = new_node (document, kind, old->at, elevation, junction);

  if (grl_is_assumed (old, "elevation"))
    grl_set_assumed (converted, "elevation", TRUE);

  /* A name that the user gave stays. */
  g_autofree char *name =
      g_regex_match_simple ("^J[0-9]+$", old->id, 0, 0) ? NULL : g_strdup (old->id);
  GrlKey node = grl_document_add (document, converted);
  grl_sketch_merge (document, junction, node);
  if (name)
    grl_document_rename (document, node, name, NULL);
  grl_sketch_size_new_pumps (document);
  return node;
}

void
grl_sketch_fit_end (GrlDocument *document, GrlKey link, gboolean to_end)
{
  if (grl_document_link (document, link)->kind != GRL_KIND_PIPE)
    return;

  GrlLink *pipe = grl_document_edit (document, link);
  gboolean wanted =
      grl_kind_is_vessel (grl_document_node (document, to_end ? pipe->to : pipe->from)->kind);
  double at = to_end ? 1 : 0;

  for (guint i = grl_list_length (pipe->pipe.fittings); i-- > 0;) {
    const GrlFitting *fitting = g_ptr_array_index (pipe->pipe.fittings, i);

    if (fitting->at == at && wanted)
      return;
    if (fitting->at == at && grl_fitting_is_plain_mouth (fitting))
      g_ptr_array_remove_index (pipe->pipe.fittings, i);
  }
  /* A stated loss is the whole of it. */
  if (wanted && !grl_sketch_is_stated (pipe))
    grl_pipe_add_plain_mouth (pipe, to_end);
  else
    grl_pipe_review_fittings (pipe);
}

GrlKey
grl_sketch_add_link (GrlDocument *document, GrlKind kind, GrlKey from, GrlKey to,
                     const GArray *bends)
{
  if (from == to)
    return GRL_NO_KEY;

  GrlLink *link = grl_sketch_new_record (document, kind);

  link->from = from;
  link->to = to;
  if (grl_points_length (bends) > 0)
    grl_points_set (&link->bends, grl_points_at (bends, 0), bends->len);
  if (grl_kind_has (kind, GRL_TRAIT_BORE))
    link->diameter = grl_sketch_bore_near (document, from, to);
  if (kind == GRL_KIND_PIPE)
    grl_sketch_start_pipe (document, link);

  GrlKey key = grl_document_add (document, link);
  grl_sketch_fit_end (document, key, FALSE);
  grl_sketch_fit_end (document, key, TRUE);
  grl_sketch_measure (document, key);
  if (kind == GRL_KIND_TURBINE)
    grl_sketch_size_turbine (document, key);
  if (kind == GRL_KIND_EQUIPMENT)
    grl_sketch_size_equipment (document, key);
  grl_sketch_size_new_pumps (document);
  return key;
}

GrlKey
grl_sketch_raise_delivery (GrlDocument *document, GrlKey pump)
{
  Survey survey = survey_levels (document, (GrlPoint){0, 0}, GRL_NO_KEY);

  if (survey.n_vessels != 2 || grl_difference (survey.highest, 2 * survey.step) != 0 ||
      grl_difference (survey.lowest, survey.step) != 0 ||
      !(grl_sketch_head_needed (document, pump, 1e-6) < -survey.step / 2))
    return GRL_NO_KEY;

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    GrlKey key = node->key;

    if (node->kind == GRL_KIND_RESERVOIR && node->reservoir.level == survey.lowest &&
        grl_is_assumed (node, "level")) {
      grl_sketch_set_surface (document, key, 3 * survey.step);
      grl_set_assumed (grl_document_edit (document, key), "level", TRUE);
      grl_sketch_size_pump (document, pump);
      return key;
    }
  }
  return GRL_NO_KEY;
}

GrlKey
grl_sketch_add_note (GrlDocument *document, const char *text, GrlPoint at, double elevation)
{
  GrlNote *note = grl_record_new (GRL_KIND_NOTE);

  grl_text_set (&note->text, text);
  note->at = at;
  note->elevation = elevation;
  return grl_document_add (document, note);
}

/* [JUNCTIONS], [RESERVOIRS], [TANKS], [DEMANDS] and [EMITTERS]. */
#include "core/io/inp/reader.h"

#include <glib/gi18n-lib.h>

static GrlNode *
add_node (GrlInpReader *reader, GrlKind kind)
{
  GrlNode *node = grl_inp_add_element (reader, kind);

  if (node)
    node->at = (GrlPoint){NAN, NAN};
  return node;
}

void
grl_inp_read_junction (GrlInpReader *reader)
{
  GrlNode *node = add_node (reader, GRL_KIND_JUNCTION);

  if (!node)
    return;
  node->elevation =
      grl_inp_number_or (reader, 1, N_ ("elevation"), GRL_INP_ANY, 0) * reader->units.length;
  node->junction.demand =
      grl_inp_number_or (reader, 2, N_ ("demand"), GRL_INP_ANY, 0) * reader->units.flow;
  node->junction.pattern = grl_inp_pattern (reader, 3);
  grl_inp_skip_rest (reader, 4, node->key);
}

static void
read_fixed_head (GrlInpReader *reader)
{
  GrlNode *node = add_node (reader, GRL_KIND_RESERVOIR);

  if (!node)
    return;
  node->elevation = grl_inp_number (reader, 1, N_ ("head"), GRL_INP_ANY) * reader->units.length;
  node->reservoir.level = node->elevation;
  node->reservoir.pattern = grl_inp_pattern (reader, 2);
}

static void
check_volume_curve (GrlInpReader *reader, GrlTank *tank)
{
  const GArray *curve = tank->volume_curve;
  const GrlPoint *first = grl_points_at (curve, 0), *last = grl_points_at (curve, curve->len - 1);
  gboolean rises = curve->len > 1 && first->y >= 0 && last->y > first->y;

  for (guint i = 1; i < curve->len; i++)
    rises = rises && !(first[i].y < first[i - 1].y);
  if (!rises)
    grl_inp_fault (reader,
                   _ ("The volumes of curve “%s” must rise with depth, over two points or more."),
                   grl_inp_word (reader, 7));
  else if (tank->min_depth < first->x || tank->max_depth > last->x)
    grl_inp_fault (reader, _ ("Curve “%s” must cover the levels from %s to %s."),
                   grl_inp_word (reader, 7), grl_inp_word (reader, 3), grl_inp_word (reader, 4));
  else if (tank->diameter == 0)
    tank->diameter = sqrt (4 / G_PI * (last->y - first->y) / (last->x - first->x));
}

static GrlTank
read_storage (GrlInpReader *reader)
{
  const GrlInpUnits *units = &reader->units;
  GrlTank tank = {0};

  tank.depth =
      grl_inp_number (reader, 2, N_ ("initial level"), GRL_INP_NOT_NEGATIVE) * units->length;
  tank.min_depth =
      grl_inp_number (reader, 3, N_ ("minimum level"), GRL_INP_NOT_NEGATIVE) * units->length;
  tank.max_depth =
      grl_inp_number (reader, 4, N_ ("maximum level"), GRL_INP_NOT_NEGATIVE) * units->length;
  tank.diameter = grl_inp_number (reader, 5, N_ ("diameter"), GRL_INP_NOT_NEGATIVE) * units->length;
  tank.min_volume =
      grl_inp_number_or (reader, 6, N_ ("minimum volume"), GRL_INP_NOT_NEGATIVE, 0) * units->volume;
  tank.volume_curve = grl_inp_curve (reader, 7, units->length, units->volume);
  tank.overflow = reader->row.count > 8 &&
                  grl_inp_choice (reader, 8, N_ ("overflow option"), grl_inp_answers) > 0;

  if (tank.volume_curve)
    check_volume_curve (reader, &tank);
  if (tank.diameter > 0 && (tank.depth < tank.min_depth || tank.depth > tank.max_depth))
    grl_inp_fault (
        reader, _ ("The initial level, %s, must lie between the minimum, %s, and the maximum, %s."),
        grl_inp_word (reader, 2), grl_inp_word (reader, 3), grl_inp_word (reader, 4));
  return tank;
}

static void
remark_on_diameter (GrlInpReader *reader, const GrlNode *tank)
{
  double given;

  if (grl_inp_parse_number (grl_inp_word (reader, 5), &given) != GRL_INP_NOT_A_NUMBER && given == 0)
    grl_inp_remark (
        reader, "epanet-differs", GRL_SEVERITY_WARNING, tank->key,
        _ ("It fills and drains by its volume curve. EPANET holds the level of a tank with no diameter still, whatever its curve."));
}

/* As in EPANET, the row and not its section tells a tank from a reservoir, and a tank with no
 * diameter or volume curve keeps its level. */
void
grl_inp_read_tank (GrlInpReader *reader)
{
  GrlTank tank;
  GrlNode *node;

  if (reader->row.count <= 3) {
    read_fixed_head (reader);
    return;
  }

  tank = read_storage (reader);
  node = add_node (reader, tank.diameter == 0 ? GRL_KIND_RESERVOIR : GRL_KIND_TANK);
  if (node) {
    node->elevation =
        grl_inp_number (reader, 1, N_ ("elevation"), GRL_INP_ANY) * reader->units.length;
    if (node->kind == GRL_KIND_TANK) {
      node->tank = tank;
      remark_on_diameter (reader, node);
      return;
    }
    node->reservoir.level = node->elevation + tank.depth;
  }
  g_clear_pointer (&tank.volume_curve, g_array_unref);
}

/* EPANET passes over a demand or an emitter at a tank or a reservoir. */
static GrlJunction *
edit_junction (GrlInpReader *reader)
{
  const GrlNode *node = grl_inp_node (reader, 0);

  if (!node)
    return NULL;
  if (node->kind == GRL_KIND_JUNCTION)
    return &((GrlNode *) grl_document_edit (reader->document, node->key))->junction;
  grl_inp_remark (reader, "ignored-input", GRL_SEVERITY_HINT, node->key,
                  _ ("Only a junction can have a demand or an emitter, so the line was skipped."));
  return NULL;
}

void
grl_inp_read_demand (GrlInpReader *reader)
{
  GrlJunction *junction;
  GrlDemand *category;
  double demand;

  /* Files from before EPANET 2.2 may set the multiplier here. */
  if (grl_inp_is (reader, 0, "MULT") &&
      !grl_document_find_node (reader->document, grl_inp_word (reader, 0))) {
    reader->settings->supply.demand_multiplier =
        grl_inp_number (reader, 1, N_ ("demand multiplier"), GRL_INP_NOT_NEGATIVE);
    return;
  }

  junction = edit_junction (reader);
  demand = grl_inp_number (reader, 1, N_ ("demand"), GRL_INP_ANY) * reader->units.flow;
  if (!junction)
    return;

  /* The first row replaces the demand under [JUNCTIONS]. Only a category can carry a name. */
  if (g_hash_table_add (reader->demanded, junction)) {
    g_clear_pointer (&junction->pattern, g_free);
    junction->demand = 0;
    if (*reader->row.comment == '\0') {
      junction->demand = demand;
      junction->pattern = grl_inp_pattern (reader, 2);
      return;
    }
  }
  category = grl_list_add (&junction->demands, GRL_KIND_DEMAND);
  category->demand = demand;
  category->pattern = grl_inp_pattern (reader, 2);
  grl_text_set (&category->name, reader->row.comment);
}

void
grl_inp_read_emitter (GrlInpReader *reader)
{
  GrlJunction *junction = edit_junction (reader);
  double flow = grl_inp_number (reader, 1, N_ ("emitter coefficient"), GRL_INP_NOT_NEGATIVE);

  double scale = pow (reader->units.emitter_head, reader->settings->supply.emitter_exponent);

  if (!(scale > 1e-6 && scale < 1e6))
    grl_inp_fault (reader, _ ("The emitter exponent is out of range."));
  else if (junction)
    junction->emitter = flow * reader->units.flow / scale;
}

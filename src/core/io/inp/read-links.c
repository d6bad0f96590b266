/* [PIPES], [PUMPS], [VALVES], [STATUS] and [LEAKAGE]. */
#include "core/io/inp/reader.h"
#include "core/model/fittings.h"

#include <glib/gi18n-lib.h>

static GrlLink *
add_link (GrlInpReader *reader, GrlKind kind)
{
  const GrlNode *from = grl_inp_node (reader, 1);
  const GrlNode *to = reader->row.count > 1 ? grl_inp_node (reader, 2) : NULL;
  GrlLink *link = grl_inp_add_element (reader, kind);

  if (from && from == to)
    grl_inp_fault (reader, _ ("Both ends are at node “%s”."), from->id);
  if (link && from && to) {
    link->from = from->key;
    link->to = to->key;
  }
  return link;
}

static void
read_roughness (GrlInpReader *reader, GrlPipe *pipe)
{
  const char *what = N_ ("roughness");

  pipe->roughness = pipe->friction_factor = pipe->hazen_williams = pipe->manning = NAN;
  if (reader->law == GRL_INP_HAZEN_WILLIAMS)
    pipe->hazen_williams = grl_inp_number_or (reader, 5, what, GRL_INP_POSITIVE, 130);
  else if (reader->law == GRL_INP_MANNING)
    pipe->manning = grl_inp_number_or (reader, 5, what, GRL_INP_POSITIVE, 0.01);
  else
    pipe->roughness =
        grl_inp_number_or (reader, 5, what, GRL_INP_NOT_NEGATIVE, 0.0005) * reader->units.roughness;
}

void
grl_inp_read_pipe (GrlInpReader *reader)
{
  enum { OPEN, CLOSED, CHECK_VALVE };
  static const GrlInpWord statuses[] = {
      {"OPEN", "OPEN", OPEN}, {"CLOSE", "CLOSED", CLOSED}, {"CV", "CV", CHECK_VALVE}, {NULL}};
  GrlLink *link = add_link (reader, GRL_KIND_PIPE);
  int status = OPEN;
  double k = 0;

  if (!link)
    return;

  /* EPANET's defaults are metric only once it has read that the units are. */
  gboolean metric = reader->flow_unit->metric && reader->flow_unit_line < reader->line;
  link->pipe.length =
      grl_inp_number_or (reader, 3, N_ ("length"), GRL_INP_POSITIVE, metric ? 100 : 330) *
      reader->units.length;
  link->diameter =
      grl_inp_number_or (reader, 4, N_ ("diameter"), GRL_INP_POSITIVE, metric ? 254 : 10) *
      reader->units.diameter;
  read_roughness (reader, &link->pipe);
  if (reader->row.count < 6)
    grl_inp_remark (
        reader, "assumed-value", GRL_SEVERITY_WARNING, link->key,
        _ ("The row ends early, so EPANET’s defaults were used. Check the length, diameter and roughness."));

  /* The status may stand in the place of the minor loss. */
  if (reader->row.count == 7 && g_ascii_isalpha (*grl_inp_word (reader, 6))) {
    status = grl_inp_choice (reader, 6, N_ ("status"), statuses);
  } else {
    k = grl_inp_number_or (reader, 6, N_ ("minor loss"), GRL_INP_NOT_NEGATIVE, 0);
    if (reader->row.count > 7)
      status = grl_inp_choice (reader, 7, N_ ("status"), statuses);
  }
  grl_inp_skip_rest (reader, 8, link->key);
  link->closed = status == CLOSED;
  link->pipe.check_valve = status == CHECK_VALVE;
  if (k > 0) {
    GrlFitting *fitting = grl_list_add (&link->pipe.fittings, GRL_KIND_FITTING);

    fitting->name = g_strdup (grl_lumped_fitting);
    fitting->k = k;
    fitting->at = 0.5;
  }
}

static void
set_speed (GrlLink *link, double speed)
{
  link->closed = speed == 0;
  link->pump.speed = speed == 0 ? 1 : speed;
}

static gboolean
is_head_curve (const GArray *curve)
{
  const GrlPoint *points = grl_points_at (curve, 0);
  gboolean falls = !(points[0].y <= 0) && !(curve->len == 1 && points[0].x == 0);

  for (guint i = 1; i < curve->len; i++)
    falls = falls && grl_inp_is_below (points[i].y, points[i - 1].y) &&
            grl_inp_is_below (points[i - 1].x, points[i].x);
  return falls;
}

static void
read_head_curve (GrlInpReader *reader, guint index, GrlPump *pump)
{
  g_clear_pointer (&pump->curve, g_array_unref);
  pump->curve = grl_inp_curve (reader, index, reader->units.flow, reader->units.length);
  if (pump->curve && !is_head_curve (pump->curve))
    grl_inp_fault (reader,
                   _ ("The heads of curve “%s” must start above zero, and fall as the flow rises."),
                   grl_inp_word (reader, index));
}

static void
read_power (GrlInpReader *reader, guint index, GrlPump *pump)
{
  pump->power =
      grl_inp_number (reader, index, N_ ("power"), GRL_INP_POSITIVE) * reader->units.power;
}

/* EPANET 1's row, which EPANET 2.2 still reads: a power; or a head and its flow; or the shut-off
 * head, two such pairs, and perhaps a greatest flow that is not used. */
static void
read_pump_numbers (GrlInpReader *reader, GrlPump *pump)
{
  guint count = reader->row.count - 3;

  if (count == 1) {
    read_power (reader, 3, pump);
    return;
  }
  if (count != 2 && count != 5 && count != 6) {
    grl_inp_fault (
        reader,
        _ ("A pump given by numbers needs its power, or a head and a flow, or its shut-off head and two pairs of head and flow."));
    return;
  }
  if (count > 2)
    grl_points_append (&pump->curve, 0,
                       grl_inp_number (reader, 3, N_ ("head"), GRL_INP_POSITIVE) *
                           reader->units.length);
  for (guint i = count > 2 ? 4 : 3; i + 1 < reader->row.count; i += 2) {
    double head = grl_inp_number (reader, i, N_ ("head"), GRL_INP_NOT_NEGATIVE);
    double flow = grl_inp_number (reader, i + 1, N_ ("flow"), GRL_INP_POSITIVE);

    grl_points_append (&pump->curve, flow * reader->units.flow, head * reader->units.length);
  }
  if (!is_head_curve (pump->curve))
    grl_inp_fault (reader, _ ("The heads must start above zero, and fall as the flow rises."));
}

static void
read_pump_keywords (GrlInpReader *reader, GrlLink *link)
{
  enum { HEAD, POWER, SPEED, PATTERN };
  static const GrlInpWord keywords[] = {{"HEAD", "HEAD", HEAD},
                                        {"POWE", "POWER", POWER},
                                        {"SPEE", "SPEED", SPEED},
                                        {"PATT", "PATTERN", PATTERN},
                                        {NULL}};
  guint i = 3;

  for (; i + 1 < reader->row.count; i += 2) {
    switch (grl_inp_choice (reader, i, N_ ("keyword"), keywords)) {
    case HEAD:
      read_head_curve (reader, i + 1, &link->pump);
      break;
    case POWER:
      read_power (reader, i + 1, &link->pump);
      break;
    case SPEED:
      set_speed (link, grl_inp_number (reader, i + 1, N_ ("speed"), GRL_INP_NOT_NEGATIVE));
      break;
    case PATTERN:
      g_free (link->pump.pattern);
      link->pump.pattern = grl_inp_pattern (reader, i + 1);
      break;
    default:
      return;
    }
  }
  grl_inp_skip_rest (reader, i, link->key);
}

void
grl_inp_read_pump (GrlInpReader *reader)
{
  guint n_faults = reader->faults->len;
  GrlLink *link = add_link (reader, GRL_KIND_PUMP);
  double number;

  if (!link)
    return;
  if (grl_inp_parse_number (grl_inp_word (reader, 3), &number) != GRL_INP_NOT_A_NUMBER)
    read_pump_numbers (reader, &link->pump);
  else
    read_pump_keywords (reader, link);
  if (reader->faults->len > n_faults)
    return;

  link->pump.fit = GRL_FIT_POWER;
  if (isnan (link->pump.power)) {
    if (!link->pump.curve)
      grl_inp_fault (reader, _ ("Give HEAD and a curve, or POWER and a value."));
  } else if (link->pump.curve) {
    link->pump.power = NAN;
    grl_inp_remark (reader, "ignored-input", GRL_SEVERITY_WARNING, link->key,
                    _ ("It has both a curve and a power. The curve is used, as in EPANET 2.3.5."));
  } else if (reader->units.flow_unit->metric) {
    grl_inp_remark (
        reader, "epanet-differs", GRL_SEVERITY_HINT, link->key,
        _ ("The power is in kW, as EPANET’s manual says. EPANET 2.3.5 runs such a pump at 1.34 times its power."));
  }
}

static void
read_valve_setting (GrlInpReader *reader, guint index, GrlLink *link)
{
  GrlValveControl control = link->valve.control;
  gboolean any_sign = control == GRL_VALVE_PRV || control == GRL_VALVE_PSV;
  double setting = grl_inp_number_or (reader, index, N_ ("setting"),
                                      any_sign ? GRL_INP_ANY : GRL_INP_NOT_NEGATIVE, 0);

  link->valve.setting = setting * grl_inp_setting_factor (&reader->units, link);
  if (control == GRL_VALVE_PCV)
    link->valve.setting = fmin (link->valve.setting, 1);
}

static GArray *
read_valve_curve (GrlInpReader *reader, guint index, double x_factor, double y_factor)
{
  GArray *curve = grl_inp_curve (reader, index, x_factor, y_factor);

  for (guint i = 0; i < grl_points_length (curve); i++)
    if (grl_points_at (curve, i)->y < 0)
      grl_inp_fault (reader, _ ("Point %u of curve “%s” must not be negative."), i + 1,
                     grl_inp_word (reader, index));
  return curve;
}

void
grl_inp_read_valve (GrlInpReader *reader)
{
  GrlLink *link = add_link (reader, GRL_KIND_VALVE);
  GrlValve *valve;
  int control;

  if (!link)
    return;
  valve = &link->valve;
  link->diameter =
      grl_inp_number (reader, 3, N_ ("diameter"), GRL_INP_POSITIVE) * reader->units.diameter;
  control = grl_inp_choice (reader, 4, N_ ("type"), grl_inp_valves);
  if (control < 0)
    return;
  grl_inp_skip_rest (reader, control == GRL_VALVE_PCV ? 8 : 7, link->key);
  valve->control = control;
  valve->k = grl_inp_number_or (reader, 6, N_ ("minor loss"), GRL_INP_NOT_NEGATIVE, 0);

  if (control == GRL_VALVE_MANUAL) {
    guint n_faults = reader->faults->len;

    valve->k = NAN;
    valve->loss_curve = read_valve_curve (reader, 5, reader->units.flow, reader->units.length);
    if (!valve->loss_curve && reader->faults->len == n_faults)
      grl_inp_fault (reader, _ ("The %s is missing."), _ ("loss curve"));
    return;
  }
  read_valve_setting (reader, 5, link);
  if (control == GRL_VALVE_PCV)
    valve->travel_curve = read_valve_curve (reader, 7, 0.01, 0.01);
}

static void
apply_status (GrlInpReader *reader, GrlKey key, guint index)
{
  GrlLink *link = grl_document_edit (reader->document, key);
  int status = grl_inp_word_value (grl_inp_statuses, grl_inp_word (reader, index));
  gboolean controlled = link->kind == GRL_KIND_VALVE && link->valve.control != GRL_VALVE_MANUAL;

  if (status < 0 && g_ascii_isalpha (*grl_inp_word (reader, index))) {
    grl_inp_choice (reader, index, N_ ("status"), grl_inp_statuses);
  } else if (status >= 0) {
    link->closed = status == GRL_COMMAND_CLOSED;
    if (controlled)
      link->valve.held_open = status == GRL_COMMAND_OPEN;
    else if (link->kind == GRL_KIND_PUMP && status == GRL_COMMAND_OPEN)
      link->pump.speed = 1;
  } else if (controlled) {
    link->closed = link->valve.held_open = FALSE;
    read_valve_setting (reader, index, link);
  } else if (link->kind == GRL_KIND_PUMP) {
    set_speed (link, grl_inp_number (reader, index, N_ ("speed"), GRL_INP_NOT_NEGATIVE));
  } else {
    grl_inp_remark (reader, "ignored-input", GRL_SEVERITY_WARNING, key,
                    _ ("This link can only be OPEN or CLOSED, so “%s” was skipped."),
                    grl_inp_word (reader, index));
  }
}

/* Ids that are whole numbers are compared as numbers, and others as text. */
static gboolean
is_in_range (const char *id, const char *first, const char *last)
{
  gint64 low = g_ascii_strtoll (first, NULL, 10), high = g_ascii_strtoll (last, NULL, 10);
  gint64 number = g_ascii_strtoll (id, NULL, 10);

  if (low > 0 && high > 0)
    return number >= low && number <= high;
  return strcmp (first, id) <= 0 && strcmp (id, last) <= 0;
}

void
grl_inp_read_status (GrlInpReader *reader)
{
  const GrlLink *link;

  if (reader->row.count < 2) {
    grl_inp_fault (reader, _ ("The %s is missing."), _ ("status"));
  } else if (reader->row.count == 2) {
    link = grl_inp_link (reader, 0);
    if (link)
      apply_status (reader, link->key, 1);
  } else {
    for (guint i = 0; i < grl_document_n_links (reader->document); i++) {
      link = grl_document_link_at (reader->document, i);
      if (is_in_range (link->id, grl_inp_word (reader, 0), grl_inp_word (reader, 1)))
        apply_status (reader, link->key, 2);
    }
  }
}

/* EPANET takes the expansion for each metre of head, in US units too. */
void
grl_inp_read_leakage (GrlInpReader *reader)
{
  const GrlLink *link = grl_inp_link (reader, 0);
  double area = grl_inp_number (reader, 1, N_ ("leak area"), GRL_INP_NOT_NEGATIVE);
  double expansion = grl_inp_number_or (reader, 2, N_ ("leak expansion"), GRL_INP_NOT_NEGATIVE, 0);
  GrlLink *edited;

  if (!link)
    return;
  if (link->kind != GRL_KIND_PIPE) {
    grl_inp_remark (reader, "ignored-input", GRL_SEVERITY_HINT, link->key,
                    _ ("Only a pipe can leak, so the line was skipped."));
    return;
  }
  edited = grl_document_edit (reader->document, link->key);
  edited->pipe.leak_area = area * reader->units.leak;
  edited->pipe.leak_expansion = expansion * reader->units.leak;
}

/* [OPTIONS], [TIMES], [ENERGY], [PATTERNS] and [CURVES]. */
#include "core/io/inp/reader.h"

#include <glib/gi18n-lib.h>

/* In the file's pressure unit. */
#define LEAST_PRESSURE_BAND 0.1

/* In the file's unit of whatever a rule compares. */
#define RULE_MARGIN 0.001

void
grl_inp_start_settings (GrlInpReader *reader)
{
  GrlSettings *settings = reader->settings;
  GrlSupply *supply = &settings->supply;

  reader->flow_unit = grl_inp_flow_unit ("GPM");
  reader->law = GRL_INP_HAZEN_WILLIAMS;
  reader->specific_gravity = 1;
  reader->viscosity = 1;

  settings->conventions = GRL_CONVENTIONS_EPANET;
  settings->friction = GRL_FRICTION_SWAMEE_JAIN;
  settings->gravity = GRL_INP_GRAVITY;
  settings->economics.tariff = 0;
  settings->view.projection = GRL_PROJECTION_PLAN;
  settings->simulation = (GrlSimulationSettings){
      .step = 3600, .report_step = 3600, .pattern_step = 3600, .rule_step = NAN};

  grl_text_set (&supply->default_pattern, "1");
  supply->demand_multiplier = 1;
  supply->minimum_pressure = 0;
  supply->required_pressure = NAN;
  supply->pressure_exponent = 0.5;
  supply->emitter_exponent = 0.5;
  supply->emitter_backflow = TRUE;
  supply->pump_efficiency = 0.75;
}

static void
skip_unknown (GrlInpReader *reader)
{
  grl_inp_remark (
      reader, "ignored-input", GRL_SEVERITY_WARNING, GRL_NO_KEY,
      _ ("EPANET has no setting “%s” here, so the line was skipped. Check its spelling."),
      grl_inp_word (reader, 0));
}

/* Leaves the setting as it was after a fault, so that the rest can still be checked. */
static void
read_setting (GrlInpReader *reader, guint index, const char *what, GrlInpRange range,
              double *setting)
{
  double value = grl_inp_number (reader, index, what, range);

  if (!isnan (value))
    *setting = value;
}

static void
read_last_number (GrlInpReader *reader, guint first, const char *what, GrlInpRange range,
                  double *setting)
{
  read_setting (reader, MAX (first, reader->row.count - 1), what, range, setting);
}

/* The number of words in the name of the row's option, or zero if EPANET has no such option. */
static guint
option_name_length (const GrlInpReader *reader)
{
  static const struct {
    const char *first, *second;
    guint length;
  } names[] = {{"PRES", "EXP", 2}, {"UNIT", "", 1}, {"HEADL", "", 1}, {"PRES", "", 1},
               {"VISC", "", 1},    {"PATT", "", 1}, {"SPEC", "", 2},  {"DEMA", "", 2},
               {"MINI", "", 2},    {"REQ", "", 2},  {"BACK", "", 2},  {"EMIT", "", 2}};

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (grl_inp_is (reader, 0, names[i].first) && grl_inp_is (reader, 1, names[i].second))
      return names[i].length;
  return 0;
}

static void
read_flow_unit (GrlInpReader *reader)
{
  const GrlInpFlowUnit *unit = grl_inp_flow_unit (grl_inp_word (reader, 1));

  if (unit != reader->flow_unit)
    reader->flow_unit_line = reader->line;
  if (unit)
    reader->flow_unit = unit;
  else
    grl_inp_fault (reader, _ ("The %s, “%s”, must be one of: %s."), _ ("flow unit"),
                   grl_inp_word (reader, 1),
                   "CFS, GPM, MGD, IMGD, AFD, LPS, LPM, MLD, CMS, CMH, CMD");
}

static void
read_pressure_unit (GrlInpReader *reader)
{
  reader->pressure_unit = grl_inp_pressure_unit (grl_inp_word (reader, 1));
  if (!reader->pressure_unit)
    grl_inp_fault (reader, _ ("The %s, “%s”, must be one of: %s."), _ ("pressure unit"),
                   grl_inp_word (reader, 1), "PSI, KPA, METERS, FEET, BAR");
}

static void
read_specific_gravity (GrlInpReader *reader)
{
  double value = 1;

  read_setting (reader, 2, N_ ("specific gravity"), GRL_INP_POSITIVE, &value);
  if (value >= 1e-4 && value <= 100)
    reader->specific_gravity = value;
  else
    grl_inp_fault (reader, _ ("The %s, %s, is out of range."), _ ("specific gravity"),
                   grl_inp_word (reader, 2));
}

/* The options of EPANET's own solver and of water quality. */
static gboolean
keep_option (GrlInpReader *reader)
{
  static const char *const stems[] = {"TRIAL",    "ACCU",      "HEADERR", "FLOWCHANGE", "CHECKFREQ",
                                      "MAXCHECK", "DAMPLIMIT", "UNBA",    "HYDR",       "QUAL",
                                      "DIFF",     "TOLER",     "MAP",     "SEGM",       "VERI",
                                      "HTOL",     "QTOL",      "RQTOL"};

  for (gsize i = 0; i < G_N_ELEMENTS (stems); i++) {
    if (!grl_inp_is (reader, 0, stems[i]))
      continue;
    if (grl_inp_is (reader, 0, "QUAL") && reader->row.count > 1 && !grl_inp_is (reader, 1, "NONE"))
      grl_inp_remark (reader, "ignored-input", GRL_SEVERITY_HINT, GRL_NO_KEY,
                      _ ("Water quality is not simulated. Its data are kept for export."));
    grl_inp_keep_row (reader, "OPTIONS");
    return TRUE;
  }
  return FALSE;
}

void
grl_inp_read_option (GrlInpReader *reader)
{
  static const GrlInpWord models[] = {{"DDA", "DDA", FALSE}, {"PDA", "PDA", TRUE}, {NULL}};
  GrlSupply *supply = &reader->settings->supply;
  guint value = option_name_length (reader);

  /* EPANET's editor writes this option with no value, which means the default. */
  if (keep_option (reader) || (reader->row.count == 1 && grl_inp_is (reader, 0, "PATT")))
    return;
  if (value == 0) {
    skip_unknown (reader);
    return;
  }
  if (reader->row.count <= value) {
    grl_inp_remark (
        reader, "ignored-input", GRL_SEVERITY_WARNING, GRL_NO_KEY,
        _ ("The option “%s” lacks its value or a word of its name, so it was skipped, as in EPANET."),
        grl_inp_word (reader, 0));
    return;
  }
  grl_inp_skip_rest (reader, value + 1, GRL_NO_KEY);

  if (grl_inp_is (reader, 0, "UNIT"))
    read_flow_unit (reader);
  else if (grl_inp_is (reader, 0, "HEADL"))
    reader->law = MAX (0, grl_inp_choice (reader, 1, N_ ("loss formula"), grl_inp_laws));
  else if (grl_inp_is (reader, 0, "PRES") && grl_inp_is (reader, 1, "EXP"))
    read_setting (reader, value, N_ ("pressure exponent"), GRL_INP_POSITIVE,
                  &supply->pressure_exponent);
  else if (grl_inp_is (reader, 0, "PRES"))
    read_pressure_unit (reader);
  else if (grl_inp_is (reader, 0, "VISC"))
    read_setting (reader, value, N_ ("viscosity"), GRL_INP_POSITIVE, &reader->viscosity);
  else if (grl_inp_is (reader, 0, "SPEC"))
    read_specific_gravity (reader);
  else if (grl_inp_is (reader, 0, "PATT"))
    grl_text_set (&supply->default_pattern, grl_inp_word (reader, 1));
  else if (grl_inp_is (reader, 0, "DEMA") && grl_inp_is (reader, 1, "MODEL"))
    supply->pressure_driven = grl_inp_choice (reader, 2, N_ ("demand model"), models) > 0;
  else if (grl_inp_is (reader, 0, "DEMA"))
    read_setting (reader, value, N_ ("demand multiplier"), GRL_INP_NOT_NEGATIVE,
                  &supply->demand_multiplier);
  else if (grl_inp_is (reader, 0, "MINI"))
    read_setting (reader, value, N_ ("minimum pressure"), GRL_INP_NOT_NEGATIVE,
                  &supply->minimum_pressure);
  else if (grl_inp_is (reader, 0, "REQ"))
    read_setting (reader, value, N_ ("required pressure"), GRL_INP_NOT_NEGATIVE,
                  &supply->required_pressure);
  else if (grl_inp_is (reader, 0, "BACK") || grl_inp_is (reader, 1, "BACK"))
    supply->emitter_backflow =
        grl_inp_choice (reader, 2, N_ ("backflow option"), grl_inp_answers) != FALSE;
  else
    read_setting (reader, value, N_ ("emitter exponent"), GRL_INP_POSITIVE,
                  &supply->emitter_exponent);
}

static void
set_view_units (GrlViewSettings *view, const GrlInpUnits *units)
{
  view->units = units->flow_unit->metric ? GRL_UNITS_SI : GRL_UNITS_US;
  if (grl_unit_find (GRL_QUANTITY_FLOW, units->flow_unit->symbol))
    grl_text_set (&view->flow_unit, units->flow_unit->symbol);
  if (grl_unit_find (GRL_QUANTITY_PRESSURE, units->pressure_unit->symbol))
    grl_text_set (&view->pressure_unit, units->pressure_unit->symbol);
}

void
grl_inp_finish_options (GrlInpReader *reader)
{
  const GrlInpUnits *units = &reader->units;
  GrlSettings *settings = reader->settings;
  GrlSupply *supply = &settings->supply;
  double kinematic = reader->viscosity * GRL_INP_VISCOSITY;
  g_autofree char *unit_lines = NULL;

  reader->units =
      grl_inp_units_make (reader->flow_unit, reader->pressure_unit, reader->specific_gravity);
  set_view_units (&settings->view, units);

  supply->rule_margins = (GrlRuleMargins){RULE_MARGIN * units->length,
                                          RULE_MARGIN * units->pressure, RULE_MARGIN * units->flow};

  /* Kept sections hold numbers in these units, so an export must use them again. */
  unit_lines = g_strdup_printf ("Units %s\nPressure %s\n", units->flow_unit->keyword,
                                units->pressure_unit->keyword);
  g_string_prepend (grl_inp_kept_text (reader, "OPTIONS"), unit_lines);

  if (reader->viscosity <= GRL_INP_ABSOLUTE_VISCOSITY)
    kinematic = reader->viscosity * units->length * units->length;
  settings->fluid.density = units->weight / GRL_INP_GRAVITY;
  settings->fluid.viscosity = kinematic * settings->fluid.density;

  if (supply->pressure_driven && supply->required_pressure < supply->minimum_pressure &&
      supply->required_pressure != LEAST_PRESSURE_BAND)
    grl_inp_fault (reader, _ ("The required pressure must be above the minimum pressure."));
  supply->required_pressure =
      fmax (supply->required_pressure, supply->minimum_pressure + LEAST_PRESSURE_BAND) *
      units->pressure;
  supply->minimum_pressure *= units->pressure;
}

void
grl_inp_read_times (GrlInpReader *reader)
{
  static const struct {
    const char *first, *second, *what;
    gsize offset;
  } times[] = {
      {"DURA", "", N_ ("duration"), offsetof (GrlSimulationSettings, duration)},
      {"HYDR", "", N_ ("hydraulic time step"), offsetof (GrlSimulationSettings, step)},
      {"RULE", "", N_ ("rule time step"), offsetof (GrlSimulationSettings, rule_step)},
      {"PATT", "STAR", N_ ("pattern start"), offsetof (GrlSimulationSettings, pattern_start)},
      {"PATT", "", N_ ("pattern time step"), offsetof (GrlSimulationSettings, pattern_step)},
      {"REPO", "STAR", N_ ("report start"), offsetof (GrlSimulationSettings, report_start)},
      {"REPO", "", N_ ("report time step"), offsetof (GrlSimulationSettings, report_step)},
      {"STAR", "", N_ ("start time"), offsetof (GrlSimulationSettings, start_clock)},
  };
  guint value = 1;

  if (grl_inp_is (reader, 0, "QUAL") || grl_inp_is (reader, 0, "STAT") ||
      grl_inp_is (reader, 0, "MINI")) {
    grl_inp_keep_row (reader, "TIMES");
    return;
  }

  while (value + 1 < reader->row.count && g_ascii_isalpha (*grl_inp_word (reader, value)))
    value++;
  for (gsize i = 0; i < G_N_ELEMENTS (times); i++) {
    if (grl_inp_is (reader, 0, times[i].first) && grl_inp_is (reader, 1, times[i].second)) {
      G_STRUCT_MEMBER (double, &reader->settings->simulation, times[i].offset) =
          grl_inp_time (reader, value, times[i].what);
      return;
    }
  }
  skip_unknown (reader);
}

void
grl_inp_finish_times (GrlInpReader *reader)
{
  GrlSimulationSettings *times = &reader->settings->simulation;

  if (times->pattern_step == 0)
    times->pattern_step = 3600;
  if (times->report_step == 0)
    times->report_step = times->pattern_step;
  if (times->step == 0)
    times->step = 3600;
  times->step = fmin (times->step, fmin (times->pattern_step, times->report_step));
  times->rule_step = times->rule_step > 0 ? fmin (times->rule_step, times->step) : NAN;
  if (times->report_start > times->duration)
    times->report_start = 0;
  times->start_clock = fmod (times->start_clock, 86400);
}

static void
read_pump_energy (GrlInpReader *reader)
{
  const GrlLink *link = grl_inp_link (reader, 1);
  GrlPump *pump;

  if (!link)
    return;
  if (link->kind != GRL_KIND_PUMP) {
    grl_inp_fault (reader, _ ("“%s” is not a pump."), link->id);
    return;
  }

  pump = &((GrlLink *) grl_document_edit (reader->document, link->key))->pump;
  if (grl_inp_is (reader, 2, "PRIC")) {
    /* EPANET takes a price of zero to mean the global price. */
    double price = grl_inp_number (reader, 3, N_ ("price"), GRL_INP_NOT_NEGATIVE);

    pump->tariff = price > 0 ? price : NAN;
  } else if (grl_inp_is (reader, 2, "PATT")) {
    g_free (pump->tariff_pattern);
    pump->tariff_pattern = grl_inp_pattern (reader, 3);
  } else if (grl_inp_is (reader, 2, "EFFI")) {
    g_clear_pointer (&pump->efficiency_curve, g_array_unref);
    pump->efficiency_curve = grl_inp_curve (reader, 3, reader->units.flow, 0.01);
    for (guint i = 0; i < grl_points_length (pump->efficiency_curve); i++) {
      GrlPoint *point = grl_points_at (pump->efficiency_curve, i);

      point->y = CLAMP (point->y, 0, 1);
    }
  } else {
    skip_unknown (reader);
  }
}

void
grl_inp_read_energy (GrlInpReader *reader)
{
  GrlSupply *supply = &reader->settings->supply;
  gboolean global = grl_inp_is (reader, 0, "GLOB");

  if (grl_inp_is (reader, 0, "PUMP")) {
    read_pump_energy (reader);
  } else if (grl_inp_is (reader, 0, "DEMA")) {
    read_last_number (reader, 1, N_ ("demand charge"), GRL_INP_NOT_NEGATIVE,
                      &supply->demand_charge);
  } else if (global && grl_inp_is (reader, 1, "PRIC")) {
    read_last_number (reader, 2, N_ ("price"), GRL_INP_NOT_NEGATIVE,
                      &reader->settings->economics.tariff);
  } else if (global && grl_inp_is (reader, 1, "EFFI")) {
    double percent = grl_inp_number (reader, 2, N_ ("efficiency"), GRL_INP_POSITIVE);

    supply->pump_efficiency = CLAMP (percent, 1, 100) / 100;
  } else if (global && grl_inp_is (reader, 1, "PATT")) {
    g_free (supply->tariff_pattern);
    supply->tariff_pattern = grl_inp_pattern (reader, 2);
  } else {
    skip_unknown (reader);
  }
}

void
grl_inp_read_pattern (GrlInpReader *reader)
{
  const char *id = grl_inp_word (reader, 0);
  GrlPattern *pattern = g_hash_table_lookup (reader->patterns, id);

  if (!pattern) {
    pattern = grl_list_add (&reader->settings->supply.patterns, GRL_KIND_PATTERN);
    pattern->id = g_strdup (id);
    pattern->factors = g_array_new (FALSE, FALSE, sizeof (double));
    g_hash_table_insert (reader->patterns, pattern->id, pattern);
  }
  for (guint i = 1; i < reader->row.count; i++) {
    double factor = grl_inp_number (reader, i, N_ ("multiplier"), GRL_INP_ANY);

    g_array_append_val (pattern->factors, factor);
  }
}

/* EPANET leaves the pattern start out when it looks for the next change of the patterns. */
static void
remark_on_pattern_start (GrlInpReader *reader)
{
  const GrlSimulationSettings *times = &reader->settings->simulation;

  if (times->duration > 0 && times->pattern_start > 0 &&
      grl_list_length (reader->settings->supply.patterns) > 0 &&
      (fmod (times->pattern_start, times->step) > 0 || fmod (times->pattern_step, times->step) > 0))
    grl_problems_add (
        reader->problems, "epanet-differs", GRL_SEVERITY_WARNING, GRL_NO_KEY,
        _ ("With this pattern start, the patterns change between time steps. They do so on time here, but EPANET waits for its next step."));
}

void
grl_inp_finish_patterns (GrlInpReader *reader)
{
  GrlSupply *supply = &reader->settings->supply;
  const double constant = 1;

  for (guint i = 0; i < grl_list_length (supply->patterns); i++) {
    GrlPattern *pattern = supply->patterns->pdata[i];

    if (pattern->factors->len == 0)
      g_array_append_val (pattern->factors, constant);
  }
  if (supply->default_pattern && !g_hash_table_contains (reader->patterns, supply->default_pattern))
    g_clear_pointer (&supply->default_pattern, g_free);
  remark_on_pattern_start (reader);
}

void
grl_inp_read_curve (GrlInpReader *reader)
{
  const char *id = grl_inp_word (reader, 0);
  GrlInpCurve *curve = g_hash_table_lookup (reader->curves, id);
  double x = grl_inp_number (reader, 1, N_ ("x value"), GRL_INP_ANY);
  double y = grl_inp_number (reader, 2, N_ ("y value"), GRL_INP_ANY);

  if (!curve) {
    curve = g_new (GrlInpCurve, 1);
    *curve = (GrlInpCurve){.id = id, .line = reader->line};
    g_hash_table_insert (reader->curves, (gpointer) id, curve);
  }
  grl_points_append (&curve->points, x, y);
}

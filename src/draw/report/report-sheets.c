#include "draw/report/report-sheets.h"

#include "core/base/quantity-text.h"
#include "core/model/assumed-problems.h"
#include "core/model/fluid-settings.h"
#include "core/physics/fluid.h"
#include "core/results/problem-runs.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

/* So few elements with so many columns read better down the page. */
#define TURNED_ROWS 4
#define TURNED_COLUMNS 10

static GrlSheet *
text_sheet_new (const GrlUnits *units, const char *first, const char *second, const char *third)
{
  GrlSheet *sheet = grl_sheet_new (units);
  grl_sheet_add_column (sheet, first, GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, second, GRL_QUANTITY_NUMBER);
  if (third)
    grl_sheet_add_column (sheet, third, GRL_QUANTITY_NUMBER);
  return sheet;
}

static GrlSheet *
unless_empty (GrlSheet *sheet)
{
  if (grl_sheet_n_rows (sheet) > 0)
    return sheet;
  grl_sheet_free (sheet);
  return NULL;
}

static GrlSheet *
turn_if_wide (GrlSheet *sheet, const GrlUnits *units)
{
  guint rows = grl_sheet_n_rows (sheet), columns = grl_sheet_n_columns (sheet);
  if (rows == 0 || rows > TURNED_ROWS || columns <= TURNED_COLUMNS)
    return unless_empty (sheet);

  GrlSheet *turned = grl_sheet_new (units);
  for (guint column = 0; column < columns; column++)
    for (guint row = 0; row <= rows; row++) {
      g_autofree char *text = row == 0 ? g_strdup (grl_sheet_heading (sheet, column))
                                       : grl_sheet_show (sheet, row - 1, column);
      if (column == 0)
        grl_sheet_add_column (turned, text, GRL_QUANTITY_NUMBER);
      else
        grl_sheet_add_text (turned, text);
    }
  grl_sheet_free (sheet);
  return turned;
}

/* Whether a field that goes in one cell holds something other than its default. */
static gboolean
is_set (const GrlField *field, gconstpointer record)
{
  if (!grl_field_applies (field, record) || !grl_field_is_given (field, record) ||
      (field->get && (field->flags & GRL_FIELD_HIDDEN)))
    return FALSE;
  if (field->type == GRL_FIELD_NUMBER || field->type == GRL_FIELD_FLAG ||
      field->type == GRL_FIELD_CHOICE)
    return grl_field_get_number (field, record) != grl_field_default (field);
  return field->type == GRL_FIELD_TEXT || field->type == GRL_FIELD_KEY;
}

/* Whether a field holds a value that says more than zero, “no” or “none”, be it the default. */
static gboolean
has_effect (const GrlField *field, gconstpointer record)
{
  if (!grl_field_applies (field, record) || !grl_field_is_given (field, record) || field->get)
    return FALSE;
  if (field->type == GRL_FIELD_CHOICE)
    return !g_str_equal (field->choices[(int) grl_field_get_number (field, record)].name, "none");
  return (field->type == GRL_FIELD_NUMBER || field->type == GRL_FIELD_FLAG) &&
         grl_field_get_number (field, record) != 0;
}

static char *
show_field (const GrlDocument *document, const GrlField *field, gconstpointer record,
            const GrlUnits *units)
{
  if (field->type != GRL_FIELD_KEY)
    return grl_field_show (field, record, units);
  const GrlElement *other =
      grl_document_element (document, GRL_FIELD_MEMBER (GrlKey, record, field));
  return g_strdup (other ? other->id : "");
}

static void
add_pair (GrlSheet *sheet, const char *name, const char *value)
{
  grl_sheet_add_text (sheet, name);
  grl_sheet_add_text (sheet, value);
}

static void
add_friction_laws (GrlSheet *sheet, const GrlDocument *document, const GrlUnits *units)
{
  const GrlSettings *settings = grl_document_settings (document);
  g_autoptr (GPtrArray) pipes = grl_document_list (document, GRL_KIND_BIT (GRL_KIND_PIPE));
  g_autofree char *formula =
      grl_field_show (grl_field_find (settings, "friction"), settings, units);
  g_autofree char *darcy = g_strdup_printf (_ ("Darcy-Weisbach with %s"), formula);
  const char *laws[] = {darcy,
                        _ ("Darcy-Weisbach with a fixed factor"),
                        _ ("Hazen-Williams"),
                        _ ("Manning"),
                        _ ("h = r·Qⁿ, as stated"),
                        _ ("A given loss, at any flow")};
  guint counts[G_N_ELEMENTS (laws)] = {0};

  for (guint i = 0; i < pipes->len; i++) {
    const GrlLink *link = pipes->pdata[i];
    counts[!isnan (grl_pipe_roughness (link))      ? 0
           : !isnan (grl_pipe_darcy_factor (link)) ? 1
           : !isnan (link->pipe.hazen_williams)    ? 2
           : !isnan (link->pipe.manning)           ? 3
           : isnan (link->pipe.stated.fixed_loss)  ? 4
                                                   : 5]++;
  }
  for (guint law = 0; law < G_N_ELEMENTS (laws); law++)
    if (counts[law] > 0) {
      g_autofree char *text = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%s, in %u pipe", "%s, in %u pipes", counts[law]),
          laws[law], counts[law]);
      add_pair (sheet, _ ("Friction"), text);
    }
}

/* These are stated elsewhere, or bear on no result. */
static gboolean
is_left_out (const GrlField *field)
{
  static const char *const names[] = {
      "title", "notes", "gravity", "atmosphere", "friction", "variants", "supply.kept_sections",
      NULL};
  return g_strv_contains (names, field->name) || g_str_has_prefix (field->name, "fluid.") ||
         g_str_has_prefix (field->name, "view.");
}

static gboolean
has_emitters (const GrlDocument *document)
{
  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if (node->kind == GRL_KIND_JUNCTION && node->junction.emitter > 0)
      return TRUE;
  }
  return FALSE;
}

/* Defaults are stated too, where results rest on them. */
static gboolean
setting_bears (const GrlField *field, const GrlDocument *document)
{
  const GrlSettings *settings = grl_document_settings (document);

  if (!grl_field_applies (field, settings) || !grl_field_is_given (field, settings))
    return FALSE;
  if (field->section == GRL_SECTION_ENERGY) {
    g_autoptr (GPtrArray) pumps = grl_document_list (document, GRL_KIND_BIT (GRL_KIND_PUMP));
    return pumps->len > 0;
  }
  if (field->section == GRL_SECTION_SURGE)
    return grl_events_any (document);
  if (field->section == GRL_SECTION_TIME)
    return settings->simulation.duration > 0 && has_effect (field, settings);
  if (g_str_has_prefix (field->name, "supply.emitter_"))
    return has_emitters (document);

  /* The rest apply only once they are switched on, as pressure-driven demand is. */
  return field->section == GRL_SECTION_SUPPLY && field->applies;
}

static void
add_other_settings (GrlSheet *sheet, const GrlDocument *document, const GrlUnits *units)
{
  const GrlSettings *settings = grl_document_settings (document);

  GRL_FOR_EACH_FIELD (field, settings) {
    gboolean list = field->type == GRL_FIELD_LIST && grl_field_is_given (field, settings);
    if (is_left_out (field) ||
        !(list || setting_bears (field, document) || is_set (field, settings)))
      continue;
    g_autofree char *value =
        list ? g_strdup_printf ("%u", GRL_FIELD_MEMBER (GPtrArray *, settings, field)->len)
             : show_field (document, field, settings, units);
    gboolean qualified = field->section == GRL_SECTION_SURGE ||
                         field->section == GRL_SECTION_TIME || field->section == GRL_SECTION_ENERGY;
    g_autofree char *name = qualified
                                ? g_strdup_printf ("%s: %s", grl_section_label (field->section),
                                                   grl_field_label (field))
                                : g_strdup (grl_field_label (field));
    add_pair (sheet, name, value);
  }
}

GrlSheet *
grl_report_assumptions (const GrlDocument *document, const GrlUnits *units)
{
  const GrlSettings *settings = grl_document_settings (document);
  GrlFluid fluid = grl_fluid_from_settings (settings);
  GrlSheet *sheet = text_sheet_new (units, _ ("Assumption"), _ ("Value"), NULL);
  g_autofree char *liquid = grl_fluid_describe (&settings->fluid, units);

  add_pair (sheet, _ ("Fluid"),
            liquid                 ? liquid
            : settings->fluid.name ? settings->fluid.name
                                   : _ ("As given below"));
  /* These two are stated only where they were given. */
  if (!isnan (settings->fluid.specific_gravity))
    add_pair (sheet, _ ("Specific gravity"),
              grl_show_number (settings->fluid.specific_gravity, 6).text);
  if (!isnan (settings->fluid.kinematic_viscosity))
    add_pair (
        sheet, _ ("Kinematic viscosity"),
        grl_show (units, GRL_QUANTITY_KINEMATIC_VISCOSITY, settings->fluid.kinematic_viscosity)
            .text);
  add_pair (sheet, _ ("Density"), grl_show (units, GRL_QUANTITY_DENSITY, fluid.density).text);
  add_pair (sheet, _ ("Dynamic viscosity"),
            grl_show (units, GRL_QUANTITY_VISCOSITY, fluid.viscosity).text);
  add_pair (sheet, _ ("Vapour pressure, absolute"),
            grl_show (units, GRL_QUANTITY_PRESSURE, fluid.vapour_pressure).text);
  add_pair (sheet, _ ("Bulk modulus"),
            grl_show (units, GRL_QUANTITY_MODULUS, fluid.bulk_modulus).text);
  add_pair (sheet, _ ("Air pressure, absolute"),
            grl_show (units, GRL_QUANTITY_PRESSURE, fluid.atmosphere).text);
  add_pair (sheet, _ ("Gravity"), grl_show (units, GRL_QUANTITY_ACCELERATION, fluid.gravity).text);
  add_friction_laws (sheet, document, units);
  add_other_settings (sheet, document, units);
  return sheet;
}

GrlSheet *
grl_report_assumed_values (const GrlDocument *document, const GrlUnits *units)
{
  g_autoptr (GPtrArray) elements = grl_document_list (document, GRL_NODE_KINDS | GRL_LINK_KINDS);
  GrlSheet *sheet = text_sheet_new (units, _ ("Element"), _ ("Assumed values"), NULL);

  for (guint i = 0; i < elements->len; i++) {
    const GrlElement *element = elements->pdata[i];
    const GrlField *fields[GRL_MOST_ASSUMED];
    guint count = grl_list_assumed (element, fields);
    g_autofree char *values = grl_describe_values (element, fields, count, units);

    if (count > 0)
      add_pair (sheet, element->id, values);
  }
  return unless_empty (sheet);
}

/* A default is stated too, unless it is for a surge run and there is none. */
static gboolean
bears_in_any (const GrlField *field, const GPtrArray *elements, gboolean surge)
{
  gboolean used = surge || field->section != GRL_SECTION_SURGE;

  for (guint i = 0; i < elements->len; i++)
    if (is_set (field, elements->pdata[i]) || (used && has_effect (field, elements->pdata[i])))
      return TRUE;
  return FALSE;
}

/* The unit of a resistance goes by its exponent, so each cell has its own. */
static gboolean
has_one_unit (const GrlField *field)
{
  return field->type == GRL_FIELD_NUMBER && field->quantity != GRL_QUANTITY_RESISTANCE;
}

GrlSheet *
grl_report_inputs (const GrlDocument *document, GrlKind kind, const GrlUnits *units)
{
  g_autoptr (GPtrArray) elements = grl_document_list (document, GRL_KIND_BIT (kind));
  g_autoptr (GPtrArray) fields = g_ptr_array_new ();
  gboolean surge = grl_events_any (document);
  GrlSheet *sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, grl_kind_label (kind), GRL_QUANTITY_NUMBER);
  for (const GrlField *const *field = grl_kind_fields (kind); *field; field++)
    if (!g_str_equal ((*field)->name, "id") &&
        (g_str_equal ((*field)->name, "elevation") || bears_in_any (*field, elements, surge))) {
      g_ptr_array_add (fields, (gpointer) *field);
      grl_sheet_add_column (sheet, grl_field_label (*field),
                            has_one_unit (*field) ? (*field)->quantity : GRL_QUANTITY_NUMBER);
    }

  for (guint i = 0; i < elements->len; i++) {
    const GrlElement *element = elements->pdata[i];
    grl_sheet_add_text (sheet, element->id);
    for (guint j = 0; j < fields->len; j++) {
      const GrlField *field = fields->pdata[j];
      if (!grl_field_applies (field, element)) {
        grl_sheet_add_number (sheet, NAN);
      } else if (has_one_unit (field)) {
        grl_sheet_add_number (sheet, grl_field_get_number (field, element));
      } else {
        g_autofree char *text = show_field (document, field, element, units);
        grl_sheet_add_text (sheet, text);
      }
    }
  }
  return turn_if_wide (sheet, units);
}

static void
append_points (GString *text, const GrlField *field, const GArray *points, const GrlUnits *units)
{
  for (guint i = 0; i < points->len; i++)
    g_string_append_printf (text, "%s%s: %s", i ? ";  " : "",
                            grl_show (units, field->x_quantity, grl_points_at (points, i)->x).text,
                            grl_show (units, field->quantity, grl_points_at (points, i)->y).text);
}

static void
append_items (GString *text, const GrlDocument *document, const GPtrArray *items,
              const GrlUnits *units)
{
  for (guint i = 0; i < items->len; i++) {
    const char *separator = i ? ";  " : "";
    GRL_FOR_EACH_FIELD (field, items->pdata[i]) {
      if (field->type == GRL_FIELD_POINTS && field->kinds == GRL_KIND_BIT (GRL_KIND_EVENT) &&
          grl_field_is_given (field, items->pdata[i])) {
        g_string_append_printf (text, "%s%s (", separator, grl_field_label (field));
        append_points (text, field, GRL_FIELD_MEMBER (GArray *, items->pdata[i], field), units);
        g_string_append_c (text, ')');
        separator = ", ";
      }
      if (!is_set (field, items->pdata[i]) &&
          (!has_effect (field, items->pdata[i]) || g_str_equal (field->name, "count")))
        continue;
      g_autofree char *value = show_field (document, field, items->pdata[i], units);
      if (g_str_equal (field->name, "name"))
        g_string_append_printf (text, "%s%s", separator, value);
      else
        g_string_append_printf (text, "%s%s %s", separator, grl_field_label (field), value);
      separator = ", ";
    }
  }
}

GrlSheet *
grl_report_details (const GrlDocument *document, const GrlUnits *units)
{
  g_autoptr (GPtrArray) elements = grl_document_list (document, GRL_NODE_KINDS | GRL_LINK_KINDS);
  GrlSheet *sheet = text_sheet_new (units, _ ("Element"), _ ("Field"), _ ("Value"));

  for (guint i = 0; i < elements->len; i++) {
    const GrlElement *element = elements->pdata[i];
    GRL_FOR_EACH_FIELD (field, element) {
      if ((field->type != GRL_FIELD_POINTS && field->type != GRL_FIELD_LIST) ||
          g_str_equal (field->name, "bends") || !grl_field_applies (field, element) ||
          !grl_field_is_given (field, element))
        continue;
      g_autoptr (GString) text = g_string_new (NULL);
      if (field->type == GRL_FIELD_POINTS)
        append_points (text, field, GRL_FIELD_MEMBER (GArray *, element, field), units);
      else
        append_items (text, document, GRL_FIELD_MEMBER (GPtrArray *, element, field), units);
      grl_sheet_add_text (sheet, element->id);
      add_pair (sheet, grl_field_label (field), text->str);
    }
  }
  return unless_empty (sheet);
}

/* A lesser result that is zero throughout, such as leakage, is left out. */
static gboolean
is_worth_a_column (const GrlResultField *result, const GrlSolution *solution,
                   const GPtrArray *elements)
{
  for (guint i = 0; i < elements->len; i++) {
    GrlKey key = ((const GrlElement *) elements->pdata[i])->key;
    double value =
        result->word ? (result->word (solution, key) ? 1 : NAN) : result->number (solution, key);
    if (!isnan (value) && (result->headline || value != 0))
      return TRUE;
  }
  return FALSE;
}

GrlSheet *
grl_report_results (const GrlSolution *solution, GrlKind kind, const GrlUnits *units)
{
  g_autoptr (GPtrArray) elements =
      grl_document_list (grl_solution_document (solution), GRL_KIND_BIT (kind));
  GrlSheet *sheet = grl_results_sheet (solution, kind, elements, is_worth_a_column, units);

  return turn_if_wide (sheet, units);
}

GrlSheet *
grl_report_problems (const GrlDocument *document, const GPtrArray *problems, const GrlUnits *units)
{
  const char *severities[] = {[GRL_SEVERITY_HINT] = _ ("Note"),
                              [GRL_SEVERITY_WARNING] = _ ("Warning"),
                              [GRL_SEVERITY_DANGER] = _ ("Danger")};
  GrlSheet *sheet = text_sheet_new (units, _ ("Severity"), _ ("Element"), _ ("Problem"));
  gboolean assumed = FALSE;

  for (int severity = GRL_SEVERITY_DANGER; severity >= 0; severity--)
    for (guint i = 0; i < problems->len; i++) {
      const GrlProblem *problem = problems->pdata[i];
      const GrlElement *element = grl_document_element (document, problem->element);
      assumed |= problem->lists_assumed;
      if ((int) grl_problem_rank (problem) != severity || problem->lists_assumed ||
          grl_problem_continues (problems, i))
        continue;
      grl_sheet_add_text (sheet, severities[problem->severity]);
      add_pair (sheet, element && element->id ? element->id : "", problem->message);
    }
  if (assumed) {
    grl_sheet_add_text (sheet, severities[GRL_SEVERITY_HINT]);
    add_pair (
        sheet, "",
        _ ("These results rest on values that Gradeline chose. They are listed with the inputs."));
  }
  return unless_empty (sheet);
}

#include "app/inspector/section-rows.h"

#include "app/dialogs/supply/supply-editor.h"
#include "app/inspector/alternatives-row.h"
#include "app/inspector/curves-row.h"
#include "app/inspector/fittings-row.h"
#include "app/inspector/fluid-rows.h"
#include "app/inspector/pickers.h"
#include "app/inspector/suter-row.h"
#include "app/widgets/fields/chosen-sliders.h"
#include "app/widgets/fields/field-row.h"
#include "app/widgets/rows.h"
#include "core/base/quantity-text.h"
#include "core/model/minor-losses.h"
#include "core/physics/fluid.h"
#include "core/sketch/restate.h"

#include <glib/gi18n-lib.h>

static const GrlElement *
first_of (const GrlDocument *document, const GrlTarget *elements)
{
  return grl_document_element (document, elements->keys[0]);
}

/* The size picker chooses a pipe's shape, and a pipe with no bore is offered a diameter. */
static gboolean
is_offered (const GrlDocument *document, gconstpointer element, const GrlField *field)
{
  const GrlNode *node = element;
  const GrlLink *pipes[2];

  if (field->one_of == GRL_ONE_OF_BORE && g_str_equal (field->name, "diameter"))
    return grl_pipe_shape (element) != GRL_SHAPE_RECTANGLE;
  if (field->one_of || g_str_equal (field->name, "inner_diameter"))
    return grl_field_is_given (field, element);
  if (g_str_equal (field->name, "transition"))
    return node->junction.transition != GRL_TRANSITION_NONE ||
           grl_node_changes_bore (document, node->key, pipes);
  return TRUE;
}

gboolean
grl_field_has_row (const GrlDocument *document, const GrlTarget *elements, const GrlField *field)
{
  if (field->section == GRL_SECTION_FLUID)
    return grl_fluid_field_has_row (grl_document_settings (document), field);
  /* A hidden field that is derived is a command, which has a row here and no column elsewhere. */
  if (((field->flags & GRL_FIELD_HIDDEN) && !field->get) ||
      (field->type == GRL_FIELD_POINTS && elements->count > 1))
    return FALSE;
  if (!field->applies && !field->one_of && field->type != GRL_FIELD_CHOICE)
    return TRUE;
  for (guint i = 0; i < elements->count; i++) {
    const GrlElement *element = grl_document_element (document, elements->keys[i]);
    if (!grl_field_applies (field, element) || !is_offered (document, element, field))
      return FALSE;
  }
  return TRUE;
}

gboolean
grl_section_has_rows (const GrlDocument *document, const GrlTarget *elements, GrlSection section)
{
  GRL_FOR_EACH_FIELD (field, first_of (document, elements))
    if (field->section == section && grl_field_has_row (document, elements, field))
      return TRUE;
  return FALSE;
}

/* What an empty entry stands for, where the solver works a value out. NaN if it does not. */
static double
implied_value (const GrlDocument *document, GrlKey key)
{
  GrlFluid fluid = grl_fluid_from_settings (grl_document_settings (document));
  const GrlLink *link = grl_document_link (document, key);

  return link && link->kind == GRL_KIND_PIPE ? grl_pipe_wave_speed (link, &fluid) : NAN;
}

static void
show_implied_value (GrlSession *session, GtkWidget *row)
{
  const GrlField *field = g_object_get_data (G_OBJECT (row), "field");
  GrlKey key = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (row), "key"));
  double value = implied_value (grl_session_document (session), key);

  grl_number_row_set_placeholder (
      GRL_NUMBER_ROW (row),
      isnan (value) ? _ ("Not set")
                    : grl_show (grl_session_units (session), field->quantity, value).text);
}

static void
follow_implied_value (GtkWidget *row, GrlSession *session, GrlKey key, const GrlField *field)
{
  g_object_set_data (G_OBJECT (row), "field", (gpointer) field);
  g_object_set_data (G_OBJECT (row), "key", GUINT_TO_POINTER (key));
  g_signal_connect_object (session, "solved", G_CALLBACK (show_implied_value), row, 0);
  show_implied_value (session, row);
}

static GtkWidget *
supply_list_row_new (const GrlField *field)
{
  GtkWidget *row = grl_link_row_new (grl_field_label (field), NULL);
  GrlSupplyPage page = field->item_kind == GRL_KIND_PATTERN   ? GRL_SUPPLY_PAGE_PATTERNS
                       : field->item_kind == GRL_KIND_CONTROL ? GRL_SUPPLY_PAGE_CONTROLS
                                                              : GRL_SUPPLY_PAGE_RULES;

  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "i", page);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.supply");
  gtk_widget_set_name (row, field->name);
  return row;
}

/* Fittings and demands have cards of their own. */
static GtkWidget *
row_for (GrlSession *session, const GrlTarget *elements, const GrlField *field)
{
  GrlKey key = elements->keys[0];
  gboolean slider = (field->flags & GRL_FIELD_SLIDER) != 0, single = elements->count == 1;

  if (field->type == GRL_FIELD_LIST)
    return key == GRL_SETTINGS_KEY ? supply_list_row_new (field) : NULL;

  GtkWidget *row =
      grl_field_row_new (session, elements->keys, elements->count, field->name, slider);
  if (!GRL_IS_NUMBER_ROW (row) || !single)
    return row;
  if (slider)
    grl_slider_star_add (GRL_NUMBER_ROW (row), session, key, field->name);
  if (g_str_equal (field->name, "wave_speed"))
    follow_implied_value (row, session, key, field);
  return row;
}

GrlPipeTraits
grl_pipes_have (const GrlDocument *document, const GrlTarget *elements)
{
  GrlPipeTraits all = {TRUE, TRUE, TRUE};

  for (guint i = 0; i < elements->count; i++) {
    const GrlLink *pipe = grl_document_element_of (document, elements->keys[i], GRL_KIND_PIPE);
    if (!pipe)
      return (GrlPipeTraits){FALSE};

    gboolean stated = !isnan (grl_link_stated_loss (pipe).resistance);
    all.stated_loss &= stated;
    all.wall_friction &= !stated;
    all.bore &= grl_link_area (pipe) > 0;
  }
  return all;
}

static void
add_pickers (GPtrArray *rows, GrlSession *session, const GrlTarget *elements)
{
  const GrlDocument *document = grl_session_document (session);
  const GrlElement *first = first_of (document, elements);
  GrlPipeTraits pipes = grl_pipes_have (document, elements);

  if (pipes.wall_friction)
    g_ptr_array_add (rows, grl_material_row_new (session, elements));
  if (pipes.bore)
    g_ptr_array_add (rows, grl_size_row_new (session, elements));
  if (pipes.bore && elements->count > 1)
    g_ptr_array_add (rows, grl_add_fitting_row_new (session, elements));
  if (grl_pumps_show_efficiency (document, elements->keys, elements->count))
    g_ptr_array_add (
        rows, grl_field_row_new (session, elements->keys, elements->count, "efficiency", FALSE));
  if (first->kind == GRL_KIND_PUMP)
    g_ptr_array_add (rows, grl_pump_curves_row_new (session, elements->keys, elements->count));
}

/* Whether the field is the last of a group's in the section. Those that hang on an alternative, as
 * a rated flow does, follow it in the table and count with it. */
static gboolean
ends_group (const GrlField *const *field, GrlOneOf group)
{
  const GrlField *next = field[1];

  return !next || next->section != (*field)->section ||
         (next->one_of ? next->one_of != group : !next->applies);
}

GPtrArray *
grl_section_rows_new (GrlSession *session, const GrlTarget *elements, GrlSection section)
{
  const GrlDocument *document = grl_session_document (session);
  const GrlElement *first = first_of (document, elements);
  const GrlField *alternative = NULL;
  gboolean stated = grl_pipes_have (document, elements).stated_loss;

  if (section == GRL_SECTION_FLUID)
    return grl_fluid_rows_new (session);

  GPtrArray *rows = g_ptr_array_new ();
  g_autoptr (GPtrArray) optional = g_ptr_array_new ();
  for (const GrlField *const *at = grl_kind_fields (first->kind); *at; at++) {
    const GrlField *field = *at;
    if (field->section != section)
      continue;
    if (field->one_of && field->one_of != GRL_ONE_OF_BORE)
      alternative = field;

    /* A stated loss comes before the length and the bore, which it can do without. */
    GtkWidget *row =
        grl_field_has_row (document, elements, field) ? row_for (session, elements, field) : NULL;
    if (row)
      g_ptr_array_add (stated && !alternative ? optional : rows, row);
    if (alternative && ends_group (at, alternative->one_of))
      g_ptr_array_add (
          rows, grl_alternatives_row_new (session, elements, g_steal_pointer (&alternative)));
    if (row && elements->count == 1 && g_str_equal (field->name, "transition"))
      g_ptr_array_add (rows, grl_bore_change_row_new (session, first->key, GRL_NO_KEY));
    if (g_str_equal (field->name, "suter_head"))
      g_ptr_array_add (rows, grl_suter_row_new (session, elements));
  }
  g_ptr_array_extend (rows, optional, NULL, NULL);
  if (section == GRL_SECTION_MAIN)
    add_pickers (rows, session, elements);
  return rows;
}

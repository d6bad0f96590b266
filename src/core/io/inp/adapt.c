/* Adapts the logic, the connections and the ids, and notes the data that EPANET has no place for.
 */
#include "core/io/inp/adapt.h"

#include "core/io/inp/patterns.h"
#include "core/model/assumed.h"
#include "core/model/check-valve.h"
#include "core/model/geometry.h"
#include "core/model/timeline.h"
#include "core/steady/compile.h"

#include <glib/gi18n-lib.h>

#define STUB_DIAMETER 1.0 /* m, beside a pump */

static void
note_dropped_link_data (GrlInpLosses *losses, const GrlLink *link)
{
  const GrlPipe *pipe = &link->pipe;
  const GrlPump *pump = &link->pump;

  if (grl_has_assumed (link))
    grl_inp_losses_add (losses, GRL_INP_LOSS_ASSUMED, link);
  if (grl_link_check (link) && grl_check_delay (grl_link_check (link)) > 0)
    grl_inp_losses_add (losses, GRL_INP_LOSS_CHECK_DELAY, link);
  if (grl_event_is_set (&link->event))
    grl_inp_losses_add (losses, GRL_INP_LOSS_SURGE, link);
  else if (link->kind == GRL_KIND_VALVE && !isnan (link->valve.stroke_time))
    grl_inp_losses_add (losses, GRL_INP_LOSS_SURGE, link);
  if (link->kind == GRL_KIND_PIPE) {
    guint n_fittings = grl_list_length (pipe->fittings);
    const GrlFitting *first = n_fittings ? pipe->fittings->pdata[0] : NULL;

    /* An imported minor loss is one fitting at the middle. */
    if (n_fittings > 1 || (first && (first->at != 0.5 || first->count != 1)))
      grl_inp_losses_add (losses, GRL_INP_LOSS_FITTINGS, link);
    if (pipe->profile || pipe->material || !isnan (pipe->rating) || !isnan (pipe->wall) ||
        !isnan (pipe->wave_speed))
      grl_inp_losses_add (losses, GRL_INP_LOSS_PIPE_DATA, link);
  } else if (link->kind == GRL_KIND_PUMP &&
             (pump->npsh || !isnan (pump->fixed_npsh) || pump->candidates || !isnan (pump->rpm) ||
              !isnan (pump->inertia) || pump->impeller != GRL_IMPELLER_AUTOMATIC ||
              !isnan (pump->rated_flow) || pump->suter_head)) {
    grl_inp_losses_add (losses, GRL_INP_LOSS_PUMP_DATA, link);
  }
}

static void
note_dropped_data (GrlInpLosses *losses, const GrlDocument *document)
{
  const GrlSettings *settings = grl_document_settings (document);

  for (guint i = 0; i < grl_document_n_links (document); i++)
    note_dropped_link_data (losses, grl_document_link_at (document, i));
  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);

    if (grl_has_assumed (node))
      grl_inp_losses_add (losses, GRL_INP_LOSS_ASSUMED, node);
    if (grl_event_is_set (&node->event) || grl_node_device (node) != GRL_DEVICE_NONE)
      grl_inp_losses_add (losses, GRL_INP_LOSS_SURGE, node);
  }
  if (grl_list_length (settings->variants) > 0 || grl_list_length (settings->view.sliders) > 0 ||
      settings->view.background)
    grl_inp_losses_add (losses, GRL_INP_LOSS_TEACHING, NULL);
  if (settings->neglect_minor_losses)
    grl_inp_losses_add (losses, GRL_INP_LOSS_NEGLECTED, NULL);
  if (settings->fluid.glycol != GRL_GLYCOL_NONE || settings->fluid.temperature != 20 ||
      !isnan (settings->fluid.vapour_pressure))
    grl_inp_losses_add (losses, GRL_INP_LOSS_FLUID, NULL);
  if (settings->simulation.duration > 0 && fmod (settings->simulation.step, 1) > 0)
    grl_inp_losses_add (losses, GRL_INP_LOSS_SHORT_STEP, NULL);
}

const GrlSolution *
grl_inp_solution (GrlInpAdapter *adapter)
{
  if (!adapter->solution)
    adapter->solution = grl_solve (adapter->original, NULL, NULL, NULL);
  return adapter->solution;
}

GrlLink *
grl_inp_add_stub (GrlInpAdapter *adapter, GrlKey key, gboolean at_start)
{
  GrlLink *link = grl_document_edit (adapter->document, key);
  GrlKey *end = at_start ? &link->from : &link->to;
  const GrlNode *old = grl_document_node (adapter->document, *end);
  const GrlNode *far = grl_document_node (adapter->document, at_start ? link->to : link->from);
  GrlNode *junction = grl_record_new (GRL_KIND_JUNCTION);
  GrlLink *stub = grl_record_new (GRL_KIND_PIPE);

  junction->id = g_strconcat (link->id, at_start ? "-in" : "-out", NULL);
  junction->elevation = isnan (old->elevation) ? grl_node_surface (old) : old->elevation;
  junction->at = (GrlPoint){0.9 * old->at.x + 0.1 * far->at.x, 0.9 * old->at.y + 0.1 * far->at.y};
  stub->id = g_strdup (junction->id);
  *end = grl_document_add (adapter->document, junction);

  stub->from = at_start ? old->key : *end;
  stub->to = at_start ? *end : old->key;
  stub->diameter = isnan (link->diameter) ? STUB_DIAMETER : link->diameter;
  grl_inp_make_short (adapter, &stub->pipe);
  grl_document_add (adapter->document, stub);
  grl_inp_losses_add (adapter->losses, GRL_INP_LOSS_STUB, link);
  return stub;
}

static GrlKind
kind_of (const GrlDocument *document, GrlKey key)
{
  return grl_document_element (document, key)->kind;
}

static void
adapt_command (GrlInpAdapter *adapter, GrlKey key, GrlCommand *command, double *setting)
{
  const GrlLink *link = grl_document_link (adapter->document, key);

  if (!link || *command != GRL_COMMAND_ACTIVE)
    return;
  *setting = link->kind == GRL_KIND_VALVE && link->valve.control != GRL_VALVE_MANUAL
                 ? link->valve.setting
                 : NAN;
  *command = isnan (*setting) ? GRL_COMMAND_OPEN : GRL_COMMAND_SETTING;
  grl_inp_losses_add (adapter->losses, GRL_INP_LOSS_ACTIVE, link);
}

static void
adapt_logic (GrlInpAdapter *adapter)
{
  const GrlSettings *settings = grl_document_edit (adapter->document, GRL_SETTINGS_KEY);
  const GrlSupply *supply = &settings->supply;

  for (guint i = 0; i < grl_list_length (supply->controls); i++) {
    GrlControl *control = supply->controls->pdata[i];
    const GrlNode *node = grl_document_node (adapter->document, control->node);

    adapt_command (adapter, control->link, &control->command, &control->setting);
    if (control->trigger >= GRL_TRIGGER_ABOVE && !control->disabled && node &&
        node->kind == GRL_KIND_RESERVOIR)
      grl_inp_losses_add (adapter->losses, GRL_INP_LOSS_RESERVOIR_CONTROL, node);
  }
  for (guint i = 0; i < 2 * grl_list_length (supply->rules); i++) {
    const GrlRule *rule = supply->rules->pdata[i / 2];
    const GPtrArray *actions = i % 2 ? rule->else_actions : rule->then_actions;

    for (guint k = 0; k < grl_list_length (actions); k++) {
      GrlAction *action = actions->pdata[k];

      adapt_command (adapter, action->link, &action->command, &action->setting);
    }
  }
}

static GHashTable *
find_commanded_links (const GrlSupply *supply)
{
  GHashTable *keys = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < grl_list_length (supply->controls); i++)
    g_hash_table_add (keys, GUINT_TO_POINTER (((GrlControl *) supply->controls->pdata[i])->link));
  for (guint i = 0; i < 2 * grl_list_length (supply->rules); i++) {
    const GrlRule *rule = supply->rules->pdata[i / 2];
    const GPtrArray *actions = i % 2 ? rule->else_actions : rule->then_actions;

    for (guint k = 0; k < grl_list_length (actions); k++)
      g_hash_table_add (keys, GUINT_TO_POINTER (((GrlAction *) actions->pdata[k])->link));
  }
  return keys;
}

/* The ends of regulating valves that meet at a node. */
enum { PRV_IN = 1, PRV_OUT = 2, PSV_IN = 4, PSV_OUT = 8, FCV_IN = 16, FCV_OUT = 32 };

static guint
valve_end (const GrlLink *link, gboolean at_start)
{
  GrlValveControl control = link->kind == GRL_KIND_VALVE ? link->valve.control : GRL_VALVE_MANUAL;
  guint in = control == GRL_VALVE_PRV   ? PRV_IN
             : control == GRL_VALVE_PSV ? PSV_IN
             : control == GRL_VALVE_FCV ? FCV_IN
                                        : 0;

  return at_start ? in : 2 * in;
}

/* The pairs of ends that EPANET refuses at one node. */
static gboolean
ends_clash (guint end, guint others)
{
  static const guint clashes[][2] = {{PRV_OUT, PRV_OUT | PRV_IN | PSV_IN | FCV_IN},
                                     {PSV_IN, PSV_IN | PSV_OUT | FCV_OUT}};

  for (gsize i = 0; i < G_N_ELEMENTS (clashes); i++)
    if (((end & clashes[i][0]) && (others & clashes[i][1])) ||
        ((others & clashes[i][0]) && (end & clashes[i][1])))
      return TRUE;
  return FALSE;
}

static void
adapt_connections (GrlInpAdapter *adapter)
{
  GrlDocument *document = adapter->document;
  g_autoptr (GHashTable) commanded =
      find_commanded_links (&grl_document_settings (document)->supply);
  g_autofree guint8 *ends = g_new0 (guint8, grl_document_n_nodes (document) + 1);
  guint n_links = grl_document_n_links (document);

  for (guint i = 0; i < n_links; i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    GrlKey key = link->key;

    /* A check valve can be neither closed nor controlled. */
    if (link->kind == GRL_KIND_PIPE && link->pipe.check_valve &&
        (link->closed || g_hash_table_contains (commanded, GUINT_TO_POINTER (key)))) {
      grl_inp_add_stub (adapter, key, FALSE)->pipe.check_valve = TRUE;
      ((GrlLink *) grl_document_edit (document, key))->pipe.check_valve = FALSE;
    }
    for (int at_start = 0; at_start < 2 && valve_end (grl_document_link (document, key), TRUE);
         at_start++) {
      const GrlLink *valve = grl_document_link (document, key);
      GrlKey node = at_start ? valve->from : valve->to;
      guint index = (guint) grl_document_index (document, node), end = valve_end (valve, at_start);

      if (grl_kind_has (kind_of (document, node), GRL_TRAIT_BOUNDARY) ||
          ends_clash (end, ends[index]))
        grl_inp_add_stub (adapter, key, at_start);
      else
        ends[index] |= end;
    }
  }
}

/* EPANET refuses a junction with no links. Its manual also asks for at least one junction, so a
 * sketch gets one. */
static void
mend_junction_count (GrlInpAdapter *adapter)
{
  GrlDocument *document = adapter->document;
  g_autofree guint8 *linked = g_new0 (guint8, grl_document_n_nodes (document) + 1);
  g_autoptr (GArray) lone = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  gboolean any = FALSE;

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    linked[grl_document_index (document, grl_document_link_at (document, i)->from)] = TRUE;
    linked[grl_document_index (document, grl_document_link_at (document, i)->to)] = TRUE;
  }
  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);

    if (node->kind != GRL_KIND_JUNCTION)
      continue;
    any = any || linked[i];
    if (!linked[i]) {
      g_array_append_val (lone, node->key);
      grl_inp_losses_add (adapter->losses, GRL_INP_LOSS_LONE_NODE, node);
    }
  }
  if (lone->len > 0)
    grl_document_remove (document, &g_array_index (lone, GrlKey, 0), lone->len);
  if (!any && grl_document_n_links (document) > 0 &&
      grl_document_settings (document)->conventions != GRL_CONVENTIONS_EPANET)
    grl_inp_add_stub (adapter, grl_document_link_at (document, 0)->key, FALSE);
}

typedef gboolean (*IsTaken) (const GrlDocument *document, const char *id);

static gboolean
is_node (const GrlDocument *document, const char *id)
{
  return grl_document_find_node (document, id) != GRL_NO_KEY;
}

static gboolean
is_link (const GrlDocument *document, const char *id)
{
  return grl_document_find_link (document, id) != GRL_NO_KEY;
}

static gboolean
is_pattern (const GrlDocument *document, const char *id)
{
  return grl_pattern_index (document, id) >= 0;
}

/* A free id that EPANET takes, or NULL if it takes this one. */
static char *
mend_id (const GrlDocument *document, const char *id, IsTaken is_taken)
{
  g_autoptr (GString) stem = g_string_new (NULL);
  gboolean sound = strlen (id) <= GRL_INP_MAX_ID && !g_str_equal (id, "*");
  char *mended;

  for (const char *at = id; *at; at = g_utf8_next_char (at)) {
    gunichar c = g_utf8_get_char (at);
    gboolean blank = c == 0xFEFF || c == 0x200B || g_unichar_isspace (c);
    gboolean at_edge = at == id || *g_utf8_next_char (at) == '\0';
    gboolean barred = c == ';' || c == '"' || c == ' ' || (blank && at_edge) ||
                      g_unichar_iscntrl (c) || (c == '[' && at == id);

    sound = sound && !barred;
    if (stem->len < GRL_INP_MAX_ID - 10)
      g_string_append_unichar (stem, barred ? '_' : c);
  }
  if (sound)
    return NULL;

  mended = g_strdup (stem->str);
  for (guint n = 2; is_taken (document, mended); n++) {
    g_free (mended);
    mended = g_strdup_printf ("%s~%u", stem->str, n);
  }
  return mended;
}

static void
adapt_ids (GrlInpAdapter *adapter)
{
  GrlDocument *document = adapter->document;
  guint n_nodes = grl_document_n_nodes (document);

  for (guint i = 0; i < n_nodes + grl_document_n_links (document); i++) {
    const GrlElement *element = i < n_nodes
                                    ? (gconstpointer) grl_document_node_at (document, i)
                                    : (gconstpointer) grl_document_link_at (document, i - n_nodes);
    g_autofree char *id = mend_id (document, element->id, i < n_nodes ? is_node : is_link);

    if (id) {
      grl_inp_losses_add (adapter->losses, GRL_INP_LOSS_RENAMED, element);
      grl_document_rename (document, element->key, id, NULL);
    }
  }
  for (guint i = 0; i < grl_list_length (grl_document_settings (document)->supply.patterns); i++) {
    const GrlPattern *pattern = grl_document_settings (document)->supply.patterns->pdata[i];
    g_autofree char *id = mend_id (document, pattern->id, is_pattern);

    if (id) {
      grl_inp_losses_add (adapter->losses, GRL_INP_LOSS_RENAMED, NULL);
      grl_pattern_rename (document, i, id);
    }
  }
}

GrlDocument *
grl_inp_adapt (const GrlDocument *document, GrlInpLaw *law, GrlInpLosses *losses)
{
  g_autoptr (GrlNetwork) network = grl_network_new (document);
  GrlInpAdapter adapter = {.original = document,
                           .network = network,
                           .document = grl_document_snapshot (document),
                           .losses = losses};

  note_dropped_data (losses, document);
  grl_inp_adapt_links (&adapter);
  grl_inp_adapt_nodes (&adapter);
  adapt_logic (&adapter);
  adapt_connections (&adapter);
  mend_junction_count (&adapter);
  adapt_ids (&adapter);
  g_clear_pointer (&adapter.solution, grl_solution_unref);
  *law = adapter.law;
  return adapter.document;
}

#include "app/dialogs/preferences.h"

#include "app/session/settings.h"
#include "app/widgets/template.h"

/* In the order of their rows' lists. */
static const char *const systems[] = {"document", "si", "us", NULL};
static const char *const styles[] = {"system", "light", "dark", NULL};

/* These come first. */
static const GrlQuantity everyday[] = {
    GRL_QUANTITY_FLOW,     GRL_QUANTITY_PRESSURE, GRL_QUANTITY_HEAD,  GRL_QUANTITY_LENGTH,
    GRL_QUANTITY_DIAMETER, GRL_QUANTITY_VELOCITY, GRL_QUANTITY_POWER,
};

struct _GrlPreferences {
  AdwPreferencesWindow parent;
  AdwComboRow *system_row, *style_row;
  GtkAdjustment *digits;
  AdwPreferencesGroup *everyday_group, *other_group;
  AdwComboRow *unit_rows[GRL_N_QUANTITIES]; /* NULL where there is no choice */
  GSettings *settings;
  GrlSession *session;
  gboolean refreshing;
};

G_DEFINE_FINAL_TYPE (GrlPreferences, grl_preferences, ADW_TYPE_PREFERENCES_WINDOW)

static void
select_word (AdwComboRow *row, const char *const *words, GSettings *settings, const char *key)
{
  g_autofree char *word = g_settings_get_string (settings, key);
  for (guint i = 0; words[i]; i++)
    if (g_str_equal (words[i], word))
      adw_combo_row_set_selected (row, i);
}

/* A document may ask for a unit that is not among those usually offered. */
static void
select_symbol (AdwComboRow *row, const char *symbol)
{
  GtkStringList *symbols = GTK_STRING_LIST (adw_combo_row_get_model (row));
  guint count = g_list_model_get_n_items (G_LIST_MODEL (symbols)), index = 0;

  while (index < count && !g_str_equal (gtk_string_list_get_string (symbols, index), symbol))
    index++;
  if (index == count)
    gtk_string_list_append (symbols, symbol);
  adw_combo_row_set_selected (row, index);
}

static void
refresh (GrlPreferences *self)
{
  GrlUnits units = grl_settings_units (self->settings, grl_session_document (self->session));

  self->refreshing = TRUE;
  select_word (self->system_row, systems, self->settings, "unit-system");
  select_word (self->style_row, styles, self->settings, "style");
  for (GrlQuantity quantity = 0; quantity < GRL_N_QUANTITIES; quantity++)
    if (self->unit_rows[quantity])
      select_symbol (self->unit_rows[quantity], grl_units_symbol (&units, quantity));
  self->refreshing = FALSE;
}

static void
on_chosen (GrlPreferences *self, GParamSpec *spec, AdwComboRow *row)
{
  guint index = adw_combo_row_get_selected (row);

  if (self->refreshing)
    return;
  if (row == self->system_row)
    grl_settings_set_unit_system (self->settings, systems[index]);
  if (row == self->style_row)
    g_settings_set_string (self->settings, "style", styles[index]);
  for (GrlQuantity quantity = 0; quantity < GRL_N_QUANTITIES; quantity++) {
    if (row != self->unit_rows[quantity])
      continue;
    const GrlUnit *unit = grl_unit_find (
        quantity, gtk_string_object_get_string (adw_combo_row_get_selected_item (row)));
    if (unit)
      grl_settings_set_unit (self->settings, quantity, unit);
  }
}

static void
add_unit_row (GrlPreferences *self, AdwPreferencesGroup *group, GrlQuantity quantity)
{
  g_autoptr (GPtrArray) units = grl_quantity_list_units (quantity);
  g_autoptr (GtkStringList) symbols = gtk_string_list_new (NULL);

  if (self->unit_rows[quantity] || units->len < 2 || quantity == GRL_QUANTITY_RATIO ||
      grl_quantity_leader (quantity) != quantity)
    return;
  for (guint i = 0; i < units->len; i++)
    gtk_string_list_append (symbols, ((const GrlUnit *) units->pdata[i])->symbol);
  GtkWidget *row = g_object_new (ADW_TYPE_COMBO_ROW, "title", grl_quantity_label (quantity),
                                 "model", symbols, "name", grl_quantity_name (quantity), NULL);
  self->unit_rows[quantity] = ADW_COMBO_ROW (row);
  g_signal_connect_swapped (row, "notify::selected", G_CALLBACK (on_chosen), self);
  adw_preferences_group_add (group, row);
}

static void
grl_preferences_dispose (GObject *object)
{
  GrlPreferences *self = GRL_PREFERENCES (object);

  self->refreshing = TRUE; /* the rows lose their selections as they go */
  if (self->settings)
    g_signal_handlers_disconnect_by_data (self->settings, self);
  g_clear_object (&self->settings);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (grl_preferences_parent_class)->dispose (object);
}

static void
grl_preferences_class_init (GrlPreferencesClass *class)
{
  G_OBJECT_CLASS (class)->dispose = grl_preferences_dispose;
  GRL_TEMPLATE (class, "dialogs/preferences.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlPreferences, system_row, style_row, digits, everyday_group,
                         other_group);
}

static void
grl_preferences_init (GrlPreferences *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (everyday); i++)
    add_unit_row (self, self->everyday_group, everyday[i]);
  for (GrlQuantity quantity = 0; quantity < GRL_N_QUANTITIES; quantity++)
    add_unit_row (self, self->other_group, quantity);
  g_signal_connect_swapped (self->system_row, "notify::selected", G_CALLBACK (on_chosen), self);
  g_signal_connect_swapped (self->style_row, "notify::selected", G_CALLBACK (on_chosen), self);
}

void
grl_preferences_open (GtkWindow *parent, GSettings *settings, GrlSession *session)
{
  GrlPreferences *self = g_object_new (GRL_TYPE_PREFERENCES, "transient-for", parent, NULL);

  self->settings = g_object_ref (settings);
  self->session = g_object_ref (session);
  g_settings_bind (settings, "digits", self->digits, "value", G_SETTINGS_BIND_DEFAULT);
  g_signal_connect_swapped (settings, "changed", G_CALLBACK (refresh), self);
  refresh (self);
  gtk_window_present (GTK_WINDOW (self));
}

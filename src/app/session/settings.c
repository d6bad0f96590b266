#include "app/session/settings.h"

#define MAX_RECENT_FILES 8

static GSettingsSchema *
schema_beside_program (void)
{
  static const char *const folders[] = {"../../data/settings", "../share/glib-2.0/schemas"};
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *home = program ? g_path_get_dirname (program) : NULL;

  for (guint i = 0; home && i < G_N_ELEMENTS (folders); i++) {
    g_autofree char *folder = g_build_filename (home, folders[i], NULL);
    g_autoptr (GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);
    GSettingsSchema *schema =
        source ? g_settings_schema_source_lookup (source, GRL_APP_ID, FALSE) : NULL;
    if (schema)
      return schema;
  }
  return NULL;
}

GSettings *
grl_settings_new (void)
{
  g_autoptr (GSettingsSchema) schema = schema_beside_program ();

  return schema ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (GRL_APP_ID);
}

GrlUnits
grl_settings_units (GSettings *settings, const GrlDocument *document)
{
  g_autofree char *system = g_settings_get_string (settings, "unit-system");
  g_autoptr (GVariant) chosen = g_settings_get_value (settings, "units");
  GrlUnits units = g_str_equal (system, "si")   ? grl_units_preset (GRL_UNITS_SI)
                   : g_str_equal (system, "us") ? grl_units_preset (GRL_UNITS_US)
                                                : grl_document_units (document);

  for (GrlQuantity quantity = 0; quantity < GRL_N_QUANTITIES; quantity++) {
    const char *symbol;
    const GrlUnit *unit = g_variant_lookup (chosen, grl_quantity_name (quantity), "&s", &symbol)
                              ? grl_unit_find (quantity, symbol)
                              : NULL;
    if (unit)
      grl_units_set (&units, quantity, unit);
  }
  units.digits = g_settings_get_int (settings, "digits");
  return units;
}

void
grl_settings_set_unit_system (GSettings *settings, const char *system)
{
  g_settings_reset (settings, "units");
  g_settings_set_string (settings, "unit-system", system);
}

void
grl_settings_set_unit (GSettings *settings, GrlQuantity quantity, const GrlUnit *unit)
{
  g_autoptr (GVariant) chosen = g_settings_get_value (settings, "units");
  const char *own_name = grl_quantity_name (quantity), *name, *symbol;
  GVariantBuilder builder;
  GVariantIter iter;

  g_variant_builder_init (&builder, G_VARIANT_TYPE ("a{ss}"));
  g_variant_iter_init (&iter, chosen);
  while (g_variant_iter_next (&iter, "{&s&s}", &name, &symbol))
    if (!g_str_equal (name, own_name))
      g_variant_builder_add (&builder, "{ss}", name, symbol);
  g_variant_builder_add (&builder, "{ss}", own_name, unit->symbol);
  g_settings_set_value (settings, "units", g_variant_builder_end (&builder));
}

GStrv
grl_settings_recent_files (GSettings *settings)
{
  g_autoptr (GVariant) paths = g_settings_get_value (settings, "recent-files");
  return g_variant_dup_bytestring_array (paths, NULL);
}

static void
rewrite_recent_files (GSettings *settings, const char *path, gboolean put_first)
{
  g_auto (GStrv) old = grl_settings_recent_files (settings);
  const char *paths[MAX_RECENT_FILES];
  int count = 0;

  if (put_first)
    paths[count++] = path;
  for (int i = 0; old[i] && count < MAX_RECENT_FILES; i++)
    if (!g_str_equal (old[i], path))
      paths[count++] = old[i];
  g_settings_set_value (settings, "recent-files", g_variant_new_bytestring_array (paths, count));
}

void
grl_settings_add_recent_file (GSettings *settings, const char *path)
{
  rewrite_recent_files (settings, path, TRUE);
}

void
grl_settings_remove_recent_file (GSettings *settings, const char *path)
{
  rewrite_recent_files (settings, path, FALSE);
}

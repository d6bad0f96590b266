/* What is remembered between runs. */
#pragma once

#include "core/model/document.h"

#include <gio/gio.h>

/* Works from the build folder and from any prefix, as well as from the system's own folders. */
GSettings *grl_settings_new (void);

/* The document's units, with the user's choices over them. */
GrlUnits grl_settings_units (GSettings *settings, const GrlDocument *document);

/* Also forgets the units chosen for single quantities. */
void grl_settings_set_unit_system (GSettings *settings, const char *system);
void grl_settings_set_unit (GSettings *settings, GrlQuantity quantity, const GrlUnit *unit);

/* The latest first. */
GStrv grl_settings_recent_files (GSettings *settings);
void grl_settings_add_recent_file (GSettings *settings, const char *path);
void grl_settings_remove_recent_file (GSettings *settings, const char *path);

/* Writes JSON straight to text, with no tree in between. `name` is NULL inside an array. */
#pragma once

#include <glib.h>

typedef struct {
  GString *text;
} GrlJsonWriter;

void grl_json_begin_object (GrlJsonWriter *json, const char *name);
void grl_json_end_object (GrlJsonWriter *json);
void grl_json_begin_array (GrlJsonWriter *json, const char *name);
void grl_json_end_array (GrlJsonWriter *json);
void grl_json_number (GrlJsonWriter *json, const char *name, double value); /* null if not finite */
void grl_json_numbers (GrlJsonWriter *json, const char *name, const double *values, gsize count);
void grl_json_text (GrlJsonWriter *json, const char *name, const char *text); /* null if NULL */
void grl_json_flag (GrlJsonWriter *json, const char *name, gboolean value);
void grl_json_raw (GrlJsonWriter *json, const char *name, const char *value); /* JSON already */

/* Puts the next value on a new line, indented by that many spaces. */
void grl_json_new_line (GrlJsonWriter *json, int indent);

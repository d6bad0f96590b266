#include "core/base/json-writer.h"

#include "core/base/quantity-text.h"

#include <math.h>

static char
last_character (const GString *text)
{
  return text->len ? text->str[text->len - 1] : '\n';
}

static gboolean
follows_value (const GString *text)
{
  char last = last_character (text);

  return last != '{' && last != '[' && last != ' ' && last != '\n';
}

static void
append_quoted (GString *text, const char *words)
{
  g_string_append_c (text, '"');
  for (; *words; words++) {
    if (*words == '"' || *words == '\\')
      g_string_append_c (text, '\\');
    if (*words == '\n')
      g_string_append (text, "\\n");
    else if ((guchar) *words < 0x20)
      g_string_append_printf (text, "\\u%04x", (guint) *words);
    else
      g_string_append_c (text, *words);
  }
  g_string_append_c (text, '"');
}

static void
start_value (GrlJsonWriter *json, const char *name)
{
  if (follows_value (json->text))
    g_string_append (json->text, ", ");
  if (name) {
    append_quoted (json->text, name);
    g_string_append (json->text, ": ");
  }
}

void
grl_json_raw (GrlJsonWriter *json, const char *name, const char *value)
{
  start_value (json, name);
  g_string_append (json->text, value);
}

void
grl_json_begin_object (GrlJsonWriter *json, const char *name)
{
  grl_json_raw (json, name, "{");
}

void
grl_json_end_object (GrlJsonWriter *json)
{
  g_string_append_c (json->text, '}');
}

void
grl_json_begin_array (GrlJsonWriter *json, const char *name)
{
  grl_json_raw (json, name, "[");
}

void
grl_json_end_array (GrlJsonWriter *json)
{
  g_string_append_c (json->text, ']');
}

void
grl_json_number (GrlJsonWriter *json, const char *name, double value)
{
  if (isfinite (value))
    grl_json_raw (json, name, grl_write_number (value).text);
  else
    grl_json_raw (json, name, "null");
}

void
grl_json_numbers (GrlJsonWriter *json, const char *name, const double *values, gsize count)
{
  grl_json_begin_array (json, name);
  for (gsize i = 0; i < count; i++)
    grl_json_number (json, NULL, values[i]);
  grl_json_end_array (json);
}

void
grl_json_text (GrlJsonWriter *json, const char *name, const char *text)
{
  grl_json_raw (json, name, text ? "" : "null");
  if (text)
    append_quoted (json->text, text);
}

void
grl_json_flag (GrlJsonWriter *json, const char *name, gboolean value)
{
  grl_json_raw (json, name, value ? "true" : "false");
}

void
grl_json_new_line (GrlJsonWriter *json, int indent)
{
  g_string_append_printf (json->text, "%s\n%*s", follows_value (json->text) ? "," : "", indent, "");
}

#include "core/io/native/json-tree.h"

#include "core/base/error.h"

JsonNode *
grl_json_parse (const char *text, gssize length, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;

  if (json_parser_load_from_data (parser, text, length, &cause))
    return json_parser_steal_root (parser);
  grl_refuse (error, "%s", cause->message);
  return NULL;
}

JsonObject *
grl_json_as_object (JsonNode *node)
{
  return node && JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
}

JsonArray *
grl_json_as_array (JsonNode *node)
{
  return node && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
}

const char *
grl_json_as_text (JsonNode *node)
{
  return node && json_node_get_value_type (node) == G_TYPE_STRING ? json_node_get_string (node)
                                                                  : NULL;
}

static void
write_member (JsonObject *object, const char *name, JsonNode *node, gpointer json)
{
  grl_json_node (json, name, node);
}

static void
write_item (JsonArray *array, guint index, JsonNode *node, gpointer json)
{
  grl_json_node (json, NULL, node);
}

void
grl_json_node (GrlJsonWriter *json, const char *name, JsonNode *node)
{
  GType type = json_node_get_value_type (node);

  if (JSON_NODE_HOLDS_OBJECT (node)) {
    grl_json_begin_object (json, name);
    json_object_foreach_member (json_node_get_object (node), write_member, json);
    grl_json_end_object (json);
  } else if (JSON_NODE_HOLDS_ARRAY (node)) {
    grl_json_begin_array (json, name);
    json_array_foreach_element (json_node_get_array (node), write_item, json);
    grl_json_end_array (json);
  } else if (type == G_TYPE_INT64) {
    char digits[24];
    g_snprintf (digits, sizeof digits, "%" G_GINT64_FORMAT, json_node_get_int (node));
    grl_json_raw (json, name, digits);
  } else if (type == G_TYPE_DOUBLE) {
    grl_json_number (json, name, json_node_get_double (node));
  } else if (type == G_TYPE_BOOLEAN) {
    grl_json_flag (json, name, json_node_get_boolean (node));
  } else {
    grl_json_text (json, name, grl_json_as_text (node));
  }
}

char *
grl_json_node_to_text (JsonNode *node)
{
  GrlJsonWriter json = {g_string_new (NULL)};

  grl_json_node (&json, NULL, node);
  return g_string_free (json.text, FALSE);
}

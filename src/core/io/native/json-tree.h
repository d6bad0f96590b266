/* Between json-glib's trees and text. */
#pragma once

#include "core/base/json-writer.h"

#include <json-glib/json-glib.h>

/* Of text that grl_json_scan_check has passed. */
JsonNode *grl_json_parse (const char *text, gssize length, GError **error);

void grl_json_node (GrlJsonWriter *json, const char *name, JsonNode *node);
char *grl_json_node_to_text (JsonNode *node);

/* NULL if it is something else. `node` may be NULL. */
JsonObject *grl_json_as_object (JsonNode *node);
JsonArray *grl_json_as_array (JsonNode *node);
const char *grl_json_as_text (JsonNode *node);

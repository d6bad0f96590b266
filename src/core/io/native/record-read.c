#include "core/base/quantity-text.h"
#include "core/io/native/record-json.h"
#include "core/model/address.h"
#include "core/model/assumed.h"
#include "core/model/companions.h"
#include "core/model/conditions.h"
#include "core/model/field-units.h"

#include <glib/gi18n-lib.h>
#include <string.h>

char *
grl_json_as_id (JsonNode *node)
{
  if (node && json_node_get_value_type (node) == G_TYPE_INT64)
    return grl_json_node_to_text (node);
  return g_strdup (grl_json_as_text (node));
}

static gboolean
read_quantity (const GrlUnits *units, JsonNode *node, GrlQuantity quantity, double *value,
               GError **error)
{
  GType type = json_node_get_value_type (node);

  if (type == G_TYPE_STRING)
    return grl_quantity_parse (quantity, json_node_get_string (node), units, value, error);
  if (type != G_TYPE_INT64 && type != G_TYPE_DOUBLE)
    return grl_refuse (error, _ ("A number is needed"));
  *value = json_node_get_double (node);
  return isfinite (*value) || grl_refuse (error, _ ("It is too large"));
}

static gboolean
read_point (const GrlUnits *units, const GrlField *field, JsonNode *node, GrlPoint *point,
            GError **error)
{
  JsonArray *pair = grl_json_as_array (node);

  if (!pair || json_array_get_length (pair) != 2)
    return grl_refuse (error, _ ("A pair of values in square brackets is needed"));
  return read_quantity (units, json_array_get_element (pair, 0), field->x_quantity, &point->x,
                        error) &&
         read_quantity (units, json_array_get_element (pair, 1), field->quantity, &point->y, error);
}

static gboolean
read_position (const GrlField *field, gpointer record, JsonNode *node, GError **error)
{
  GrlPoint *point = &GRL_FIELD_MEMBER (GrlPoint, record, field);

  return read_point (NULL, field, node, point, error) &&
         (hypot (point->x, point->y) < GRL_LARGEST_VALUE ||
          grl_refuse (error, _ ("It is too large")));
}

static gboolean
read_points (const GrlRecordReader *reader, const GrlField *field, gpointer record,
             JsonArray *array, GError **error)
{
  guint count = json_array_get_length (array);
  GrlUnits units = grl_field_units (field, record, reader->units);
  g_autofree GrlPoint *points = g_new (GrlPoint, count);

  for (guint i = 0; i < count; i++) {
    if (!read_point (&units, field, json_array_get_element (array, i), &points[i], error)) {
      g_prefix_error (error, _ ("Point %u: "), i + 1);
      return FALSE;
    }
  }
  return grl_field_set_points (field, record, points, count, error);
}

static gboolean
read_item (GrlRecordReader *reader, const GrlField *field, gpointer record, JsonNode *node,
           GError **error)
{
  if (field->type == GRL_FIELD_NUMBERS) {
    GArray **numbers = &GRL_FIELD_MEMBER (GArray *, record, field);
    double value = 0;
    if (!read_quantity (reader->units, node, field->quantity, &value, error))
      return FALSE;
    if (!*numbers)
      *numbers = g_array_new (FALSE, FALSE, sizeof (double));
    g_array_append_val (*numbers, value);
    return TRUE;
  }
  if (!grl_json_as_object (node))
    return grl_refuse (error, _ ("Fields in curly brackets are needed"));
  return grl_record_read (
      reader, grl_list_add (&GRL_FIELD_MEMBER (GPtrArray *, record, field), field->item_kind),
      json_node_get_object (node), error);
}

static gboolean
read_array (GrlRecordReader *reader, const GrlField *field, gpointer record, JsonNode *node,
            GError **error)
{
  JsonArray *array = grl_json_as_array (node);

  if (!array)
    return grl_refuse (error, _ ("A list in square brackets is needed"));
  if (field->type == GRL_FIELD_POINTS)
    return read_points (reader, field, record, array, error);
  for (guint i = 0; i < json_array_get_length (array); i++) {
    if (!read_item (reader, field, record, json_array_get_element (array, i), error)) {
      g_prefix_error (error, _ ("Item %u: "), i + 1);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
read_number (const GrlRecordReader *reader, const GrlField *field, gpointer record, JsonNode *node,
             GError **error)
{
  GrlUnits units = grl_field_units (field, record, reader->units);
  double value = 0;

  if (!read_quantity (&units, node, field->quantity, &value, error))
    return FALSE;
  if (grl_field_set_number (field, record, value, NULL, error))
    return TRUE;

  g_autofree char *written = grl_json_node_to_text (node);
  g_prefix_error (error, "%s: ", written);
  return FALSE;
}

static gboolean
read_words (GrlRecordReader *reader, const GrlField *field, gpointer record, JsonNode *node,
            GError **error)
{
  g_autofree char *text = grl_json_as_id (node);
  gsize size;

  if (!text)
    return grl_refuse (error, field->type == GRL_FIELD_FLAG
                                  ? _ ("It must be true or false")
                                  : _ ("Text in quotation marks is needed"));
  if (field->type == GRL_FIELD_KEY) {
    GRL_FIELD_MEMBER (GrlKey, record, field) =
        grl_document_resolve (reader->document, text, field->target_kinds, error);
    return grl_field_is_given (field, record);
  }
  if (field->type == GRL_FIELD_BYTES) {
    guchar *data = g_base64_decode (text, &size);
    GRL_FIELD_MEMBER (GBytes *, record, field) = g_bytes_new_take (data, size);
    return TRUE;
  }
  return grl_field_set_text (field, record, text, NULL, error);
}

static gboolean
read_value (GrlRecordReader *reader, const GrlField *field, gpointer record, JsonNode *node,
            GError **error)
{
  switch (field->type) {
  case GRL_FIELD_NUMBER:
    return read_number (reader, field, record, node, error);
  case GRL_FIELD_POINT:
    return read_position (field, record, node, error);
  case GRL_FIELD_POINTS:
  case GRL_FIELD_NUMBERS:
  case GRL_FIELD_LIST:
    return read_array (reader, field, record, node, error);
  case GRL_FIELD_JSON:
    GRL_FIELD_MEMBER (char *, record, field) = grl_json_node_to_text (node);
    return TRUE;
  default:
    break;
  }
  if (field->type == GRL_FIELD_FLAG && json_node_get_value_type (node) == G_TYPE_BOOLEAN)
    return grl_field_set_number (field, record, json_node_get_boolean (node), NULL, error);
  return read_words (reader, field, record, node, error);
}

#define NAME_SIZE 64

/* Gives the object that holds a dotted name, or NULL, and the last part of the name. */
static gboolean
find_holder (JsonObject *object, const char **name, JsonObject **holder, GError **error)
{
  const char *dot = strchr (*name, '.');
  char group[NAME_SIZE];

  *holder = object;
  if (!dot || !object)
    return TRUE;
  g_strlcpy (group, *name, MIN (sizeof group, (gsize) (dot - *name) + 1));
  *name = dot + 1;

  JsonNode *node = json_object_get_member (object, group);
  if (node && !JSON_NODE_HOLDS_NULL (node) && !grl_json_as_object (node))
    return grl_refuse (error, "%s: %s", group, _ ("Fields in curly brackets are needed"));
  return find_holder (grl_json_as_object (node), name, holder, error);
}

/* The value at a dotted name. NULL if it is missing or null. */
static JsonNode *
peek (JsonObject *object, const char *name)
{
  JsonObject *holder;
  JsonNode *node = find_holder (object, &name, &holder, NULL) && holder
                       ? json_object_get_member (holder, name)
                       : NULL;

  return node && !JSON_NODE_HOLDS_NULL (node) ? node : NULL;
}

/* Takes out the groups along a dotted name that have nothing left in them. */
static void
drop_empty_groups (JsonObject *object, const char *name)
{
  const char *dot = strchr (name, '.');
  char group[NAME_SIZE];

  if (!dot)
    return;
  g_strlcpy (group, name, MIN (sizeof group, (gsize) (dot - name) + 1));

  JsonObject *inner = grl_json_as_object (json_object_get_member (object, group));
  if (inner)
    drop_empty_groups (inner, dot + 1);
  if (!inner || json_object_get_size (inner) == 0)
    json_object_remove_member (object, group);
}

/* Two fields may share a name in files, the one as a number and the other as points. */
static gboolean
is_for_twin (const GrlField *field, gconstpointer record, JsonNode *node)
{
  if (field->type == GRL_FIELD_NUMBER && JSON_NODE_HOLDS_ARRAY (node))
    GRL_FOR_EACH_FIELD (other, record)
      if (g_strcmp0 (other->file_name, field->name) == 0)
        return TRUE;
  return FALSE;
}

static gboolean
read_field (GrlRecordReader *reader, const GrlField *field, gpointer record, JsonObject *object,
            const GrlField **chosen, GError **error)
{
  const char *name = grl_field_file_name (field);
  JsonObject *holder;

  if (!find_holder (object, &name, &holder, error))
    return FALSE;

  /* A choice brings in typical values, but a file must give its own. */
  if ((field->flags & GRL_FIELD_REQUIRED) && field->type == GRL_FIELD_NUMBER)
    GRL_FIELD_MEMBER (double, record, field) = NAN;

  /* The unit of a resistance depends on its exponent, which is checked in its turn. */
  if (field->quantity == GRL_QUANTITY_RESISTANCE && peek (object, name) &&
      peek (object, "exponent"))
    read_quantity (NULL, peek (object, "exponent"), GRL_QUANTITY_NUMBER,
                   &((GrlStatedLoss *) grl_link_stated (record))->exponent, NULL);

  JsonNode *node = holder ? json_object_get_member (holder, name) : NULL;
  if (node && !is_for_twin (field, record, node)) {
    gboolean is_null = JSON_NODE_HOLDS_NULL (node);
    if (!is_null && !read_value (reader, field, record, node, error)) {
      g_prefix_error (error, "%s: ", grl_field_file_name (field));
      return FALSE;
    }
    if (!is_null && field->one_of != GRL_ONE_OF_NONE && grl_field_is_given (field, record)) {
      if (chosen[field->one_of])
        return grl_refuse (error, _ ("Give %s or %s, not both. Leave one out"),
                           chosen[field->one_of]->name, field->name);
      chosen[field->one_of] = field;
    }
    json_object_remove_member (holder, name);
  }
  drop_empty_groups (object, grl_field_file_name (field));
  if ((field->flags & GRL_FIELD_REQUIRED) && !grl_field_is_given (field, record))
    return grl_refuse (error, _ ("“%s” is missing"), field->name);
  return TRUE;
}

static gboolean
mark_assumed (gpointer record, const char *name)
{
  gboolean known = FALSE;

  GRL_FOR_EACH_FIELD (field, record) {
    if (g_strcmp0 (name, field->name) == 0 || g_strcmp0 (name, grl_field_file_name (field)) == 0) {
      grl_field_set_assumed (field, record, !field->get && grl_field_is_given (field, record));
      known = TRUE;
    }
  }
  return known;
}

/* Names that are no fields stay in the list, to be kept with what is unknown. */
static void
read_assumed (gpointer record, JsonObject *object)
{
  GrlKind kind = ((GrlRecord *) record)->kind;
  JsonArray *names = grl_json_as_array (json_object_get_member (object, GRL_ASSUMED_MEMBER));

  if (!names || !(grl_kind_is_node (kind) || grl_kind_is_link (kind)))
    return;
  for (guint i = json_array_get_length (names); i-- > 0;)
    if (mark_assumed (record, grl_json_as_text (json_array_get_element (names, i))))
      json_array_remove_element (names, i);
  if (json_array_get_length (names) == 0)
    json_object_remove_member (object, GRL_ASSUMED_MEMBER);
}

static void
list_unknown (GPtrArray *names, gconstpointer record, JsonObject *object, const char *prefix)
{
  g_autoptr (GList) members = json_object_get_members (object);

  for (GList *member = members; member; member = member->next) {
    g_autofree char *name = g_strconcat (prefix, member->data, NULL);
    g_autofree char *group = g_strconcat (name, ".", NULL);
    JsonNode *node = json_object_get_member (object, member->data);
    JsonObject *inner = grl_json_as_object (node);
    JsonArray *marks =
        strcmp (member->data, GRL_ASSUMED_MEMBER) == 0 ? grl_json_as_array (node) : NULL;
    if (inner && grl_record_has_group (record, name))
      list_unknown (names, record, inner, group);
    else if (marks && json_array_get_length (marks) > 0)
      g_ptr_array_add (
          names, g_strconcat (group, grl_json_as_text (json_array_get_element (marks, 0)), NULL));
    else
      g_ptr_array_add (names, g_steal_pointer (&name));
  }
}

/* In order of name, since saving moves the groups to the end. */
static char *
describe_unknown (JsonObject *object)
{
  g_autoptr (GList) names = g_list_sort (json_object_get_members (object), (GCompareFunc) strcmp);
  GrlJsonWriter json = {g_string_new (NULL)};

  grl_json_begin_object (&json, NULL);
  for (GList *name = names; name; name = name->next)
    grl_json_node (&json, name->data, json_object_get_member (object, name->data));
  grl_json_end_object (&json);
  return g_string_free (json.text, FALSE);
}

GrlUnits
grl_record_read_conditions (JsonObject *object)
{
  GrlSettings *settings = grl_record_new (GRL_KIND_SETTINGS);
  GrlUnits units = grl_condition_units (settings);
  GrlRecordReader reader = {.units = &units};

  for (int turn = 0; turn < GRL_CONDITION_TURNS; turn++) {
    GRL_FOR_EACH_FIELD (field, settings)
      if (grl_condition_turn (field) == turn && peek (object, field->name))
        read_value (&reader, field, settings, peek (object, field->name), NULL);
    units = grl_condition_units (settings);
  }
  grl_record_free (settings);
  return units;
}

/* Only once all is read can a field that is left over be said to lack what it goes with. */
static gboolean
check_companions (GrlRecordReader *reader, gconstpointer record, JsonObject *object, GError **error)
{
  GRL_FOR_EACH_FIELD (field, record) {
    if (field->applies && peek (object, field->name) &&
        !grl_companion_check (record, field->name, error)) {
      reader->failed_field = field->name;
      return FALSE;
    }
  }
  return TRUE;
}

gboolean
grl_record_read (GrlRecordReader *reader, gpointer record, JsonObject *object, GError **error)
{
  const GrlField *chosen[GRL_N_ONE_OFS] = {0};
  GrlLink *link = record;

  GRL_FOR_EACH_FIELD (field, record) {
    if (!field->get && !(field->flags & GRL_FIELD_APART) && grl_field_applies (field, record) &&
        !read_field (reader, field, record, object, chosen, error)) {
      reader->failed_field = grl_field_file_name (field);
      return FALSE;
    }
  }
  /* A control valve may leave out its open loss. */
  if (((GrlRecord *) record)->kind == GRL_KIND_VALVE && link->valve.control != GRL_VALVE_MANUAL &&
      !chosen[GRL_ONE_OF_LOSS])
    link->valve.k = 0;
  read_assumed (record, object);
  if (json_object_get_size (object) > 0) {
    if (!check_companions (reader, record, object, error))
      return FALSE;
    ((GrlRecord *) record)->unknown = describe_unknown (object);
    list_unknown (reader->unknown_names, record, object, "");
  }
  if (grl_record_check (record, error))
    return TRUE;
  /* The settings are checked as a whole for their fluid alone. */
  if (((GrlRecord *) record)->kind == GRL_KIND_SETTINGS)
    reader->failed_field = "fluid";
  return FALSE;
}

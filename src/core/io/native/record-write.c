#include "core/io/native/record-json.h"
#include "core/model/address.h"
#include "core/model/assumed.h"

#include <string.h>

void
grl_record_writer_break (GrlRecordWriter *writer, int indent)
{
  if (writer->in_lines)
    grl_json_new_line (&writer->json, indent);
}

void
grl_record_writer_end_list (GrlRecordWriter *writer, int indent)
{
  GString *text = writer->json.text;

  if (writer->in_lines && text->str[text->len - 1] != '[')
    g_string_append_printf (text, "\n%*s", indent, "");
  grl_json_end_array (&writer->json);
}

static gboolean
is_settings (gconstpointer record)
{
  return ((const GrlRecord *) record)->kind == GRL_KIND_SETTINGS;
}

static gboolean
is_written (const GrlField *field, gconstpointer record)
{
  if (field->get || (field->flags & GRL_FIELD_APART) || !grl_field_applies (field, record) ||
      !grl_field_is_given (field, record))
    return FALSE;
  if (field->type == GRL_FIELD_POINT && is_settings (record)) {
    GrlPoint point = GRL_FIELD_MEMBER (GrlPoint, record, field);
    return point.x != 0 || point.y != 0;
  }
  return strcmp (field->name, "elevation") == 0 ||
         grl_field_get_number (field, record) != grl_field_default (field);
}

static void
write_list (GrlRecordWriter *writer, const char *name, const GPtrArray *list, gboolean in_lines)
{
  grl_json_begin_array (&writer->json, name);
  for (guint i = 0; i < list->len; i++) {
    if (in_lines)
      grl_record_writer_break (writer, 4);
    grl_json_begin_object (&writer->json, NULL);
    grl_record_write (writer, list->pdata[i]);
    grl_json_end_object (&writer->json);
  }
  if (in_lines)
    grl_record_writer_end_list (writer, 2);
  else
    grl_json_end_array (&writer->json);
}

static void
write_key (GrlRecordWriter *writer, const char *name, const GrlField *field, GrlKey key)
{
  const GrlElement *target = grl_document_element (writer->document, key);
  gboolean either =
      (field->target_kinds & GRL_NODE_KINDS) && (field->target_kinds & GRL_LINK_KINDS);
  g_autofree char *full_name = either ? grl_document_name_of (writer->document, key) : NULL;

  if (target && target->id)
    grl_json_text (&writer->json, name, either ? full_name : target->id);
}

static void
write_field (GrlRecordWriter *writer, const char *name, const GrlField *field, gconstpointer record)
{
  GrlJsonWriter *json = &writer->json;
  gconstpointer member = G_STRUCT_MEMBER_P (record, field->offset);

  switch (field->type) {
  case GRL_FIELD_NUMBER:
    grl_json_number (json, name, *(const double *) member);
    break;
  case GRL_FIELD_FLAG:
    grl_json_flag (json, name, *(const gboolean *) member);
    break;
  case GRL_FIELD_CHOICE: {
    const GrlChoice *choice = &field->choices[*(const int *) member];
    grl_json_text (json, name, choice->saved_as ? choice->saved_as : choice->name);
    break;
  }
  case GRL_FIELD_TEXT:
    grl_json_text (json, name, *(char *const *) member);
    break;
  case GRL_FIELD_JSON:
    grl_json_raw (json, name, *(char *const *) member);
    break;
  case GRL_FIELD_POINT:
    grl_json_numbers (json, name, member, 2);
    break;
  case GRL_FIELD_POINTS: {
    const GArray *points = *(GArray *const *) member;
    grl_json_begin_array (json, name);
    for (guint i = 0; i < points->len; i++)
      grl_json_numbers (json, NULL, &g_array_index (points, double, 2 * i), 2);
    grl_json_end_array (json);
    break;
  }
  case GRL_FIELD_NUMBERS: {
    const GArray *numbers = *(GArray *const *) member;
    grl_json_numbers (json, name, &g_array_index (numbers, double, 0), numbers->len);
    break;
  }
  case GRL_FIELD_LIST:
    write_list (writer, name, *(GPtrArray *const *) member, is_settings (record));
    break;
  case GRL_FIELD_KEY:
    write_key (writer, name, field, *(const GrlKey *) member);
    break;
  case GRL_FIELD_BYTES: {
    GBytes *bytes = *(GBytes *const *) member;
    g_autofree char *encoded =
        g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    grl_json_text (json, name, encoded);
    break;
  }
  }
}

/* What follows the group in the field's name, or NULL if it lies elsewhere. */
static const char *
name_under (const GrlField *field, const char *group)
{
  const char *name = grl_field_file_name (field);
  gsize size = strlen (group);

  if (size == 0)
    return name;
  return strncmp (name, group, size) == 0 && name[size] == '.' ? name + size + 1 : NULL;
}

/* The same, but NULL too if it lies deeper. */
static const char *
name_in_group (const GrlField *field, const char *group)
{
  const char *name = name_under (field, group);

  return name && !strchr (name, '.') ? name : NULL;
}

gboolean
grl_record_has_group (gconstpointer record, const char *group)
{
  GRL_FOR_EACH_FIELD (field, record)
    if (*group && name_under (field, group))
      return TRUE;
  return FALSE;
}

/* Whether a field now speaks for a member that was unknown when it was read. */
static gboolean
is_taken (gconstpointer record, const char *group, const char *name)
{
  GRL_FOR_EACH_FIELD (field, record) {
    if (!field->get && !(field->flags & GRL_FIELD_APART) &&
        g_strcmp0 (name_in_group (field, group), name) == 0 && grl_field_applies (field, record))
      return TRUE;
  }

  g_autofree char *path = g_strconcat (group, *group ? "." : "", name, NULL);
  return grl_record_has_group (record, path) ||
         (strcmp (path, GRL_ASSUMED_MEMBER) == 0 && grl_has_assumed (record));
}

static JsonNode *
parse_unknown (gconstpointer record)
{
  const char *unknown = ((const GrlRecord *) record)->unknown;

  return unknown ? grl_json_parse (unknown, -1, NULL) : NULL;
}

static void
write_assumed (GrlJsonWriter *json, gconstpointer record)
{
  g_autoptr (JsonNode) root = parse_unknown (record);
  JsonObject *unknown = grl_json_as_object (root);
  JsonArray *kept =
      unknown ? grl_json_as_array (json_object_get_member (unknown, GRL_ASSUMED_MEMBER)) : NULL;

  grl_json_begin_array (json, GRL_ASSUMED_MEMBER);
  GRL_FOR_EACH_FIELD (field, record)
    if (grl_field_is_assumed (field, record))
      grl_json_text (json, NULL, grl_field_file_name (field));
  for (guint i = 0; kept && i < json_array_get_length (kept); i++)
    grl_json_node (json, NULL, json_array_get_element (kept, i));
  grl_json_end_array (json);
}

static void
write_unknown (GrlRecordWriter *writer, gconstpointer record, const char *group)
{
  g_autoptr (JsonNode) root = parse_unknown (record);
  JsonObject *object = grl_json_as_object (root);
  g_auto (GStrv) path = object ? g_strsplit (group, ".", -1) : NULL;

  for (char **part = path; object && *part; part++)
    object = grl_json_as_object (json_object_get_member (object, *part));

  g_autoptr (GList) members = object ? json_object_get_members (object) : NULL;
  for (GList *member = members; member; member = member->next) {
    if (is_taken (record, group, member->data))
      continue;
    if (is_settings (record) && !*group)
      grl_record_writer_break (writer, 2);
    grl_json_node (&writer->json, member->data, json_object_get_member (object, member->data));
  }
}

/* A group with nothing in it is taken back. `name` is the last part of `group`. */
static void
write_nested (GrlRecordWriter *writer, gconstpointer record, const char *group, const char *name)
{
  GString *text = writer->json.text;
  gsize before = text->len;

  if (is_settings (record) && name == group)
    grl_record_writer_break (writer, 2);
  grl_json_begin_object (&writer->json, name);

  gsize opened = text->len;
  grl_record_write_group (writer, record, group);
  if (is_settings (record))
    writer->extend_group (writer, group);
  if (text->len == opened)
    g_string_truncate (text, before);
  else
    grl_json_end_object (&writer->json);
}

/* The fields of a group stand together in the table. */
static void
write_inner_groups (GrlRecordWriter *writer, gconstpointer record, const char *outer)
{
  char group[32] = "";

  GRL_FOR_EACH_FIELD (field, record) {
    const char *path = grl_field_file_name (field), *name = name_under (field, outer);
    const char *dot = name ? strchr (name, '.') : NULL;
    if (!dot || (*group && name_under (field, group)))
      continue;
    g_strlcpy (group, path, MIN (sizeof group, (gsize) (dot - path) + 1));
    if (strcmp (group, GRL_EVENT_GROUP) != 0)
      write_nested (writer, record, group, group + (name - path));
  }
}

void
grl_record_write_group (GrlRecordWriter *writer, gconstpointer record, const char *group)
{
  GRL_FOR_EACH_FIELD (field, record) {
    const char *name = name_in_group (field, group);
    if (!name || !is_written (field, record))
      continue;
    if (is_settings (record) && !*group)
      grl_record_writer_break (writer, 2);
    write_field (writer, name, field, record);
  }
  write_unknown (writer, record, group);
  write_inner_groups (writer, record, group);
}

void
grl_record_write (GrlRecordWriter *writer, gconstpointer record)
{
  grl_record_write_group (writer, record, "");
  if (grl_has_assumed (record))
    write_assumed (&writer->json, record);
}

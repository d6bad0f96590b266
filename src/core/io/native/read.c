#include "core/base/limits.h"
#include "core/io/native/json-scan.h"
#include "core/io/native/native.h"
#include "core/io/native/record-json.h"
#include "core/model/problem.h"
#include "core/model/timeline.h"
#include "core/sketch/auto-layout.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The entries of surge.events that name one element, as far as its own fields have room. */
typedef struct {
  JsonObject *fields;
  GrlSpan span;
  gboolean used;
  GPtrArray *later; /* of Event: the other entries; may be NULL */
} Event;

typedef struct {
  const char *text, *name;
  GrlDocument *document;
  GPtrArray *problems;
  GString *faults; /* one to a line */
  guint n_faults;
  GHashTable *events; /* "link:V" to its Event */
  GHashTable *reported_names;
  gboolean lacks_positions;
  GrlUnits units;
} Reader;

static void
event_free (gpointer data)
{
  Event *event = data;

  json_object_unref (event->fields);
  g_clear_pointer (&event->later, g_ptr_array_unref);
  g_free (event);
}

/* `subject` is the element at fault, or NULL. */
static void
add_fault (Reader *reader, const char *at, const char *subject, const char *cause)
{
  guint line = 1;

  if (reader->n_faults++ >= GRL_MAX_ERRORS)
    return;
  for (const char *next = reader->text; (next = memchr (next, '\n', at - next)); next++)
    line++;
  if (reader->faults->len)
    g_string_append_c (reader->faults, '\n');
  g_string_append_printf (reader->faults, "%s:%u: %s%s%s", reader->name, line,
                          subject ? subject : "", subject ? ": " : "", cause);
}

static JsonNode *
parse_object (Reader *reader, GrlSpan span)
{
  g_autoptr (GError) error = NULL;
  JsonNode *node =
      *span.start == '{' ? grl_json_parse (span.start, span.end - span.start, &error) : NULL;

  if (!node)
    add_fault (reader, span.start, NULL,
               error ? error->message : _ ("Fields in curly brackets are needed"));
  return node;
}

static gboolean
is_list (Reader *reader, GrlSpan span, const char *name)
{
  if (span.start && *span.start != '[' && *span.start != 'n')
    add_fault (reader, span.start, name, _ ("A list in square brackets is needed"));
  return span.start && *span.start == '[';
}

static char *
take_id (JsonObject *object, const char *name)
{
  char *id = grl_json_as_id (json_object_get_member (object, name));

  if (id)
    json_object_remove_member (object, name);
  return id;
}

static void
collect_event (Reader *reader, GrlSpan span, JsonObject *fields)
{
  const char *sort = json_object_has_member (fields, "link") ? "link" : "node";
  g_autofree char *id = take_id (fields, sort);

  if (!id) {
    add_fault (reader, span.start, "surge.events",
               _ ("An event needs the id of a “link” or a “node”"));
    return;
  }

  g_autofree char *name = g_strconcat (sort, ":", id, NULL);
  Event *event = g_hash_table_lookup (reader->events, name);
  if (!event) {
    event = g_memdup2 (&(Event){json_object_new (), span, FALSE}, sizeof *event);
    g_hash_table_insert (reader->events, g_strdup (name), event);
  }

  g_autoptr (GList) members = json_object_get_members (fields);
  for (GList *member = members; member; member = member->next) {
    if (!json_object_has_member (event->fields, member->data))
      continue;
    if (!event->later)
      event->later = g_ptr_array_new_with_free_func (event_free);
    g_ptr_array_add (event->later,
                     g_memdup2 (&(Event){json_object_ref (fields), span}, sizeof *event));
    return;
  }
  for (GList *member = members; member; member = member->next)
    json_object_set_member (event->fields, member->data,
                            json_object_dup_member (fields, member->data));
}

static void
collect_events (Reader *reader, GrlSpan root, JsonObject *settings)
{
  JsonObject *surge = grl_json_as_object (json_object_get_member (settings, "surge"));

  if (!surge || !json_object_has_member (surge, "events"))
    return;
  json_object_remove_member (surge, "events");

  GrlSpan list = grl_json_scan_find (root, "surge.events"), item = {0};
  while (is_list (reader, list, "surge.events") && grl_json_scan_next (list, NULL, &item)) {
    g_autoptr (JsonNode) node = parse_object (reader, item);
    if (node)
      collect_event (reader, item, json_node_get_object (node));
  }
}

/* Hands an element its event, as one more group of its fields. */
static const Event *
attach_event (Reader *reader, const GrlElement *element, JsonObject *object)
{
  if (!element->id || g_hash_table_size (reader->events) == 0)
    return NULL;

  g_autofree char *name =
      g_strconcat (grl_kind_is_node (element->kind) ? "node:" : "link:", element->id, NULL);
  Event *event = g_hash_table_lookup (reader->events, name);
  if (!event)
    return NULL;
  event->used = TRUE;
  json_object_set_object_member (object, GRL_EVENT_GROUP, json_object_ref (event->fields));
  return event;
}

/* Each name is reported once, however many elements have it. */
static void
report_unknown (Reader *reader, GrlKey key, const GPtrArray *names)
{
  for (guint i = 0; reader->problems && i < names->len; i++)
    if (g_hash_table_add (reader->reported_names, g_strdup (names->pdata[i])))
      grl_problems_add (
          reader->problems, "ignored-input", GRL_SEVERITY_WARNING, key,
          _ ("The field “%s” has no meaning here, so it is ignored and kept on saving. Check its spelling."),
          (char *) names->pdata[i]);
}

static gboolean
is_event_field (const char *name)
{
  return name && g_str_has_prefix (name, GRL_EVENT_GROUP ".");
}

/* Gives the entry that is at fault, or NULL. */
static const Event *
read_later_events (GrlRecordReader *fields, GrlElement *element, const Event *event, GError **error)
{
  for (guint i = 0; i < grl_list_length (event->later); i++) {
    const Event *later = event->later->pdata[i];
    if (!grl_record_read (fields, grl_timeline_add_slot (element), later->fields, error))
      return later;
  }
  grl_timeline_tidy (element);
  return NULL;
}

static void
read_fields (Reader *reader, GrlElement *element, JsonObject *object, GrlSpan span)
{
  g_autoptr (GPtrArray) unknown = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  GrlRecordReader fields = {reader->document, &reader->units, unknown, NULL};
  const Event *event = attach_event (reader, element, object);
  const char *at = span.start;

  if (!grl_record_read (&fields, element, object, &error)) {
    if (fields.failed_field)
      at = grl_json_scan_find (span, fields.failed_field).start;
    if (event && is_event_field (fields.failed_field))
      at = event->span.start;
  } else if (event && !grl_record_has_group (element, GRL_EVENT_GROUP)) {
    at = event->span.start;
    grl_refuse (&error, _ ("An element of this type cannot have an event"));
  } else if (event) {
    const Event *faulty = read_later_events (&fields, element, event, &error);
    at = faulty ? faulty->span.start : at;
  }
  if (error) {
    g_autofree char *subject =
        element->id ? g_strdup_printf ("%s %s", grl_kind_label (element->kind), element->id) : NULL;
    add_fault (reader, at, subject, error->message);
  }
  report_unknown (reader, element->id ? element->key : GRL_NO_KEY, unknown);
}

static gboolean
read_identity (const GrlDocument *document, JsonObject *object, const char *id, guint kinds,
               GrlKind *kind, GError **error)
{
  g_autofree char *type = take_id (object, "type");

  if (!id || !type)
    return grl_refuse (error, _ ("“%s” is missing"), id ? "type" : "id");
  return grl_kind_parse (type, kinds, kind, error) &&
         grl_document_check_new_id (document, *kind, id, error);
}

static void
read_element (Reader *reader, GrlSpan span, JsonObject *object, guint kinds)
{
  gboolean is_note = kinds == GRL_KIND_BIT (GRL_KIND_NOTE);
  g_autofree char *id = is_note ? NULL : take_id (object, "id");
  g_autoptr (GError) error = NULL;
  GrlKind kind = GRL_KIND_NOTE;

  if (!is_note && !read_identity (reader->document, object, id, kinds, &kind, &error)) {
    add_fault (reader, span.start, id, error->message);
    return;
  }

  /* It is added even if a field is wrong, so that its links are not blamed too. */
  GrlElement *element = grl_record_new (kind);
  element->id = g_steal_pointer (&id);
  grl_document_add (reader->document, element);
  if (grl_kind_is_node (kind))
    ((GrlNode *) element)->at = (GrlPoint){NAN, NAN};
  read_fields (reader, element, object, span);
  reader->lacks_positions |= grl_kind_is_node (kind) && isnan (((GrlNode *) element)->at.x);
}

static const struct {
  const char *name;
  guint kinds, limit;
} sorts[] = {
    {"nodes", GRL_NODE_KINDS, GRL_MAX_NODES},
    {"links", GRL_LINK_KINDS, GRL_MAX_LINKS},
    {"labels", GRL_KIND_BIT (GRL_KIND_NOTE), GRL_MAX_NODES},
};

static void
read_elements (Reader *reader, GrlSpan list, gsize sort)
{
  GrlSpan item = {0};
  guint count = 0;

  if (!is_list (reader, list, sorts[sort].name))
    return;
  /* Only a list this long in bytes can be past the limit. */
  while ((gsize) (list.end - list.start) > sorts[sort].limit &&
         grl_json_scan_next (list, NULL, &item))
    count++;
  if (count > sorts[sort].limit) {
    g_autofree char *cause =
        g_strdup_printf (_ ("There are %u, and the limit is %u"), count, sorts[sort].limit);
    add_fault (reader, list.start, sorts[sort].name, cause);
    reader->n_faults = GRL_MAX_ERRORS;
  }
  for (item = (GrlSpan){0};
       reader->n_faults < GRL_MAX_ERRORS && grl_json_scan_next (list, NULL, &item);) {
    g_autoptr (JsonNode) node = parse_object (reader, item);
    if (node)
      read_element (reader, item, json_node_get_object (node), sorts[sort].kinds);
  }
}

/* Parses all but the lists of elements, whose places it notes. */
static JsonNode *
parse_settings (Reader *reader, GrlSpan root, GrlSpan lists[])
{
  g_autoptr (GString) text = g_string_new ("{");
  g_autoptr (GError) error = NULL;
  GrlSpan name, item = {0};

  while (*root.start == '{' && grl_json_scan_next (root, &name, &item)) {
    gsize sort = 0;
    while (sort < G_N_ELEMENTS (sorts) &&
           !grl_json_scan_is_named (name, sorts[sort].name, strlen (sorts[sort].name)))
      sort++;
    if (sort == G_N_ELEMENTS (sorts))
      g_string_append_len (g_string_append (text, text->len > 1 ? "," : ""), name.start,
                           item.end - name.start);
    else if (lists[sort].start)
      add_fault (reader, name.start, sorts[sort].name, _ ("This list appears twice. Join the two"));
    else
      lists[sort] = item;
  }

  JsonNode *node = grl_json_parse (g_string_append_c (text, '}')->str, -1, &error);
  if (!node)
    add_fault (reader, root.start, NULL, error->message);
  return node;
}

static gboolean
check_format (Reader *reader, GrlSpan root, JsonObject *settings)
{
  g_autofree char *format = take_id (settings, "format"), *version = take_id (settings, "version");
  g_autofree char *cause = NULL;
  gint64 number = version ? g_ascii_strtoll (version, NULL, 10) : 0;

  if (g_strcmp0 (format, "gradeline") != 0)
    cause = g_strdup (_ ("This is not a Gradeline file: it lacks \"format\": \"gradeline\""));
  else if (number < 1)
    cause = g_strdup (_ ("The file needs a \"version\", a whole number from 1"));
  else if (number > GRL_FORMAT_VERSION)
    cause = g_strdup_printf (
        _ ("The file has format version %s, and this Gradeline reads up to version %d. Update Gradeline to open it"),
        version, GRL_FORMAT_VERSION);
  if (cause)
    add_fault (reader, grl_json_scan_find (root, "version").start, NULL, cause);
  return !cause;
}

static void
blame_unused_event (gpointer name, gpointer data, gpointer reader)
{
  const Event *event = data;
  g_autofree char *cause =
      event->used ? NULL : g_strdup_printf (_ ("There is no “%s”"), (char *) name);

  if (cause)
    add_fault (reader, event->span.start, "surge.events", cause);
}

static void
read_document (Reader *reader)
{
  g_autoptr (GError) error = NULL;
  GrlSpan root, lists[G_N_ELEMENTS (sorts)] = {0};

  if (!grl_json_scan_check (reader->text, &root, &error)) {
    add_fault (reader, root.start, NULL, error->message);
    return;
  }

  g_autoptr (JsonNode) node = parse_settings (reader, root, lists);
  JsonObject *settings = grl_json_as_object (node);
  if (!settings || !check_format (reader, root, settings))
    return;
  collect_events (reader, root, settings);
  reader->units = grl_record_read_conditions (settings);
  for (gsize sort = 0; sort < G_N_ELEMENTS (sorts); sort++)
    read_elements (reader, lists[sort], sort);
  read_fields (reader, grl_document_edit (reader->document, GRL_SETTINGS_KEY), settings, root);
  g_hash_table_foreach (reader->events, blame_unused_event, reader);
}

GrlDocument *
grl_native_read (const char *text, gsize length, const char *name, GPtrArray *problems,
                 GError **error)
{
  if (!g_utf8_validate_len (text, length, NULL)) {
    grl_refuse (error, "%s: %s", name, _ ("The text is not UTF-8"));
    return NULL;
  }

  g_autofree char *terminated = g_strndup (text, length);
  g_autoptr (GrlDocument) document = grl_document_new ();
  g_autoptr (GString) faults = g_string_new (NULL);
  g_autoptr (GHashTable) events =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, event_free);
  g_autoptr (GHashTable) reported = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = {terminated, name, document, problems, faults, 0, events, reported, FALSE};

  read_document (&reader);
  if (reader.n_faults > 0) {
    grl_refuse (error, "%s", faults->str);
    return NULL;
  }
  if (reader.lacks_positions)
    grl_layout_missing (document);
  return g_steal_pointer (&document);
}

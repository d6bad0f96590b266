#include "core/io/native/native.h"
#include "core/io/native/record-json.h"
#include "core/model/timeline.h"

#include <string.h>

/* `record` is the element, or one of its later events. */
static void
write_event (GrlRecordWriter *writer, const GrlElement *element, gconstpointer record)
{
  GString *text = writer->json.text;
  gsize before = text->len;

  grl_record_writer_break (writer, 4);
  grl_json_begin_object (&writer->json, NULL);
  grl_json_text (&writer->json, grl_kind_is_node (element->kind) ? "node" : "link", element->id);

  gsize named = text->len;
  if (record != element)
    grl_record_write (writer, record);
  else if (grl_record_has_group (element, GRL_EVENT_GROUP))
    grl_record_write_group (writer, element, GRL_EVENT_GROUP);
  if (text->len == named)
    g_string_truncate (text, before);
  else
    grl_json_end_object (&writer->json);
}

static void
write_events_of (GrlRecordWriter *writer, const GrlElement *element)
{
  const GrlEvent *event = grl_event_of (element);

  if (grl_event_is_set (event) || element->unknown)
    write_event (writer, element, element);
  for (guint i = 0; i < grl_list_length (event->later); i++)
    write_event (writer, element, event->later->pdata[i]);
}

/* The writer, with the elements in the order in which they are written. */
typedef struct {
  GrlRecordWriter writer;
  GPtrArray *nodes, *links;
} Writer;

static void
write_events (GrlRecordWriter *writer, const char *group)
{
  const Writer *whole = (Writer *) writer;
  GString *text = writer->json.text;
  gsize before = text->len;

  if (strcmp (group, "surge") != 0)
    return;
  grl_json_begin_array (&writer->json, "events");

  gsize opened = text->len;
  for (guint i = 0; i < whole->nodes->len; i++)
    write_events_of (writer, whole->nodes->pdata[i]);
  for (guint i = 0; i < whole->links->len; i++)
    write_events_of (writer, whole->links->pdata[i]);
  if (text->len == opened)
    g_string_truncate (text, before);
  else
    grl_record_writer_end_list (writer, 2);
}

static void
write_elements (GrlRecordWriter *writer, const char *name, const GPtrArray *elements)
{
  grl_record_writer_break (writer, 2);
  grl_json_begin_array (&writer->json, name);
  for (guint i = 0; i < elements->len; i++) {
    const GrlElement *element = elements->pdata[i];
    grl_record_writer_break (writer, 4);
    grl_json_begin_object (&writer->json, NULL);
    if (element->id) {
      grl_json_text (&writer->json, "id", element->id);
      grl_json_text (&writer->json, "type", grl_kind_name (element->kind));
    }
    grl_record_write (writer, element);
    grl_json_end_object (&writer->json);
  }
  grl_record_writer_end_list (writer, 2);
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(GrlElement *const *) a)->id, (*(GrlElement *const *) b)->id);
}

static GString *
write_document (const GrlDocument *document, gboolean canonical)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new (), links = g_ptr_array_new (),
                        notes = g_ptr_array_new ();
  Writer whole = {{{g_string_new (NULL)}, document, !canonical, write_events}, nodes, links};
  GrlRecordWriter *writer = &whole.writer;

  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    g_ptr_array_add (nodes, (gpointer) grl_document_node_at (document, i));
  for (guint i = 0; i < grl_document_n_links (document); i++)
    g_ptr_array_add (links, (gpointer) grl_document_link_at (document, i));
  for (guint i = 0; i < grl_document_n_notes (document); i++)
    g_ptr_array_add (notes, (gpointer) grl_document_note_at (document, i));
  if (canonical) {
    g_ptr_array_sort (nodes, compare_ids);
    g_ptr_array_sort (links, compare_ids);
  }

  grl_json_begin_object (&writer->json, NULL);
  grl_record_writer_break (writer, 2);
  grl_json_text (&writer->json, "format", "gradeline");
  grl_record_writer_break (writer, 2);
  grl_json_number (&writer->json, "version", GRL_FORMAT_VERSION);
  grl_record_write (writer, grl_document_settings (document));
  write_elements (writer, "nodes", nodes);
  write_elements (writer, "links", links);
  if (notes->len > 0)
    write_elements (writer, "labels", notes);
  return g_string_append (writer->json.text, canonical ? "}" : "\n}\n");
}

GString *
grl_native_write (const GrlDocument *document)
{
  return write_document (document, FALSE);
}

GString *
grl_native_write_canonical (const GrlDocument *document)
{
  return write_document (document, TRUE);
}

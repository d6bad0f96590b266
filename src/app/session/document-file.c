#include "app/session/document-file.h"

#include "app/session/session-control.h"
#include "core/io/file.h"

#include <glib/gi18n-lib.h>

/* The most work that a kill can lose. A large model waits longer, as its draft takes a while. */
#define DRAFT_DELAY_MS 1000
#define DRAFT_DELAY_MS_PER_LINK 0.1

struct _GrlDocumentFile {
  GObject parent;
  GrlSession *session;
  char *path, *folder, *name, *stamp;
  GFileMonitor *monitor;

  guint64 saved_step;
  gboolean recovered, modified;

  GrlDraft *draft;
  guint64 draft_revision;
  guint draft_timeout;
  gboolean writing_draft, warned_of_draft;
};

G_DEFINE_FINAL_TYPE (GrlDocumentFile, grl_document_file, G_TYPE_OBJECT)

static guint changed_signal, disk_changed_signal;

static void schedule_draft (GrlDocumentFile *self);

static void
on_draft_written (GObject *draft, GAsyncResult *result, gpointer data)
{
  g_autoptr (GrlDocumentFile) self = data;
  g_autoptr (GError) error = NULL;

  self->writing_draft = FALSE;
  if (!grl_draft_write_finish (result, &error) && !self->warned_of_draft) {
    g_autofree char *message =
        g_strdup_printf (_ ("No recovery copy can be kept, so save often. %s"), error->message);
    self->warned_of_draft = TRUE;
    grl_session_notify (self->session, message);
  }
  schedule_draft (self);
}

static gboolean
write_draft (gpointer data)
{
  GrlDocumentFile *self = data;
  const GrlDocument *document = grl_session_document (self->session);

  /* A snapshot would take the elements from under a gesture that is writing to them. */
  if (grl_session_is_editing (self->session))
    return G_SOURCE_CONTINUE;

  if (!self->draft)
    self->draft = grl_draft_new (self->path, self->name, self->stamp);
  self->draft_timeout = 0;
  self->draft_revision = grl_document_revision (document);
  self->writing_draft = TRUE;
  grl_draft_write (self->draft, grl_document_snapshot (document), on_draft_written,
                   g_object_ref (self));
  return G_SOURCE_REMOVE;
}

static void
schedule_draft (GrlDocumentFile *self)
{
  const GrlDocument *document = grl_session_document (self->session);
  gboolean up_to_date = self->draft && self->draft_revision == grl_document_revision (document);
  guint delay =
      DRAFT_DELAY_MS + (guint) (DRAFT_DELAY_MS_PER_LINK * grl_document_n_links (document));

  if (self->modified && !up_to_date && !self->draft_timeout && !self->writing_draft)
    self->draft_timeout = g_timeout_add (delay, write_draft, self);
}

static void
discard_draft (GrlDocumentFile *self)
{
  g_clear_handle_id (&self->draft_timeout, g_source_remove);
  if (self->draft)
    grl_draft_discard (self->draft);
  g_clear_object (&self->draft);
}

static void
on_document_changed (GrlDocumentFile *self)
{
  gboolean was_modified = self->modified;

  self->modified = self->recovered ||
                   grl_document_step (grl_session_document (self->session)) != self->saved_step;
  if (self->modified)
    schedule_draft (self);
  else
    discard_draft (self);
  if (self->modified != was_modified)
    g_signal_emit (self, changed_signal, 0);
}

static void
on_monitor_event (GrlDocumentFile *self)
{
  g_signal_emit (self, disk_changed_signal, 0);
}

static void
stop_monitor (GrlDocumentFile *self)
{
  if (self->monitor)
    g_file_monitor_cancel (self->monitor);
  g_clear_object (&self->monitor);
}

static void
set_place (GrlDocumentFile *self, const GrlOpenedFile *place)
{
  g_autofree char *folder = place->source ? g_path_get_dirname (place->source) : NULL;

  grl_text_set (&self->path, place->path);
  grl_text_set (&self->folder, folder);
  grl_text_set (&self->name, place->name);
  grl_text_set (&self->stamp, place->stamp);
  self->recovered = self->modified = place->unsaved;
  self->saved_step = grl_document_step (place->document);

  stop_monitor (self);
  if (self->path) {
    g_autoptr (GFile) file = g_file_new_for_path (self->path);
    self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  }
  if (self->monitor)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (on_monitor_event), self,
                             G_CONNECT_SWAPPED);
}

void
grl_document_file_adopt (GrlDocumentFile *self, GrlOpenedFile *opened, GrlDraft *draft,
                         const GrlUnits *units)
{
  discard_draft (self);
  g_set_object (&self->draft, draft);
  self->draft_revision = grl_document_revision (opened->document);
  set_place (self, opened);
  grl_session_replace (self->session, g_steal_pointer (&opened->document), units);
  grl_session_set_problems (self->session, "file", opened->problems);
  g_signal_emit (self, changed_signal, 0);
  g_signal_emit (self, disk_changed_signal, 0);
}

gboolean
grl_document_file_save (GrlDocumentFile *self, const GrlDocument *document, const char *path,
                        GError **error)
{
  if (!grl_file_save (document, path, error))
    return FALSE;

  g_autofree char *saved_path = g_strdup (path);
  g_autofree char *name = grl_path_stem (path);
  g_autofree char *stamp = grl_path_stamp (path);
  GrlOpenedFile place = {.document = (GrlDocument *) grl_session_document (self->session),
                         .source = saved_path,
                         .path = saved_path,
                         .name = name,
                         .stamp = stamp};
  discard_draft (self);
  set_place (self, &place);
  g_signal_emit (self, changed_signal, 0);
  g_signal_emit (self, disk_changed_signal, 0);
  return TRUE;
}

void
grl_document_file_close (GrlDocumentFile *self)
{
  g_signal_handlers_disconnect_by_data (self->session, self);
  self->modified = FALSE;
  discard_draft (self);
  stop_monitor (self);
}

const char *
grl_document_file_get_path (GrlDocumentFile *self)
{
  return self->path;
}

const char *
grl_document_file_get_folder (GrlDocumentFile *self)
{
  return self->folder;
}

const char *
grl_document_file_get_name (GrlDocumentFile *self)
{
  return self->name ? self->name : _ ("Untitled");
}

gboolean
grl_document_file_is_modified (GrlDocumentFile *self)
{
  return self->modified;
}

gboolean
grl_document_file_differs_on_disk (GrlDocumentFile *self)
{
  g_autofree char *stamp = self->path ? grl_path_stamp (self->path) : NULL;
  return stamp && g_strcmp0 (stamp, self->stamp) != 0;
}

static void
grl_document_file_finalize (GObject *object)
{
  GrlDocumentFile *self = GRL_DOCUMENT_FILE (object);

  g_clear_handle_id (&self->draft_timeout, g_source_remove);
  g_clear_object (&self->draft);
  stop_monitor (self);
  g_object_unref (self->session);
  g_free (self->path);
  g_free (self->folder);
  g_free (self->name);
  g_free (self->stamp);
  G_OBJECT_CLASS (grl_document_file_parent_class)->finalize (object);
}

static void
grl_document_file_class_init (GrlDocumentFileClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_document_file_finalize;
  changed_signal = g_signal_new ("changed", GRL_TYPE_DOCUMENT_FILE, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  disk_changed_signal = g_signal_new ("disk-changed", GRL_TYPE_DOCUMENT_FILE, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
grl_document_file_init (GrlDocumentFile *self)
{
}

GrlDocumentFile *
grl_document_file_new (GrlSession *session)
{
  GrlDocumentFile *self = g_object_new (GRL_TYPE_DOCUMENT_FILE, NULL);
  self->session = g_object_ref (session);
  self->saved_step = grl_document_step (grl_session_document (session));
  g_signal_connect_object (session, "document-changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}

#include "app/session/draft.h"

#include "core/io/file.h"
#include "core/io/native/native.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define NOTE_ENDING ".note"
#define NOTE_GROUP "Draft"

struct _GrlDraft {
  GObject parent;
  char *note_path, *document_path;
  char *path, *name, *stamp;

  GMutex mutex; /* guards the rest, and the files */
  int note;     /* locked while it is open, else −1 */
  gboolean discarded;
};

G_DEFINE_FINAL_TYPE (GrlDraft, grl_draft, G_TYPE_OBJECT)

static char *
drafts_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "gradeline", "drafts", NULL);
}

static GrlDraft *
draft_with_id (const char *id)
{
  GrlDraft *self = g_object_new (GRL_TYPE_DRAFT, NULL);
  g_autofree char *folder = drafts_folder ();
  self->note_path = g_strconcat (folder, G_DIR_SEPARATOR_S, id, NOTE_ENDING, NULL);
  self->document_path = g_strconcat (folder, G_DIR_SEPARATOR_S, id, ".gradeline", NULL);
  return self;
}

GrlDraft *
grl_draft_new (const char *path, const char *name, const char *stamp)
{
  g_autofree char *id = g_uuid_string_random ();
  GrlDraft *self = draft_with_id (id);
  self->path = g_strdup (path);
  self->name = g_strdup (name);
  self->stamp = g_strdup (stamp);
  return self;
}

static gboolean
lock_note (GrlDraft *self, int flags)
{
  self->note = g_open (self->note_path, O_RDWR | O_CLOEXEC | flags, 0600);
  if (self->note >= 0 && flock (self->note, LOCK_EX | LOCK_NB) != 0) {
    close (self->note);
    self->note = -1;
  }
  return self->note >= 0;
}

static gboolean
write_note (GrlDraft *self, GError **error)
{
  g_autofree char *folder = drafts_folder ();
  g_autofree char *uri = self->path ? g_filename_to_uri (self->path, NULL, NULL) : NULL;
  g_autoptr (GKeyFile) note = g_key_file_new ();
  gsize length;

  if (uri)
    g_key_file_set_string (note, NOTE_GROUP, "File", uri);
  if (self->name)
    g_key_file_set_string (note, NOTE_GROUP, "Name", self->name);
  if (self->stamp)
    g_key_file_set_string (note, NOTE_GROUP, "Stamp", self->stamp);
  g_autofree char *text = g_key_file_to_data (note, &length, NULL);

  if (g_mkdir_with_parents (folder, 0700) == 0 && lock_note (self, O_CREAT) &&
      write (self->note, text, length) == (gssize) length)
    return TRUE;
  int code = errno;
  g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (code), g_strerror (code));
  return FALSE;
}

static void
read_note (GrlDraft *self)
{
  g_autoptr (GKeyFile) note = g_key_file_new ();
  g_key_file_load_from_file (note, self->note_path, G_KEY_FILE_NONE, NULL);
  g_autofree char *uri = g_key_file_get_string (note, NOTE_GROUP, "File", NULL);
  self->path = uri ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  self->name = g_key_file_get_string (note, NOTE_GROUP, "Name", NULL);
  self->stamp = g_key_file_get_string (note, NOTE_GROUP, "Stamp", NULL);
}

static void
write_on_worker (GTask *task, gpointer source, gpointer snapshot, GCancellable *cancellable)
{
  GrlDraft *self = source;
  g_autoptr (GString) text = grl_native_write (snapshot);
  GError *error = NULL;

  g_mutex_lock (&self->mutex);
  if (!self->discarded && (self->note >= 0 || write_note (self, &error)))
    g_file_set_contents (self->document_path, text->str, (gssize) text->len, &error);
  g_mutex_unlock (&self->mutex);

  if (error)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

void
grl_draft_write (GrlDraft *self, GrlDocument *snapshot, GAsyncReadyCallback done, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, done, data);
  g_task_set_task_data (task, snapshot, (GDestroyNotify) grl_document_free);
  g_task_run_in_thread (task, write_on_worker);
}

gboolean
grl_draft_write_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
grl_draft_discard (GrlDraft *self)
{
  g_mutex_lock (&self->mutex);
  self->discarded = TRUE;
  g_unlink (self->document_path);
  g_unlink (self->note_path);
  g_mutex_unlock (&self->mutex);
}

GrlDraft *
grl_draft_claim_orphan (void)
{
  g_autofree char *folder = drafts_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *entry; dir && (entry = g_dir_read_name (dir));) {
    if (!g_str_has_suffix (entry, NOTE_ENDING))
      continue;
    g_autofree char *id = g_strndup (entry, strlen (entry) - strlen (NOTE_ENDING));
    g_autoptr (GrlDraft) draft = draft_with_id (id);
    if (g_file_test (draft->document_path, G_FILE_TEST_EXISTS) && lock_note (draft, 0)) {
      read_note (draft);
      return g_steal_pointer (&draft);
    }
  }
  return NULL;
}

const char *
grl_draft_get_name (GrlDraft *self)
{
  return self->name;
}

GrlOpenedFile *
grl_draft_read (GrlDraft *self, GError **error)
{
  GrlDocument *document = grl_file_load (self->document_path, NULL, error);
  if (!document)
    return NULL;

  GrlOpenedFile *opened = grl_opened_file_new (document, self->name);
  opened->source = g_strdup (self->path);
  opened->path = g_strdup (self->path);
  opened->stamp = g_strdup (self->stamp);
  opened->unsaved = TRUE;
  return opened;
}

static void
grl_draft_finalize (GObject *object)
{
  GrlDraft *self = GRL_DRAFT (object);

  if (self->note >= 0)
    close (self->note);
  g_mutex_clear (&self->mutex);
  g_free (self->note_path);
  g_free (self->document_path);
  g_free (self->path);
  g_free (self->name);
  g_free (self->stamp);
  G_OBJECT_CLASS (grl_draft_parent_class)->finalize (object);
}

static void
grl_draft_class_init (GrlDraftClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_draft_finalize;
}

static void
grl_draft_init (GrlDraft *self)
{
  self->note = -1;
  g_mutex_init (&self->mutex);
}

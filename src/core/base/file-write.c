/* GIO replaces a file by renaming a new one over it. Where that would lose the owner or a link, it
 * overwrites the file in place instead. So a spare copy is held until the write has succeeded. */
#include "core/base/file-bytes.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

/* Takes the stream, which may be NULL. A cancelled close gives up a replacement, where
 * g_file_replace_contents would put the part that it wrote in the old file's place. */
static gboolean
pour (GInputStream *content, GFileOutputStream *into, GError **error)
{
  g_autoptr (GOutputStream) stream = G_OUTPUT_STREAM (into);
  g_autoptr (GCancellable) given_up = g_cancellable_new ();

  if (!stream)
    return FALSE;
  if (g_output_stream_splice (stream, content, G_OUTPUT_STREAM_SPLICE_NONE, NULL, error) >= 0)
    return g_output_stream_close (stream, NULL, error);
  g_cancellable_cancel (given_up);
  g_output_stream_close (stream, given_up, NULL);
  return FALSE;
}

static gboolean
replace (GFile *file, GInputStream *content, GError **error)
{
  return pour (content, g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error), error);
}

/* The plain file system, which needs no session bus. */
static GFile *
local_file (const char *path)
{
  return g_vfs_get_file_for_path (g_vfs_get_local (), path);
}

static GFile *
copy_into (GFile *file, const char *folder, GError **error)
{
  g_autofree char *unique = g_uuid_string_random ();
  g_autofree char *name = g_strconcat ("gradeline-spare-", unique, NULL);
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autoptr (GFile) spare = local_file (path);
  g_autoptr (GInputStream) content = G_INPUT_STREAM (g_file_read (file, NULL, error));

  if (content && pour (content, g_file_create (spare, G_FILE_CREATE_PRIVATE, NULL, error), error))
    return g_steal_pointer (&spare);
  g_file_delete (spare, NULL, NULL);
  return NULL;
}

static GFile *
make_spare (GFile *file, GError **error)
{
  g_autofree char *beside = g_path_get_dirname (g_file_peek_path (file));
  GFile *spare = copy_into (file, g_get_tmp_dir (), NULL);

  return spare ? spare : copy_into (file, beside, error);
}

static gboolean
restore (GFile *file, GFile *spare)
{
  g_autoptr (GBytes) old = g_file_load_bytes (spare, NULL, NULL, NULL);
  g_autoptr (GBytes) now = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autoptr (GInputStream) content = old ? g_memory_input_stream_new_from_bytes (old) : NULL;

  return old && ((now && g_bytes_equal (old, now)) || replace (file, content, NULL));
}

static gboolean
replace_existing (GFile *file, GInputStream *content, GError **error)
{
  g_autoptr (GFile) spare = make_spare (file, error);
  g_autoptr (GError) failure = NULL;

  if (!spare)
    return FALSE;
  if (!replace (file, content, &failure) && !restore (file, spare)) {
    g_autofree char *place = g_filename_display_name (g_file_peek_path (spare));
    g_set_error (error, failure->domain, failure->code,
                 _ ("%s. The file is damaged, and what it held before is now in %s"),
                 failure->message, place);
    return FALSE;
  }
  g_file_delete (spare, NULL, NULL);
  if (!failure)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static gboolean
write_file (GFile *file, GInputStream *content, GError **error)
{
  GFileType type = g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, NULL);

  if (type == G_FILE_TYPE_REGULAR)
    return replace_existing (file, content, error);
  if (type == G_FILE_TYPE_SPECIAL) /* a pipe or a device is written to, never replaced */
    return pour (content, g_file_append_to (file, G_FILE_CREATE_NONE, NULL, error), error);
  if (type != G_FILE_TYPE_UNKNOWN) /* a folder, which fails, or a link to no file yet */
    return replace (file, content, error);

  GFileOutputStream *created = g_file_create (file, G_FILE_CREATE_NONE, NULL, error);
  if (!created)
    return FALSE;
  if (pour (content, created, error))
    return TRUE;
  g_file_delete (file, NULL, NULL);
  return FALSE;
}

gboolean
grl_file_write (const char *path, const char *data, gsize length, GError **error)
{
  g_autoptr (GFile) file = local_file (path);
  g_autoptr (GInputStream) content =
      g_memory_input_stream_new_from_data (data, (gssize) length, NULL);
  g_autofree char *name = g_filename_display_name (path);

  if (write_file (file, content, error))
    return TRUE;
  if (error && !strstr ((*error)->message, name))
    g_prefix_error (error, "%s: ", name);
  return FALSE;
}

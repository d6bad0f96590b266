#include "app/session/opened-file.h"

#include "core/io/file.h"
#include "core/model/problem.h"

#include <glib/gstdio.h>

char *
grl_path_stamp (const char *path)
{
  GStatBuf status;
  if (g_stat (path, &status) != 0)
    return NULL;
  return g_strdup_printf ("%" G_GINT64_FORMAT ".%ld:%" G_GINT64_FORMAT,
                          (gint64) status.st_mtim.tv_sec, (long) status.st_mtim.tv_nsec,
                          (gint64) status.st_size);
}

char *
grl_path_stem (const char *path)
{
  char *name = g_filename_display_basename (path);
  char *dot = strrchr (name, '.');
  if (dot && dot != name)
    *dot = '\0';
  return name;
}

/* Save must never write JSON over an EPANET file, whatever that is called. JSON opens with a
 * brace, after any spaces, byte-order mark and the padding of UTF-16. */
static gboolean
may_save_over (const char *path, GBytes *bytes)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);
  gsize length, i = 0;
  const char *data = g_bytes_get_data (bytes, &length);

  while (i < length && !g_ascii_isgraph (data[i]))
    i++;
  return i < length && data[i] == '{' && !g_str_has_suffix (lower, ".inp");
}

GrlOpenedFile *
grl_opened_file_new (GrlDocument *document, const char *name)
{
  GrlOpenedFile *opened = g_new0 (GrlOpenedFile, 1);
  opened->document = document;
  opened->problems = grl_problems_new ();
  opened->name = g_strdup (name);
  return opened;
}

GrlOpenedFile *
grl_opened_file_read (const char *path, GError **error)
{
  g_autofree char *stem = grl_path_stem (path);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GrlOpenedFile) opened = grl_opened_file_new (NULL, stem);

  opened->stamp = grl_path_stamp (path);
  g_autoptr (GBytes) bytes = grl_file_read (path, error);
  opened->document = bytes ? grl_file_load_bytes (bytes, name, opened->problems, error) : NULL;
  if (!opened->document)
    return NULL;
  opened->source = g_strdup (path);
  opened->path = may_save_over (path, bytes) ? g_strdup (path) : NULL;
  return g_steal_pointer (&opened);
}

void
grl_opened_file_free (GrlOpenedFile *opened)
{
  g_clear_pointer (&opened->document, grl_document_free);
  g_ptr_array_unref (opened->problems);
  g_free (opened->source);
  g_free (opened->path);
  g_free (opened->name);
  g_free (opened->stamp);
  g_free (opened);
}

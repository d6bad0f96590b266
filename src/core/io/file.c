#include "core/io/file.h"

#include "core/io/inp/inp.h"
#include "core/io/limits.h"
#include "core/io/native.h"
#include "core/io/text.h"
#include "core/model/problem.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

static gboolean
fail_with_errno (const char *path, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), "%s: %s", name, g_strerror (code));
  return FALSE;
}

/* Returns an errno. It reads in pieces, so that a pipe works and an endless one is stopped. */
static int
read_all (int descriptor, GByteArray *content)
{
  GStatBuf status;

  if (fstat (descriptor, &status) == 0 && (gsize) status.st_size > GRL_MAX_FILE_SIZE)
    return EFBIG;
  while (content->len <= GRL_MAX_FILE_SIZE) {
    guint8 piece[1 << 16];
    gssize count = read (descriptor, piece, sizeof piece);
    if (count == 0)
      return 0;
    if (count > 0)
      g_byte_array_append (content, piece, count);
    else if (errno != EINTR)
      return errno;
  }
  return EFBIG;
}

GBytes *
grl_file_read (const char *path, GError **error)
{
  g_autoptr (GByteArray) content = g_byte_array_new ();
  int descriptor = g_open (path, O_RDONLY | O_CLOEXEC, 0);
  int code = descriptor < 0 ? errno : read_all (descriptor, content);

  if (descriptor >= 0)
    close (descriptor);
  if (code == 0)
    return g_byte_array_free_to_bytes (g_steal_pointer (&content));
  if (code == EFBIG) {
    g_autofree char *name = g_filename_display_name (path);
    grl_refuse (error, _ ("%s: The file is larger than the limit of %u MiB"), name,
                (guint) (GRL_MAX_FILE_SIZE >> 20));
  } else {
    fail_with_errno (path, code, error);
  }
  return NULL;
}

static gboolean
is_native (const char *text, const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  text += strspn (text, " \t\n");
  if (*text == '{')
    return !g_str_has_suffix (lower, ".inp") || strstr (text, "\"gradeline\"");
  return g_str_has_suffix (lower, ".gradeline") &&
         !((*text == '[' || *text == ';') && strcasestr (text, "[PIPES]"));
}

/* The binary .net file of EPANET's own window names its format in its first few bytes. */
static gboolean
is_epanet_project (GBytes *bytes)
{
  static const char mark[] = "\x06\x09<EPANET2>";
  gsize size;
  gconstpointer data = g_bytes_get_data (bytes, &size);

  return size >= strlen (mark) && memcmp (data, mark, strlen (mark)) == 0;
}

GrlDocument *
grl_file_load_bytes (GBytes *bytes, const char *name, GPtrArray *problems, GError **error)
{
  if (is_epanet_project (bytes)) {
    grl_refuse (
        error,
        _ ("%s: This is an EPANET project, which only EPANET can read. Open it there, choose File, Export, Network, and open the .inp file that it saves"),
        name);
    return NULL;
  }

  gboolean guessed = FALSE;
  g_autoptr (GString) text = grl_text_decode (bytes, name, &guessed, error);

  if (!text)
    return NULL;
  if (!text->str[strspn (text->str, " \t\n")]) {
    grl_refuse (error, _ ("%s: The file is empty"), name);
    return NULL;
  }

  GrlDocument *document = (is_native (text->str, name) ? grl_native_read : grl_inp_read) (
      text->str, text->len, name, problems, error);
  if (document && guessed && problems)
    grl_problems_add (
        problems, "assumed-value", GRL_SEVERITY_HINT, GRL_NO_KEY,
        _ ("The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8."));
  return document;
}

GrlDocument *
grl_file_load (const char *path, GPtrArray *problems, GError **error)
{
  g_autoptr (GBytes) bytes = grl_file_read (path, error);
  g_autofree char *name = g_filename_display_name (path);

  return bytes ? grl_file_load_bytes (bytes, name, problems, error) : NULL;
}

gboolean
grl_file_save (const GrlDocument *document, const char *path, GError **error)
{
  g_autoptr (GString) text = grl_native_write (document);

  return grl_file_write (path, text->str, text->len, error);
}

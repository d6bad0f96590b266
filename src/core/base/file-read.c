#include "core/base/error.h"
#include "core/base/file-bytes.h"
#include "core/base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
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

#include "core/base/text.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define DOS_END_OF_FILE 0x1A

/* From the byte-order mark, or from where the zero bytes of plain letters fall. */
static const char *
find_wide_encoding (const guchar *data, gsize size)
{
  gsize zeros[4] = {0}, sample = MIN (size, 4096) / 4 * 4, half = sample / 8;

  if (size >= 4 && memcmp (data, "\xFF\xFE\0\0", 4) == 0)
    return "UTF-32LE";
  if (size >= 2 && memcmp (data, "\xFF\xFE", 2) == 0)
    return "UTF-16LE";
  if (size >= 2 && memcmp (data, "\xFE\xFF", 2) == 0)
    return "UTF-16BE";
  for (gsize i = 0; i < sample; i++)
    zeros[i % 4] += data[i] == 0;
  if (zeros[1] > half && zeros[2] > half && (zeros[0] <= half || zeros[3] <= half))
    return zeros[0] <= half ? "UTF-32LE" : "UTF-32BE";
  if (zeros[1] > half && zeros[3] > half && zeros[0] <= half)
    return "UTF-16LE";
  if (zeros[0] > half && zeros[2] > half && zeros[1] <= half)
    return "UTF-16BE";
  return NULL;
}

/* Keeps what is valid UTF-8, since a file may have been edited in both, and takes the other bytes
 * as Windows-1252. Its five unused codes are taken as Latin-1. */
static GString *
decode_legacy (const char *data, gsize size)
{
  GString *text = g_string_sized_new (size + size / 8);
  char *known[128] = {0};

  for (const char *end = data + size, *bad; data < end; data = bad + 1) {
    g_utf8_validate_len (data, end - data, &bad);
    g_string_append_len (text, data, bad - data);
    if (bad == end)
      break;
    char **character = &known[*bad & 0x7F];
    if (!*character)
      *character = g_convert (bad, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    if (*character)
      g_string_append (text, *character);
    else
      g_string_append_unichar (text, (guchar) *bad);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (known); i++)
    g_free (known[i]);
  return text;
}

static void
unify_line_ends (GString *text)
{
  char *to = memchr (text->str, '\r', text->len);

  if (!to)
    return;
  for (const char *from = to; *from; from++) {
    if (*from != '\r') {
      *to++ = *from;
      continue;
    }
    /* CR CR LF is what a second conversion to Windows line ends leaves. */
    if (from[1] != '\n' && !(from[1] == '\r' && from[2] == '\n'))
      *to++ = '\n';
  }
  g_string_truncate (text, to - text->str);
}

GString *
grl_text_decode (GBytes *bytes, const char *name, gboolean *guessed, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *wide = size ? find_wide_encoding ((const guchar *) data, size) : NULL;
  g_autofree char *converted = NULL;

  if (wide) {
    data = converted = g_convert (data, (gssize) size, "UTF-8", wide, NULL, &size, NULL);
    if (!converted) {
      grl_refuse (error, _ ("%s: The file starts as %s text, but is damaged or cut short"), name,
                  wide);
      return NULL;
    }
  }
  while (size >= 3 && memcmp (data, "\xEF\xBB\xBF", 3) == 0) {
    data += 3;
    size -= 3;
  }
  while (size > 0 && (data[size - 1] == '\0' || data[size - 1] == DOS_END_OF_FILE))
    size--;
  if (size > 0 && memchr (data, '\0', size)) {
    grl_refuse (error, _ ("%s: This is not a text file"), name);
    return NULL;
  }

  gboolean is_utf8 = size == 0 || g_utf8_validate_len (data, size, NULL);
  GString *text = is_utf8 ? g_string_new_len (data, (gssize) size) : decode_legacy (data, size);
  if (guessed)
    *guessed = !is_utf8;
  unify_line_ends (text);
  return text;
}

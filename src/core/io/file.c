#include "core/io/file.h"

#include "core/base/text.h"
#include "core/io/inp/inp.h"
#include "core/io/native/native.h"
#include "core/model/problem.h"

#include <glib/gi18n-lib.h>
#include <string.h>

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

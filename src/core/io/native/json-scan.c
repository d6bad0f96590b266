#include "core/io/native/json-scan.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A longer whole number would overflow the parser's 64 bits. */
#define MAX_WHOLE_DIGITS 18

static const char *
skip_blanks (const char *at)
{
  while (*at == ' ' || *at == '\n' || *at == '\t' || *at == '\r')
    at++;
  return at;
}

static gboolean
expected (const char *at, const char *message, GError **error)
{
  gunichar found = g_utf8_get_char_validated (at, -1);

  if (*at && *at != '\n' && *at != ' ' && g_unichar_validate (found) &&
      (g_unichar_isspace (found) || !g_unichar_isgraph (found)))
    return grl_refuse (error, _ ("There is an invisible character here, U+%04X. Remove it"), found);
  return grl_refuse (error, "%s",
                     *at ? message : _ ("The file ends too soon. It may have been cut short"));
}

/* The code of a \uXXXX escape, or -1. */
static int
escaped_code (const char *at)
{
  int code = 0;

  if (at[0] != '\\' || at[1] != 'u')
    return -1;
  for (int i = 2; i < 6; i++) {
    if (!g_ascii_isxdigit (at[i]))
      return -1;
    code = code * 16 + g_ascii_xdigit_value (at[i]);
  }
  return code;
}

/* The length of a valid escape, or zero. A surrogate is valid only in its pair. */
static int
escape_length (const char *at)
{
  int code = escaped_code (at);

  if (at[1] && strchr ("\"\\/bfnrt", at[1]))
    return 2;
  if (code >= 0xD800 && code < 0xDC00)
    return escaped_code (at + 6) >> 10 == 0xDC00 >> 10 ? 12 : 0;
  return code > 0 && code >> 10 != 0xDC00 >> 10 ? 6 : 0;
}

static gboolean
scan_string (const char **at, GError **error)
{
  for (++*at; **at != '"';) {
    int length = **at == '\\' ? escape_length (*at) : 1;
    if ((guchar) * *at < 0x20)
      return expected (*at, _ ("The text has no closing quotation mark"), error);
    if (length == 0)
      return expected (*at + 1, _ ("This is not a valid escape. Write a backslash as \\\\"), error);
    *at += length;
  }
  ++*at;
  return TRUE;
}

static gsize
skip_digits (const char **at)
{
  const char *start = *at;

  while (g_ascii_isdigit (**at))
    ++*at;
  return *at - start;
}

static gboolean
scan_number (const char **at, GError **error)
{
  *at += **at == '-';
  gboolean zero_first = **at == '0';
  gsize whole = skip_digits (at);
  gboolean valid = whole == 1 || (whole > 1 && !zero_first);

  if (**at == '.') {
    ++*at;
    valid &= skip_digits (at) > 0;
  } else if (whole > MAX_WHOLE_DIGITS) {
    return grl_refuse (error, _ ("The number is too long. Write it with an exponent"));
  }
  if (**at == 'e' || **at == 'E') {
    *at += (*at)[1] == '+' || (*at)[1] == '-' ? 2 : 1;
    valid &= skip_digits (at) > 0;
  }
  return valid || expected (*at, _ ("This is not a valid number"), error);
}

static gboolean scan_value (const char **at, int depth, GError **error);

static gboolean
scan_name (const char **at, GError **error)
{
  if (**at != '"')
    return expected (*at, _ ("A field’s name in double quotation marks is expected"), error);
  if (!scan_string (at, error))
    return FALSE;
  *at = skip_blanks (*at);
  if (**at != ':')
    return expected (*at, _ ("A colon is expected after the field’s name"), error);
  *at = skip_blanks (*at + 1);
  return TRUE;
}

static gboolean
scan_container (const char **at, int depth, GError **error)
{
  char closer = **at == '{' ? '}' : ']';

  if (depth >= GRL_MAX_JSON_DEPTH)
    return grl_refuse (error, _ ("Values are nested more than %d deep"), GRL_MAX_JSON_DEPTH);
  *at = skip_blanks (*at + 1);
  while (**at != closer) {
    if ((closer == '}' && !scan_name (at, error)) || !scan_value (at, depth + 1, error))
      return FALSE;
    *at = skip_blanks (*at);
    if (**at == closer)
      break;
    if (**at != ',')
      return expected (
          *at,
          _ ("A comma or a closing bracket is expected. A value with a unit needs quotation marks"),
          error);
    if (*skip_blanks (*at + 1) == closer)
      return grl_refuse (error, _ ("Remove the comma before the closing bracket"));
    *at = skip_blanks (*at + 1);
  }
  ++*at;
  return TRUE;
}

static gboolean
scan_value (const char **at, int depth, GError **error)
{
  static const char *const words[] = {"true", "false", "null"};

  if (**at == '{' || **at == '[')
    return scan_container (at, depth, error);
  if (**at == '"')
    return scan_string (at, error);
  if (**at == '-' || g_ascii_isdigit (**at))
    return scan_number (at, error);
  for (gsize i = 0; i < G_N_ELEMENTS (words); i++) {
    if (strncmp (*at, words[i], strlen (words[i])) == 0) {
      *at += strlen (words[i]);
      return TRUE;
    }
  }
  return expected (*at, _ ("A value is expected"), error);
}

gboolean
grl_json_scan_check (const char *text, GrlSpan *value, GError **error)
{
  value->start = value->end = skip_blanks (text);
  if (!scan_value (&value->end, 0, error)) {
    value->start = value->end;
    return FALSE;
  }
  if (!*skip_blanks (value->end))
    return TRUE;
  value->start = skip_blanks (value->end);
  return grl_refuse (error, _ ("There is text after the end of the document"));
}

gboolean
grl_json_scan_next (GrlSpan container, GrlSpan *name, GrlSpan *item)
{
  const char *at = skip_blanks (item->end ? item->end : container.start + 1);

  if (*at == '}' || *at == ']')
    return FALSE;
  at = skip_blanks (at + (*at == ','));
  if (*container.start == '{') {
    if (name) {
      name->start = name->end = at;
      scan_string (&name->end, NULL);
    }
    scan_name (&at, NULL);
  }
  item->start = item->end = at;
  return scan_value (&item->end, 0, NULL);
}

gboolean
grl_json_scan_is_named (GrlSpan name, const char *word, gsize size)
{
  return (gsize) (name.end - name.start) == size + 2 && strncmp (name.start + 1, word, size) == 0;
}

GrlSpan
grl_json_scan_find (GrlSpan object, const char *path)
{
  gsize size = strcspn (path, ".");
  GrlSpan name, item = {0};

  while (*object.start == '{' && grl_json_scan_next (object, &name, &item))
    if (grl_json_scan_is_named (name, path, size))
      return path[size] ? grl_json_scan_find (item, path + size + 1) : item;
  return object;
}

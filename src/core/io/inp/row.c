#include "core/io/inp/row.h"

#include "core/io/inp/words.h"

#include <math.h>
#include <string.h>

#define MAX_NUMBER_LENGTH 400
#define MAX_SECONDS 1e10

static inline gboolean
is_digit (char c)
{
  return c >= '0' && c <= '9';
}

/* The bytes of the blank at `text`, or zero. */
static inline int
blank_length (const char *text)
{
  guchar first = (guchar) *text;
  gunichar c;

  if (first < 0xC2)
    return (first != '\0' && first <= ' ') || first == 0x7F;
  c = g_utf8_get_char_validated (text, -1);
  return c == 0xFEFF || c == 0x200B || (c < 0x10000 && g_unichar_isspace (c)) ? g_utf8_skip[first]
                                                                              : 0;
}

char *
grl_inp_skip_blanks (char *text)
{
  for (int length; (length = blank_length (text)) > 0;)
    text += length;
  return text;
}

static void
add_word (GrlInpRow *row, char *word)
{
  if (row->count == row->capacity) {
    row->capacity = MAX (16, 2 * row->capacity);
    row->words = g_renew (char *, row->words, row->capacity);
  }
  row->words[row->count++] = word;
}

static inline gboolean
ends_word (char c)
{
  return (guchar) c <= ' ' || c == ';' || c == 0x7F;
}

/* Whether an ordinary space or tab stands between two of the line's words. */
static gboolean
has_plain_gap (char *line)
{
  while (!ends_word (*line))
    line++;
  line = grl_inp_skip_blanks (line);
  return *line != '\0' && *line != ';';
}

/* Whether a run of blanks has none from ASCII, and more of the word after it. */
static gboolean
is_within_word (const char *blank)
{
  while (!ends_word (*blank) && blank_length (blank) > 0)
    blank += blank_length (blank);
  return !ends_word (*blank);
}

void
grl_inp_row_split (GrlInpRow *row, char *line)
{
  char *at = grl_inp_skip_blanks (line);
  gboolean plain_gaps = has_plain_gap (at);

  row->count = 0;
  row->comment = "";
  while (*at != '\0' && *at != ';') {
    int gap = 0;

    if (*at == '"') {
      for (add_word (row, ++at); *at != '\0' && *at != '"'; at++)
        if (g_ascii_iscntrl (*at))
          *at = ' ';
      gap = *at == '"';
    } else {
      add_word (row, at);
      for (; *at != '\0' && *at != ';'; at++)
        if (blank_length (at) > 0 && !(plain_gaps && is_within_word (at)))
          break;
      gap = blank_length (at);
    }
    if (gap > 0) {
      *at = '\0';
      at = grl_inp_skip_blanks (at + gap);
    }
  }
  if (*at == ';') {
    *at = '\0';
    row->comment = g_strchomp (grl_inp_skip_blanks (at + 1));
  }
}

void
grl_inp_row_clear (GrlInpRow *row)
{
  g_clear_pointer (&row->words, g_free);
}

/* Up to 15 digits with at most one mark: both parts of the quotient are exact, so it is rounded
 * correctly. Nearly every number in a file is of this sort. */
static GrlInpSpelling
parse_short_number (const char *word, double *value)
{
  static const double tens[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const char *first = word + (*word == '-' || *word == '+');
  const char *at = first, *mark = NULL;
  guint64 digits = 0;
  gboolean doubtful;
  gssize count;

  for (; is_digit (*at) || (!mark && (*at == '.' || *at == ',')); at++) {
    if (is_digit (*at))
      digits = digits * 10 + (guint64) (*at - '0');
    else
      mark = at;
  }
  count = at - first - (mark != NULL);
  if (*at != '\0' || count == 0 || count > 15)
    return GRL_INP_NOT_A_NUMBER;

  *value = (double) digits / tens[mark ? at - mark - 1 : 0];
  if (*word == '-' && digits != 0)
    *value = -*value;
  if (!mark)
    return GRL_INP_WHOLE;
  doubtful = at - mark == 4 && mark > first && mark - first <= 3 && *first != '0';
  if (*mark == '.')
    return doubtful ? GRL_INP_DOUBTFUL_POINT : GRL_INP_POINT;
  return doubtful ? GRL_INP_DOUBTFUL_COMMA : GRL_INP_COMMA;
}

/* The character that groups thousands in "1,500.5", "1.500,5", "1,500,000" or "1'500". */
static char
find_group_mark (const char *word)
{
  const char *first = strpbrk (word, ".,'");

  return first && (*first == '\'' || strpbrk (first + 1, ".,")) ? *first : '\0';
}

static GrlInpSpelling
parse_long_number (const char *word, double *value)
{
  GrlInpSpelling spelling = GRL_INP_WHOLE;
  char group = find_group_mark (word);
  char plain[MAX_NUMBER_LENGTH], *end;
  gsize length = 0;

  if (g_str_has_prefix (word, "−")) {
    plain[length++] = '-';
    word += strlen ("−");
  }
  for (const char *at = word; *at; at++) {
    if (length + 1 == sizeof plain || !strchr ("0123456789+-eE.,'", *at))
      return GRL_INP_NOT_A_NUMBER;
    if (*at == group) {
      if (at == word || spelling != GRL_INP_WHOLE || strspn (at + 1, "0123456789") != 3)
        return GRL_INP_NOT_A_NUMBER;
      continue;
    }
    if (*at == '.' || *at == ',')
      spelling = *at == '.' ? GRL_INP_POINT : GRL_INP_COMMA;
    plain[length++] = *at == ',' ? '.' : *at;
  }
  plain[length] = '\0';

  *value = g_ascii_strtod (plain, &end);
  return length > 0 && *end == '\0' && isfinite (*value) ? spelling : GRL_INP_NOT_A_NUMBER;
}

GrlInpSpelling
grl_inp_parse_number (const char *word, double *value)
{
  GrlInpSpelling spelling = parse_short_number (word, value);

  return spelling != GRL_INP_NOT_A_NUMBER ? spelling : parse_long_number (word, value);
}

static gboolean
parse_hours (const char *text, double *hours, guint *n_parts)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 4);
  double share = 1;

  *hours = 0;
  *n_parts = g_strv_length (parts);
  for (guint i = 0; i < *n_parts; i++) {
    double part;

    if (grl_inp_parse_number (parts[i], &part) == GRL_INP_NOT_A_NUMBER || parts[i][0] == '-' ||
        part < 0)
      return FALSE;
    *hours += part * share;
    share /= 60;
  }
  return *n_parts >= 1 && *n_parts <= 3;
}

gboolean
grl_inp_parse_time (const char *word, const char *unit, double *seconds)
{
  static const GrlInpWord units[] = {
      {"S", NULL, 1}, {"MIN", NULL, 60}, {"H", NULL, 3600}, {"D", NULL, 86400}, {NULL}};
  gsize length = strspn (word, "0123456789.,:+-eE");
  g_autofree char *digits = g_strndup (word, length);
  gboolean afternoon;
  int factor = 3600;
  guint n_parts;
  double hours;

  if (!parse_hours (digits, &hours, &n_parts) || (word[length] != '\0' && *unit != '\0'))
    return FALSE;
  if (word[length] != '\0')
    unit = word + length;

  afternoon = grl_inp_word_is (unit, "PM") || grl_inp_word_is (unit, "P.M");
  if (afternoon || grl_inp_word_is (unit, "AM") || grl_inp_word_is (unit, "A.M")) {
    if (hours >= (afternoon ? 24 : 13))
      return FALSE;
    hours = fmod (hours, 12) + (afternoon ? 12 : 0);
  } else if (*unit != '\0') {
    factor = grl_inp_word_value (units, unit);
    if (factor < 0 || (n_parts > 1 && factor != 3600))
      return FALSE;
  }
  *seconds = round (hours * factor);
  return *seconds <= MAX_SECONDS;
}

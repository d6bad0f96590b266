#include "core/io/inp/reader.h"

#include "core/base/limits.h"
#include "core/model/address.h"

#include <glib/gi18n-lib.h>

/* Far beyond any real value, yet within GRL_LARGEST_VALUE and its inverse in any unit. */
#define LARGEST 1e13
#define SMALLEST 1e-12

typedef struct {
  guint line;
  char *message;
} Fault;

static void
fault_clear (gpointer data)
{
  g_free (((Fault *) data)->message);
}

static GArray *
faults_new (void)
{
  GArray *faults = g_array_new (FALSE, FALSE, sizeof (Fault));

  g_array_set_clear_func (faults, fault_clear);
  return faults;
}

static void
curve_free (gpointer data)
{
  GrlInpCurve *curve = data;

  g_clear_pointer (&curve->points, g_array_unref);
  g_free (curve);
}

static void
string_free (gpointer data)
{
  g_string_free (data, TRUE);
}

void
grl_inp_reader_init (GrlInpReader *reader, GrlDocument *document, const char *name)
{
  *reader = (GrlInpReader){
      .name = name,
      .document = document,
      .settings = grl_document_edit (document, GRL_SETTINGS_KEY),
      .faults = faults_new (),
      .doubts = {faults_new (), faults_new ()},
      .problems = grl_problems_new (),
      .patterns = g_hash_table_new (g_str_hash, g_str_equal),
      .curves = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, curve_free),
      .demanded = g_hash_table_new (NULL, NULL),
      .kept = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, string_free),
  };
}

void
grl_inp_reader_clear (GrlInpReader *reader)
{
  grl_inp_row_clear (&reader->row);
  g_array_unref (reader->faults);
  g_ptr_array_unref (reader->problems);
  g_hash_table_unref (reader->patterns);
  g_hash_table_unref (reader->curves);
  g_hash_table_unref (reader->demanded);
  g_hash_table_unref (reader->kept);
  for (int i = 0; i < 2; i++) {
    g_array_unref (reader->doubts[i]);
    g_clear_pointer (&reader->folded_ids[i], g_hash_table_unref);
  }
}

static char *
place_message (const GrlInpReader *reader, const char *cause)
{
  GString *message = g_string_new (NULL);

  if (reader->name)
    g_string_printf (message, _ ("%s, line %u: "), reader->name, reader->line);
  else
    g_string_printf (message, _ ("Line %u: "), reader->line);
  if (reader->rule)
    g_string_append_printf (message, "%s %s: ", _ ("Rule"), reader->rule->id);
  else if (reader->noun)
    g_string_append_printf (message, "%s %s: ", _ (reader->noun), grl_inp_word (reader, 0));
  g_string_append (message, cause);
  return g_string_free (message, FALSE);
}

static void
add_fault (GrlInpReader *reader, GArray *faults, const char *cause)
{
  Fault fault = {reader->line, place_message (reader, cause)};

  g_array_append_val (faults, fault);
}

gboolean
grl_inp_reader_is_full (const GrlInpReader *reader)
{
  return reader->faults->len > GRL_MAX_ERRORS;
}

void
grl_inp_fault (GrlInpReader *reader, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  if (grl_inp_reader_is_full (reader))
    return;
  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  add_fault (reader, reader->faults, cause);
}

GrlProblem *
grl_inp_remark (GrlInpReader *reader, const char *code, GrlSeverity severity, GrlKey element,
                const char *format, ...)
{
  g_autofree char *cause = NULL;
  g_autofree char *message = NULL;
  va_list arguments;

  /* Warnings bear on the answer, so hints must not crowd them out. */
  if (reader->n_remarks >= (severity == GRL_SEVERITY_HINT ? 1 : 5) * GRL_MAX_ERRORS)
    return NULL;
  reader->n_remarks++;
  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  message = place_message (reader, cause);
  return grl_problems_add (reader->problems, code, severity, element, "%s", message);
}

void
grl_inp_skip_rest (GrlInpReader *reader, guint index, GrlKey element)
{
  if (index < reader->row.count)
    grl_inp_remark (
        reader, "ignored-input", GRL_SEVERITY_WARNING, element,
        _ ("The row was skipped from “%s” on, as in EPANET. Check that nothing is missing."),
        grl_inp_word (reader, index));
}

static int
compare_faults (gconstpointer a, gconstpointer b)
{
  return (int) ((const Fault *) a)->line - (int) ((const Fault *) b)->line;
}

/* The rest of the file settles what "1,500" or "1.500" means. */
static void
settle_doubts (GrlInpReader *reader)
{
  gboolean commas = reader->spelled[GRL_INP_COMMA] && !reader->spelled[GRL_INP_POINT];
  GArray *doubts = reader->doubts[commas ? 0 : 1];

  for (guint i = 0; i < doubts->len; i++) {
    Fault *doubt = &g_array_index (doubts, Fault, i);

    g_array_append_val (reader->faults, *doubt);
    doubt->message = NULL;
  }
  g_array_set_size (doubts, 0);
}

gboolean
grl_inp_reader_check (GrlInpReader *reader, GArray *bad_lines, GError **error)
{
  g_autoptr (GString) message = NULL;

  settle_doubts (reader);
  if (reader->faults->len == 0)
    return TRUE;

  g_array_sort (reader->faults, compare_faults);
  message = g_string_new (NULL);
  for (guint i = 0; i < MIN (reader->faults->len, GRL_MAX_ERRORS); i++) {
    const Fault *fault = &g_array_index (reader->faults, Fault, i);

    g_string_append_printf (message, "%s%s", i > 0 ? "\n" : "", fault->message);
    if (bad_lines)
      g_array_append_val (bad_lines, fault->line);
  }
  if (grl_inp_reader_is_full (reader))
    g_string_append_printf (message, "\n%s", _ ("There are more errors than these."));
  g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT, message->str);
  return FALSE;
}

GString *
grl_inp_kept_text (GrlInpReader *reader, const char *section)
{
  GString *text = g_hash_table_lookup (reader->kept, section);

  if (!text) {
    text = g_string_new (NULL);
    g_hash_table_insert (reader->kept, (gpointer) section, text);
  }
  return text;
}

void
grl_inp_keep_row (GrlInpReader *reader, const char *section)
{
  GString *text = grl_inp_kept_text (reader, section);

  for (guint i = 0; i < reader->row.count; i++) {
    const char *word = reader->row.words[i];
    double number;
    GrlInpSpelling spelling = grl_inp_parse_number (word, &number);
    gsize start = text->len;

    g_string_append_printf (text, strpbrk (word, " ;") ? "\"%s\"" : "%s", word);
    if (i > 0 && (spelling == GRL_INP_COMMA || spelling == GRL_INP_DOUBTFUL_COMMA))
      g_strdelimit (text->str + start, ",", '.');
    if (i + 1 < reader->row.count)
      g_string_append_c (text, ' ');
  }
  if (*reader->row.comment)
    g_string_append_printf (text, " ;%s", reader->row.comment);
  g_string_append_c (text, '\n');
}

static gboolean
require_word (GrlInpReader *reader, guint index, const char *what)
{
  if (index >= reader->row.count)
    grl_inp_fault (reader, _ ("The %s is missing."), _ (what));
  return index < reader->row.count;
}

static void
note_spelling (GrlInpReader *reader, GrlInpSpelling spelling, const char *word, const char *what)
{
  GArray *doubts = reader->doubts[spelling == GRL_INP_DOUBTFUL_COMMA];
  g_autofree char *cause = NULL;

  reader->spelled[spelling] = TRUE;
  if (spelling < GRL_INP_DOUBTFUL_POINT || doubts->len > GRL_MAX_ERRORS)
    return;
  cause = g_strdup_printf (
      _ ("The %s, “%s”, can be read two ways. Write it with no thousands separator, and with the same decimal mark as the rest of the file."),
      _ (what), word);
  add_fault (reader, doubts, cause);
}

double
grl_inp_number (GrlInpReader *reader, guint index, const char *what, GrlInpRange range)
{
  const char *word = grl_inp_word (reader, index);
  GrlInpSpelling spelling;
  double value;

  if (!require_word (reader, index, what))
    return NAN;
  spelling = grl_inp_parse_number (word, &value);
  note_spelling (reader, spelling, word, what);

  if (spelling == GRL_INP_NOT_A_NUMBER)
    grl_inp_fault (reader, _ ("The %s, “%s”, is not a number."), _ (what), word);
  else if (range == GRL_INP_POSITIVE && value <= 0)
    grl_inp_fault (reader, _ ("The %s, %s, must be above zero."), _ (what), word);
  else if (range == GRL_INP_NOT_NEGATIVE && value < 0)
    grl_inp_fault (reader, _ ("The %s, %s, must not be negative."), _ (what), word);
  else if (fabs (value) > LARGEST || (range == GRL_INP_POSITIVE && value < SMALLEST))
    grl_inp_fault (reader, _ ("The %s, %s, is out of range."), _ (what), word);
  else
    return fabs (value) < SMALLEST ? 0 : value;
  return NAN;
}

double
grl_inp_number_or (GrlInpReader *reader, guint index, const char *what, GrlInpRange range,
                   double fallback)
{
  return index < reader->row.count ? grl_inp_number (reader, index, what, range) : fallback;
}

double
grl_inp_time (GrlInpReader *reader, guint index, const char *what)
{
  const char *word = grl_inp_word (reader, index);
  const char *unit = grl_inp_word (reader, index + 1);
  double seconds;

  if (!require_word (reader, index, what))
    return NAN;
  if (grl_inp_parse_time (word, unit, &seconds))
    return seconds;
  grl_inp_fault (reader,
                 _ ("The %s, “%s%s%s”, is not a time. Write it as 1.5, 1:30, 90 MIN or 1:30 PM."),
                 _ (what), word, *unit ? " " : "", unit);
  return NAN;
}

int
grl_inp_choice (GrlInpReader *reader, guint index, const char *what, const GrlInpWord *words)
{
  int value = grl_inp_word_value (words, grl_inp_word (reader, index));

  if (value < 0 && require_word (reader, index, what)) {
    g_autofree char *list = grl_inp_words_list (words);

    grl_inp_fault (reader, _ ("The %s, “%s”, must be one of: %s."), _ (what),
                   grl_inp_word (reader, index), list);
  }
  return value;
}

static char *
fold (const char *id)
{
  g_autofree char *composed = g_utf8_normalize (id, -1, G_NORMALIZE_NFC);

  return g_utf8_casefold (composed ? composed : "", -1);
}

/* Keys by id without regard to letter case. Ids that differ only in case map to GRL_NO_KEY. */
static GHashTable *
fold_ids (const GrlDocument *document, gboolean links)
{
  GHashTable *keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint count = links ? grl_document_n_links (document) : grl_document_n_nodes (document);

  for (guint i = 0; i < count; i++) {
    const GrlElement *element = links ? (gconstpointer) grl_document_link_at (document, i)
                                      : (gconstpointer) grl_document_node_at (document, i);
    char *folded = fold (element->id);
    GrlKey key = g_hash_table_contains (keys, folded) ? GRL_NO_KEY : element->key;

    g_hash_table_insert (keys, folded, GUINT_TO_POINTER (key));
  }
  return keys;
}

GrlKey
grl_inp_find (GrlInpReader *reader, const char *id, gboolean link)
{
  GrlKey key = link ? grl_document_find_link (reader->document, id)
                    : grl_document_find_node (reader->document, id);
  g_autofree char *folded = NULL;

  if (key != GRL_NO_KEY)
    return key;
  if (!reader->folded_ids[link])
    reader->folded_ids[link] = fold_ids (reader->document, link);
  folded = fold (id);
  key = GPOINTER_TO_UINT (g_hash_table_lookup (reader->folded_ids[link], folded));
  if (key != GRL_NO_KEY)
    grl_inp_remark (reader, "assumed-value", GRL_SEVERITY_HINT, key, _ ("“%s” was read as “%s”."),
                    id, grl_document_element (reader->document, key)->id);
  return key;
}

static gconstpointer
require_element (GrlInpReader *reader, guint index, gboolean link)
{
  const char *id = grl_inp_word (reader, index);
  g_autoptr (GError) error = NULL;
  GrlKey key;

  if (!require_word (reader, index, link ? N_ ("link") : N_ ("node")))
    return NULL;
  key = grl_inp_find (reader, id, link);
  if (key == GRL_NO_KEY)
    key =
        grl_document_resolve (reader->document, id, link ? GRL_LINK_KINDS : GRL_NODE_KINDS, &error);
  if (error)
    grl_inp_fault (reader, "%s", error->message);
  return grl_document_element (reader->document, key);
}

const GrlNode *
grl_inp_node (GrlInpReader *reader, guint index)
{
  return require_element (reader, index, FALSE);
}

const GrlLink *
grl_inp_link (GrlInpReader *reader, guint index)
{
  return require_element (reader, index, TRUE);
}

static gboolean
names_nothing (const char *word)
{
  return word[0] == '\0' || (word[0] == '*' && word[1] == '\0');
}

char *
grl_inp_pattern (GrlInpReader *reader, guint index)
{
  const char *id = grl_inp_word (reader, index);

  if (names_nothing (id))
    return NULL;
  if (g_hash_table_contains (reader->patterns, id))
    return g_strdup (id);
  grl_inp_fault (reader, _ ("There is no pattern “%s”."), id);
  return NULL;
}

GArray *
grl_inp_curve (GrlInpReader *reader, guint index, double x_factor, double y_factor)
{
  const char *id = grl_inp_word (reader, index);
  GArray *points = NULL;
  GrlInpCurve *curve;

  if (names_nothing (id))
    return NULL;
  curve = g_hash_table_lookup (reader->curves, id);
  if (!curve) {
    grl_inp_fault (reader, _ ("There is no curve “%s”."), id);
    return NULL;
  }

  curve->used = TRUE;
  for (guint i = 0; i < grl_points_length (curve->points); i++) {
    const GrlPoint *point = grl_points_at (curve->points, i);

    if (point->x < 0 || (i > 0 && !grl_inp_is_below (point[-1].x, point->x))) {
      grl_inp_fault (
          reader,
          _ ("The x values of curve “%s”, from line %u, must rise from zero or more. Point %u does not."),
          id, curve->line, i + 1);
      break;
    }
    grl_points_append (&points, point->x * x_factor, point->y * y_factor);
  }
  return points;
}

gpointer
grl_inp_add_element (GrlInpReader *reader, GrlKind kind)
{
  const char *id = grl_inp_word (reader, 0);
  gboolean link = grl_kind_is_link (kind);
  GrlElement *element;

  if ((link ? grl_document_find_link : grl_document_find_node) (reader->document, id)) {
    grl_inp_fault (reader,
                   link ? _ ("Another link has the id “%s”.") : _ ("Another node has the id “%s”."),
                   id);
    return NULL;
  }

  element = grl_record_new (kind);
  element->id = g_strdup (id);
  if (*reader->row.comment)
    element->description = g_strdup (reader->row.comment);
  grl_document_add (reader->document, element);
  return element;
}

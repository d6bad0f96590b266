/* Sorts the lines by section, then reads the sections in the order that they depend on each other,
 * whatever their order in the file. */
#include "core/io/inp/inp.h"

#include "core/base/limits.h"
#include "core/base/quantity-text.h"
#include "core/io/inp/reader.h"
#include "core/sketch/auto-layout.h"

#include <glib/gi18n-lib.h>

typedef enum { COUNTS_NOTHING, COUNTS_NODES, COUNTS_LINKS } Counts;

typedef struct {
  const char *stem;
  const char *name;
  GrlInpRowFunc *read; /* NULL keeps the rows for export */
  const char *noun;
  GrlInpRowFunc *finish;
  Counts counts;
} Section;

static const Section sections[] = {
    {"TITL", "TITLE"},
    {"OPTI", "OPTIONS", grl_inp_read_option, NULL, grl_inp_finish_options},
    {"TIME", "TIMES", grl_inp_read_times, NULL, grl_inp_finish_times},
    {"PATT", "PATTERNS", grl_inp_read_pattern, N_ ("Pattern"), grl_inp_finish_patterns},
    {"CURV", "CURVES", grl_inp_read_curve, N_ ("Curve")},
    {"JUNC", "JUNCTIONS", grl_inp_read_junction, N_ ("Junction"), NULL, COUNTS_NODES},
    {"RESE", "RESERVOIRS", grl_inp_read_tank, N_ ("Reservoir"), NULL, COUNTS_NODES},
    {"TANK", "TANKS", grl_inp_read_tank, N_ ("Tank"), NULL, COUNTS_NODES},
    {"PIPE", "PIPES", grl_inp_read_pipe, N_ ("Pipe"), NULL, COUNTS_LINKS},
    {"PUMP", "PUMPS", grl_inp_read_pump, N_ ("Pump"), NULL, COUNTS_LINKS},
    {"VALV", "VALVES", grl_inp_read_valve, N_ ("Valve"), NULL, COUNTS_LINKS},
    {"DEMA", "DEMANDS", grl_inp_read_demand, N_ ("Junction")},
    {"EMIT", "EMITTERS", grl_inp_read_emitter, N_ ("Junction")},
    {"LEAK", "LEAKAGE", grl_inp_read_leakage, N_ ("Pipe")},
    {"STAT", "STATUS", grl_inp_read_status, N_ ("Link")},
    {"ENER", "ENERGY", grl_inp_read_energy},
    {"CONT", "CONTROLS", grl_inp_read_control},
    {"RULE", "RULES", grl_inp_read_rule, NULL, grl_inp_finish_rule},
    {"COOR", "COORDINATES", grl_inp_read_coordinates, N_ ("Node")},
    {"VERT", "VERTICES", grl_inp_read_vertex, N_ ("Link")},
    {"LABE", "LABELS", grl_inp_read_label},
    {"TAG", "TAGS", grl_inp_read_tag},
    {"QUAL", "QUALITY"},
    {"SOUR", "SOURCES"},
    {"REAC", "REACTIONS"},
    {"MIXI", "MIXING"},
    {"ROUG", "ROUGHNESS"},
    {"REPO", "REPORT"},
    {"BACK", "BACKDROP"},
};

#define N_SECTIONS ((int) G_N_ELEMENTS (sections))
enum { TITLE = 0, PREAMBLE = -1, UNKNOWN = -2, END = -3 };

typedef struct {
  guint32 offset, number;
} Line;

typedef struct {
  char *text; /* a copy, cut up in place */
  GArray *lines[G_N_ELEMENTS (sections)];
  guint counts[3];
} Outline;

static void
outline_clear (Outline *outline)
{
  g_free (outline->text);
  for (int i = 0; i < N_SECTIONS; i++)
    g_array_unref (outline->lines[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outline, outline_clear)

/* `heading` starts at the bracket. */
static int
find_section (GrlInpReader *reader, char *heading, int current)
{
  const char *name = grl_inp_skip_blanks (heading + 1);
  gsize length = strcspn (name, "] \t;");

  if (length == 3 && grl_inp_word_is (name, "END"))
    return END;
  for (int i = 0; i < N_SECTIONS; i++)
    if (grl_inp_word_is (name, sections[i].stem) &&
        g_ascii_strncasecmp (name, sections[i].name, length) == 0)
      return i;
  /* A title may start with a bracket. */
  if (current == TITLE && !g_str_has_suffix (g_strchomp (heading), "]"))
    return current;
  if (current >= 0 && !strchr (heading, ']'))
    grl_inp_fault (reader, _ ("“%s” starts with a bracket, but is not a section’s heading."),
                   heading);
  grl_inp_remark (reader, "ignored-input", GRL_SEVERITY_WARNING, GRL_NO_KEY,
                  _ ("EPANET has no section “%.*s”, so it was skipped. Check its spelling."),
                  (int) length, name);
  return UNKNOWN;
}

static gboolean
check_counts (GrlInpReader *reader, const Outline *outline)
{
  if (outline->counts[COUNTS_NODES] > GRL_MAX_NODES)
    grl_inp_fault (reader, _ ("The file has more nodes than the limit of %u."), GRL_MAX_NODES);
  else if (outline->counts[COUNTS_LINKS] > GRL_MAX_LINKS)
    grl_inp_fault (reader, _ ("The file has more links than the limit of %u."), GRL_MAX_LINKS);
  else
    return TRUE;
  return FALSE;
}

static gboolean
outline_text (GrlInpReader *reader, Outline *outline, gsize length)
{
  char *end = outline->text + length;
  int section = PREAMBLE;

  for (char *start = outline->text, *stop; start < end && section != END; start = stop + 1) {
    Line line;

    stop = memchr (start, '\n', (gsize) (end - start));
    stop = stop ? stop : end;
    *stop = '\0';
    reader->line++;
    if (stop - start > GRL_MAX_LINE_LENGTH) {
      grl_inp_fault (reader, _ ("The line is longer than the limit of %u bytes."),
                     GRL_MAX_LINE_LENGTH);
      return FALSE;
    }

    start = grl_inp_skip_blanks (start);
    if (*start == '[') {
      int next = find_section (reader, start, section);
      gboolean is_text =
          next == TITLE && !grl_inp_word_is (grl_inp_skip_blanks (start + 1), "TITL");

      section = next;
      if (!is_text)
        continue;
    }
    if (*start == '\0' || *start == ';')
      continue;
    if (section == PREAMBLE) {
      grl_inp_remark (reader, "ignored-input", GRL_SEVERITY_HINT, GRL_NO_KEY,
                      _ ("The text before the first section was skipped."));
      section = UNKNOWN;
    }
    if (section < 0)
      continue;

    line = (Line){(guint32) (start - outline->text), reader->line};
    g_array_append_val (outline->lines[section], line);
    outline->counts[sections[section].counts]++;
    if (!check_counts (reader, outline))
      return FALSE;
  }
  return TRUE;
}

/* The first line is the title, and the rest are notes. */
static void
read_title (GrlInpReader *reader, const Outline *outline)
{
  g_autoptr (GString) notes = g_string_new (NULL);

  for (guint i = 0; i < outline->lines[TITLE]->len; i++) {
    char *text = g_strchomp (outline->text + g_array_index (outline->lines[TITLE], Line, i).offset);

    if (i == 0)
      grl_text_set (&reader->settings->title, text);
    else
      g_string_append_printf (notes, "%s%s", i > 1 ? "\n" : "", text);
  }
  grl_text_set (&reader->settings->notes, notes->str);
}

/* A rule of dashes or a row of column names that has lost its semicolon. */
static gboolean
is_decoration (const GrlInpReader *reader, const Section *section)
{
  const char *first = grl_inp_word (reader, 0);
  double number;

  if (reader->row.count == 0 || (strspn (first, "-=_*") >= 3 && !first[strspn (first, "-=_*")]))
    return TRUE;
  if (!section->noun || g_ascii_strcasecmp (first, "ID") != 0 || reader->row.count < 2)
    return FALSE;
  for (guint i = 1; i < reader->row.count; i++)
    if (grl_inp_parse_number (reader->row.words[i], &number) != GRL_INP_NOT_A_NUMBER)
      return FALSE;
  return grl_document_find_link (reader->document, first) == GRL_NO_KEY;
}

static void
read_section (GrlInpReader *reader, const Outline *outline, int index)
{
  const Section *section = &sections[index];
  const GArray *lines = outline->lines[index];

  reader->noun = section->noun;
  for (guint i = 0; i < lines->len && !grl_inp_reader_is_full (reader); i++) {
    const Line *line = &g_array_index (lines, Line, i);

    reader->line = line->number;
    grl_inp_row_split (&reader->row, outline->text + line->offset);
    if (is_decoration (reader, section))
      continue;
    if (section->noun && *grl_inp_word (reader, 0) == '\0')
      grl_inp_fault (reader, _ ("The %s is missing."), _ ("id"));
    else if (section->read)
      section->read (reader);
    else
      grl_inp_keep_row (reader, section->name);
  }
  reader->noun = NULL;
  if (section->finish)
    section->finish (reader);
}

static int
compare_curves (gconstpointer a, gconstpointer b)
{
  return (int) ((const GrlInpCurve *) a)->line - (int) ((const GrlInpCurve *) b)->line;
}

static void
keep_unused_curves (GrlInpReader *reader)
{
  g_autoptr (GList) curves = g_list_sort (g_hash_table_get_values (reader->curves), compare_curves);

  for (const GList *item = curves; item; item = item->next) {
    const GrlInpCurve *curve = item->data;

    for (guint i = 0; !curve->used && i < grl_points_length (curve->points); i++)
      g_string_append_printf (grl_inp_kept_text (reader, "CURVES"),
                              strpbrk (curve->id, " ;") ? "\"%s\" %s %s\n" : "%s %s %s\n",
                              curve->id,
                              grl_write_number (grl_points_at (curve->points, i)->x).text,
                              grl_write_number (grl_points_at (curve->points, i)->y).text);
  }
}

static void
store_kept_sections (GrlInpReader *reader)
{
  keep_unused_curves (reader);
  for (int i = 0; i < N_SECTIONS; i++) {
    const GString *text = g_hash_table_lookup (reader->kept, sections[i].name);
    GrlKeptSection *kept;

    if (!text)
      continue;
    kept = grl_list_add (&reader->settings->supply.kept_sections, GRL_KIND_KEPT_SECTION);
    kept->name = g_strdup (sections[i].name);
    kept->text = g_strdup (text->str);
  }
}

GrlDocument *
grl_inp_read (const char *text, gsize length, const char *name, GPtrArray *problems, GError **error)
{
  g_autoptr (GrlDocument) document = grl_document_new ();
  g_auto (GrlInpReader) reader = {0};
  g_auto (Outline) outline = {.text = g_strndup (text, MIN (length, GRL_MAX_FILE_SIZE))};

  grl_inp_reader_init (&reader, document, name);
  for (int i = 0; i < N_SECTIONS; i++)
    outline.lines[i] = g_array_new (FALSE, FALSE, sizeof (Line));
  if (length > GRL_MAX_FILE_SIZE) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("%s is too large to open."), name);
    return NULL;
  }

  grl_inp_start_settings (&reader);
  if (outline_text (&reader, &outline, length)) {
    read_title (&reader, &outline);
    for (int i = TITLE + 1; i < N_SECTIONS; i++)
      read_section (&reader, &outline, i);
  }
  if (!grl_inp_reader_check (&reader, NULL, error))
    return NULL;
  if (grl_document_n_nodes (document) == 0) {
    g_set_error (
        error, GRL_ERROR, GRL_ERROR_INPUT,
        _ ("%s has no nodes. An EPANET file lists them under [JUNCTIONS], [RESERVOIRS] and [TANKS]."),
        name);
    return NULL;
  }

  store_kept_sections (&reader);
  grl_layout_missing (document);
  if (problems)
    grl_problems_add_all (problems, reader.problems);
  return g_steal_pointer (&document);
}

#include "core/io/csv/id-column.h"

#include <glib/gi18n-lib.h>

/* In rising order. */
typedef enum {
  NO_IDS,
  MAYBE_IDS,
  IDS_BY_CELLS,
  IDS_BY_HEADING,
} Evidence;

static gboolean
has_word (const char *text, const char *word)
{
  g_auto (GStrv) words = g_str_tokenize_and_fold (text, NULL, NULL);

  return g_strv_contains ((const char *const *) words, word);
}

/* "Name", "Link" and "Pipe No." announce ids. "No." alone may only count the rows, and "Pipe cost"
 * is something else. */
static Evidence
weigh_heading (const char *heading, GrlKind kind)
{
  gboolean is_node = grl_kind_is_node (kind);
  g_autofree char *nouns = g_strjoin (
      " ", "id name label element", is_node ? "node" : "link", grl_kind_name (kind), _ ("Id"),
      _ ("Name"), _ ("Element"), is_node ? _ ("Node") : _ ("Link"), grl_kind_label (kind), NULL);
  g_auto (GStrv) words = g_str_tokenize_and_fold (heading, NULL, NULL);
  Evidence evidence = *heading == '#' ? MAYBE_IDS : NO_IDS;

  for (char **word = words; *word; word++)
    if (has_word ("n no nr num number ref núm número de del", *word))
      evidence = MAX (evidence, MAYBE_IDS);
    else if (has_word (nouns, *word))
      evidence = IDS_BY_HEADING;
    else
      return NO_IDS;
  return evidence;
}

/* The ids of that kind, in lower case. */
static GHashTable *
list_ids (const GrlDocument *document, GrlKind kind)
{
  GHashTable *ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gboolean is_node = grl_kind_is_node (kind);
  guint count = is_node ? grl_document_n_nodes (document) : grl_document_n_links (document);

  for (guint i = 0; i < count; i++) {
    const GrlElement *element = is_node ? (gconstpointer) grl_document_node_at (document, i)
                                        : (gconstpointer) grl_document_link_at (document, i);
    if (element->kind == kind)
      g_hash_table_add (ids, g_ascii_strdown (element->id, -1));
  }
  return ids;
}

static const char *
heading_at (const GrlCsvReader *reader, int index)
{
  return grl_cell_row_get (grl_cells_row (reader->cells, (guint) reader->heading_row), index);
}

/* A number may equal an id by chance, and a later column may name another element than its row's.
 * A first column, or one with no heading, may be of ids that are all misspelt. */
static Evidence
weigh_column (const GrlCsvReader *reader, int index, GrlCsvHeading role, GHashTable *ids,
              GrlKind kind)
{
  gboolean is_filled = FALSE, has_id = FALSE, has_worded_id = FALSE;

  for (guint r = reader->first_row; r < reader->cells->rows->len; r++) {
    g_autofree char *cell =
        g_ascii_strdown (grl_cell_row_get (grl_cells_row (reader->cells, r), index), -1);

    is_filled |= *cell != '\0';
    if (g_hash_table_contains (ids, cell)) {
      has_id = TRUE;
      has_worded_id |= !grl_cell_is_number (cell);
    }
  }
  if (!is_filled || role == GRL_CSV_HEADING_OF_VALUES)
    return NO_IDS;
  if (role == GRL_CSV_HEADING_OF_TEXT)
    return has_id ? MAYBE_IDS : NO_IDS;

  const char *heading = heading_at (reader, index);
  Evidence announced = weigh_heading (heading, kind);
  if (announced == IDS_BY_HEADING && has_id)
    return IDS_BY_HEADING;
  if (index == 0 && has_worded_id)
    return IDS_BY_CELLS;
  return has_id || announced != NO_IDS || index == 0 || !*heading ? MAYBE_IDS : NO_IDS;
}

gboolean
grl_csv_find_id_column (const GrlCsvReader *reader, const GArray *headings,
                        const GrlDocument *document, GrlKind kind, int *index, GError **error)
{
  g_autoptr (GHashTable) ids = list_ids (document, kind);
  Evidence best = NO_IDS;
  gboolean has_rival = FALSE;

  *index = -1;
  for (int i = 0; i < (int) headings->len; i++) {
    Evidence evidence =
        weigh_column (reader, i, g_array_index (headings, GrlCsvHeading, i), ids, kind);

    has_rival |= evidence == IDS_BY_HEADING && best == IDS_BY_HEADING;
    if (evidence > best) {
      best = evidence;
      *index = i;
    }
  }
  if (best != MAYBE_IDS && !has_rival)
    return TRUE;
  return grl_csv_fail (
      reader, grl_cells_row (reader->cells, (guint) reader->heading_row)->line, *index, error,
      _ ("This column may name the rows. Head the column of ids “%s”, or leave this one out."),
      _ ("Id"));
}

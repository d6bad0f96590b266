/* One line of an .inp, as words, and the numbers and times that words spell. */
#pragma once

#include <glib.h>

typedef struct {
  char **words;
  guint count, capacity;
  const char *comment; /* after the semicolon, trimmed; empty if there is none */
} GrlInpRow;

/* Cuts a line up in place. Quotes keep spaces within a word. As in EPANET, a word may hold a
 * no-break space or another from beyond ASCII, unless the row has no other sort between its words.
 */
void grl_inp_row_split (GrlInpRow *row, char *line);
void grl_inp_row_clear (GrlInpRow *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlInpRow, grl_inp_row_clear)

/* Empty past the row's end. */
static inline const char *
grl_inp_row_word (const GrlInpRow *row, guint index)
{
  return index < row->count ? row->words[index] : "";
}

/* Past spaces of any sort, control characters and byte-order marks. */
char *grl_inp_skip_blanks (char *text);

/* How a number marks its decimals. In "1,500" and "1.500" the mark may group thousands. */
typedef enum {
  GRL_INP_NOT_A_NUMBER,
  GRL_INP_WHOLE,
  GRL_INP_POINT,
  GRL_INP_COMMA,
  GRL_INP_DOUBTFUL_POINT,
  GRL_INP_DOUBTFUL_COMMA,
  GRL_INP_N_SPELLINGS
} GrlInpSpelling;

/* A doubtful mark is read as the decimal mark. The value is finite. */
GrlInpSpelling grl_inp_parse_number (const char *word, double *value);

/* Whole seconds from hours, h:mm or h:mm:ss. The unit, or AM or PM, may be joined to the word or
 * be in `unit`, which may be empty. */
gboolean grl_inp_parse_time (const char *word, const char *unit, double *seconds);

/* What the readers of an .inp's sections share: the row in hand, its values and its faults. */
#pragma once

#include "core/io/inp/file-units.h"
#include "core/io/inp/row.h"
#include "core/io/inp/words.h"
#include "core/model/problem.h"

typedef struct {
  GArray *points; /* in the file's units */
  const char *id;
  guint line;
  gboolean used;
} GrlInpCurve;

typedef enum { GRL_INP_ANY, GRL_INP_NOT_NEGATIVE, GRL_INP_POSITIVE } GrlInpRange;

typedef enum {
  GRL_INP_NO_RULE,
  GRL_INP_AFTER_RULE,
  GRL_INP_AFTER_IF,
  GRL_INP_AFTER_THEN,
  GRL_INP_AFTER_ELSE,
} GrlInpRulePart;

typedef struct {
  const char *name; /* of the file; NULL for text typed in the window */
  GrlDocument *document;
  GrlSettings *settings;
  GrlInpUnits units;

  GrlInpRow row;
  guint line;
  const char *noun; /* untranslated, such as "Pipe", if the row's first word is its id */

  GArray *faults;
  GPtrArray *problems;
  guint n_remarks;
  GArray *doubts[2]; /* faults, should a doubtful point or comma not be the decimal mark */
  gboolean spelled[GRL_INP_N_SPELLINGS];

  GHashTable *patterns, *curves; /* by id */
  GHashTable *folded_ids[2];     /* of nodes and of links; made on demand */
  GHashTable *demanded;          /* junctions whose first demand was replaced */
  GHashTable *kept;              /* GString by section name */

  GrlInpLaw law;
  const GrlInpFlowUnit *flow_unit;
  guint flow_unit_line;
  const GrlInpPressureUnit *pressure_unit;
  double specific_gravity, viscosity;

  GrlRule *rule;
  guint rule_line;
  GrlInpRulePart rule_part;
} GrlInpReader;

void grl_inp_reader_init (GrlInpReader *reader, GrlDocument *document, const char *name);
void grl_inp_reader_clear (GrlInpReader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlInpReader, grl_inp_reader_clear)

/* Fails with the faults so far, in the order of their lines, which `bad_lines` may collect. */
gboolean grl_inp_reader_check (GrlInpReader *reader, GArray *bad_lines, GError **error);
gboolean grl_inp_reader_is_full (const GrlInpReader *reader);

/* Both add the file, the line and the element. A fault stops the file from opening. A remark is
 * NULL once there are too many. */
void grl_inp_fault (GrlInpReader *reader, const char *format, ...) G_GNUC_PRINTF (2, 3);
GrlProblem *grl_inp_remark (GrlInpReader *reader, const char *code, GrlSeverity severity,
                            GrlKey element, const char *format, ...) G_GNUC_PRINTF (5, 6);

/* Remarks that the word at `index` and any after it are not read, if the row is that long. */
void grl_inp_skip_rest (GrlInpReader *reader, guint index, GrlKey element);

/* Keeps the row for export, under a section's name. */
void grl_inp_keep_row (GrlInpReader *reader, const char *section);
GString *grl_inp_kept_text (GrlInpReader *reader, const char *section);

static inline const char *
grl_inp_word (const GrlInpReader *reader, guint index)
{
  return grl_inp_row_word (&reader->row, index);
}

static inline gboolean
grl_inp_is (const GrlInpReader *reader, guint index, const char *stem)
{
  return grl_inp_word_is (grl_inp_word (reader, index), stem);
}

/* By enough to stay so when both are rounded for export. A NaN has had its fault, and passes. */
static inline gboolean
grl_inp_is_below (double low, double high)
{
  return !(high - low <= 1e-10 * fabs (high));
}

/* The row's values. `what` is an untranslated label. Each records a fault if the word is missing or
 * wrong, and then gives NaN, -1 or NULL. */
double grl_inp_number (GrlInpReader *reader, guint index, const char *what, GrlInpRange range);
double grl_inp_number_or (GrlInpReader *reader, guint index, const char *what, GrlInpRange range,
                          double fallback);
double grl_inp_time (GrlInpReader *reader, guint index, const char *what);
int grl_inp_choice (GrlInpReader *reader, guint index, const char *what, const GrlInpWord *words);
const GrlNode *grl_inp_node (GrlInpReader *reader, guint index);
const GrlLink *grl_inp_link (GrlInpReader *reader, guint index);

/* GRL_NO_KEY, and no fault, if there is none. */
GrlKey grl_inp_find (GrlInpReader *reader, const char *id, gboolean link);

/* Both give NULL, and no fault, for a missing word or an asterisk. The caller owns the result. */
char *grl_inp_pattern (GrlInpReader *reader, guint index);
GArray *grl_inp_curve (GrlInpReader *reader, guint index, double x_factor, double y_factor);

/* Adds an element named by the row's first word, described by its comment. It may then be filled
 * in. NULL if the id is taken. */
gpointer grl_inp_add_element (GrlInpReader *reader, GrlKind kind);

/* Each reads one row of its section. */
typedef void GrlInpRowFunc (GrlInpReader *reader);
GrlInpRowFunc grl_inp_read_option, grl_inp_read_times, grl_inp_read_energy, grl_inp_read_pattern,
    grl_inp_read_curve, grl_inp_read_junction, grl_inp_read_tank, grl_inp_read_demand,
    grl_inp_read_emitter, grl_inp_read_pipe, grl_inp_read_pump, grl_inp_read_valve,
    grl_inp_read_status, grl_inp_read_leakage, grl_inp_read_control, grl_inp_read_rule,
    grl_inp_read_coordinates, grl_inp_read_vertex, grl_inp_read_label, grl_inp_read_tag;

/* Each runs once, after its section. */
GrlInpRowFunc grl_inp_finish_options, grl_inp_finish_times, grl_inp_finish_patterns,
    grl_inp_finish_rule;

/* EPANET's defaults, before any section is read. */
void grl_inp_start_settings (GrlInpReader *reader);

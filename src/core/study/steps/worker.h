/* What the hand methods share. Nodes and links are the network's indices. */
#pragma once

#include "core/model/quantity-text.h"
#include "core/physics/calc/tex.h"
#include "core/study/results/solved-network.h"
#include "core/study/steps/working.h"

#define GRL_STILL_FLOW 1e-10 /* m³/s */

/* What is left of terms as large as `size`, or zero if they cancel as nearly as the solver can
 * tell. */
static inline double
grl_remainder (double sum, double size)
{
  return fabs (sum) <= 1e-9 * fabs (size) ? 0 : sum;
}
#define GRL_SETTLED 1e-6 /* the relative change at which trials stop */
#define GRL_MAX_TRIALS 100
#define GRL_MAX_HAND_LINKS 200
#define GRL_FIRST_FACTOR 0.02

typedef struct {
  const char *name;
  double value;
} GrlNamed;

typedef struct {
  const GrlSolution *solution;
  const GrlDocument *document;
  const GrlNetwork *network;
  const GrlState *state;
  const GrlWorkingRequest *request;
  int subject; /* a link that is worked on, or −1 */
  double gravity;

  /* The part of the drawing that is worked: open links that are joined to the subject, or to the
   * greatest flow, less dead ends that carry nothing. */
  gboolean *worked;
  guint n_worked;
  guint *degree; /* worked links at each node */

  GrlWorking *working;
  GrlUnits units, coherent; /* the reader's, and those that the arithmetic is done in */
  double *flows;            /* the method's answer; NaN where it has none */
  GArray *results;          /* of GrlNamed, for JSON */
} GrlWorker;

typedef struct {
  guint link;
  int sign; /* 1 along the link, −1 against it */
} GrlLeg;

#define GRL_LEG(legs, index) g_array_index (legs, GrlLeg, index)

typedef gboolean GrlMethodFunc (GrlWorker *w, GError **error);
GrlMethodFunc grl_work_energy, grl_work_loss, grl_work_friction, grl_work_diameter,
    grl_work_equivalent, grl_work_junction, grl_work_hardy_cross, grl_work_linear, grl_work_duty,
    grl_work_hammer;

gboolean grl_equivalent_suits (const GrlWorker *w);
gboolean grl_junction_suits (const GrlWorker *w);

/* system.c: the drawing as a hand method sees it. */

void grl_worker_find_part (GrlWorker *w);
void grl_worker_state_assumptions (GrlWorker *w);
gboolean grl_worker_check_size (const GrlWorker *w, GError **error);
const GrlLink *grl_worker_link (const GrlWorker *w, guint link);
const char *grl_link_id (const GrlWorker *w, guint link);
const char *grl_node_id (const GrlWorker *w, guint node);
gboolean grl_node_is_fixed (const GrlWorker *w, guint node); /* its head is known */
double grl_node_draw (const GrlWorker *w, guint node);       /* a junction's demand, else zero */
gboolean grl_link_is_set (const GrlWorker *w, guint link);   /* its flow is given, not its head */
gboolean grl_link_is_machine (const GrlWorker *w, guint link);

/* The loss, with the slope that a textbook takes: n h/Q, in which f is held constant. A control
 * valve that is throttling is a fixed resistance. */
GrlLinkLoss grl_hand_loss (const GrlWorker *w, guint link, double flow);

/* The r of h = r |Q|ⁿ at that flow, in SI. */
double grl_hand_resistance (const GrlWorker *w, guint link, double flow, double exponent);

/* The links in series from a node, starting with `link`, as far as a branch, a demand or a known
 * head. Appends GrlLegs and returns the node at which they end. */
guint grl_follow_series (const GrlWorker *w, guint node, guint link, GArray *legs);

/* pipeline.c: links in series, which all carry one flow. */

typedef struct {
  GArray *legs; /* in the direction of the flow */
  guint first, last;
  double flow; /* the solver's */
} GrlPipeline;

void grl_pipeline_clear (GrlPipeline *line);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlPipeline, grl_pipeline_clear)

GrlPipeline grl_pipeline_through (const GrlWorker *w, guint link);
GrlPipeline grl_pipeline_of_one (const GrlWorker *w, guint link);
gboolean grl_worker_is_pipeline (const GrlWorker *w);
guint grl_worker_main_link (const GrlWorker *w); /* the subject, else the greatest flow */

/* The whole system if it is one pipeline, else that through the subject. */
gboolean grl_pipeline_find (const GrlWorker *w, GrlPipeline *line, GError **error);
int grl_pipeline_find_kind (const GrlWorker *w, const GrlPipeline *line, GrlKind kind);
void grl_pipeline_set_flow (GrlWorker *w, const GrlPipeline *line, double flow);

double grl_show_node_head (GrlWorker *w, guint node);
void grl_show_energy_equation (GrlWorker *w, const GrlPipeline *line);
double grl_show_head_available (GrlWorker *w, const GrlPipeline *line);

/* Adds a loop's circulation to one of its links. */
static inline void
grl_correct_flow (GrlWorker *w, GrlLeg leg, double circulation)
{
  w->flows[leg.link] = grl_remainder (w->flows[leg.link] + leg.sign * circulation, circulation);
}

/* pipe-terms.c: the working for one pipe or valve. Flows are above zero. */

double grl_minor_k (const GrlWorker *w, guint link, double flow); /* fittings, valve and jet */
gboolean grl_factor_is_fixed (const GrlWorker *w, guint link);
double grl_show_velocity (GrlWorker *w, double flow, double diameter);

/* The Darcy factor of a pipe at a flow, by whichever law it has. The pipe may be a trial copy. */
double grl_show_factor (GrlWorker *w, const GrlLink *pipe, double flow);
GrlPipeLaw grl_worker_pipe_law (const GrlWorker *w, const GrlLink *pipe);

/* With `first_factor`, Colebrook's equation is solved by trial from it. Else pass NaN. */
GrlLinkLoss grl_show_link_loss (GrlWorker *w, guint link, double flow, double first_factor);

/* The first factor that was asked for, if it is a possible one. */
gboolean grl_worker_first_factor (GrlWorker *w, double *factor, GError **error);

/* A table of the worked pipes and valves with the r of each at its flow, and the equations for r.
 */
void grl_show_resistances (GrlWorker *w, const double *flows);
double grl_link_exponent (const GrlWorker *w, guint link);

/* A flow at which to quote a link's figures: its own, with its sign, or 1 m/s if it has none. */
double grl_quoting_flow (const GrlWorker *w, guint link, const double *flows);

/* blocks.c: writing it down. */

#define TERM(quantity, symbol, value) ((GrlTerm){symbol, GRL_QUANTITY_##quantity, value})
#define TERMS(...) ((const GrlTerm[]){__VA_ARGS__, {NULL}})
#define NAMED(...) ((const GrlNamed[]){__VA_ARGS__, {NULL}})
#define SHOWN(w, quantity, value) (grl_show (&(w)->units, GRL_QUANTITY_##quantity, value).text)

void grl_block_free (gpointer data);
GrlBlock *grl_put (GrlWorker *w, GrlBlockKind kind, const char *format, ...) G_GNUC_PRINTF (3, 4);
#define grl_put_heading(w, ...) grl_put (w, GRL_BLOCK_HEADING, __VA_ARGS__)
#define grl_put_text(w, ...) grl_put (w, GRL_BLOCK_TEXT, __VA_ARGS__)
#define grl_put_tex(w, ...) grl_put (w, GRL_BLOCK_EQUATION, __VA_ARGS__)

/* The equation, the numbers put in, and the result, which it returns. See grl_tex_worked. */
double grl_put_worked (GrlWorker *w, GrlTerm answer, const char *pattern, const GrlTerm *terms);
void grl_put_value (GrlWorker *w, GrlTerm term);

/* "answer = a + b + … = total", for the values in a GArray of double. Returns the total. */
double grl_put_sum (GrlWorker *w, const char *symbol, GrlQuantity quantity, const GArray *values);

GrlTex grl_subscript (const char *symbol, const char *id);

/* The columns are the terms' symbols and quantities. Rows are then given as terms too. */
GrlWorkingTable *grl_put_table (GrlWorker *w);
void grl_table_add_column (GrlWorkingTable *table, const char *symbol, const char *unit);
void grl_table_add_label_column (GrlWorkingTable *table, const char *title);
void grl_table_add_text (GrlWorkingTable *table, const char *text);
void grl_table_add_number (GrlWorkingTable *table, double number);

/* Adds a row of a label and the terms in the reader's units. The first row makes the columns. */
void grl_table_add_row (GrlWorker *w, GrlWorkingTable *table, const char *title, const char *label,
                        const GrlTerm *terms);
void grl_table_add_trial (GrlWorker *w, GrlWorkingTable *table, guint number, const GrlTerm *terms);

/* r in coherent units, and their symbol: s²/m⁵. */
double grl_coherent_resistance (const GrlWorker *w, double resistance, double exponent);
GrlText grl_resistance_unit (const GrlWorker *w, double exponent);

/* One of `iterations`, with these members and, if not NULL, the link's id. */
void grl_record_iteration (GrlWorker *w, const char *link, const GrlNamed *members);
void grl_record_flows (const GrlWorker *w, const double *flows);
void grl_record_result (GrlWorker *w, const char *name, double value);
GArray *grl_list_flows (const GrlWorker *w, const double *flows); /* of GrlLinkFlow */

/* Starts a stage at the next block, and ends the one before. `loop` may be NULL. */
void grl_begin_stage (GrlWorker *w, const char *label, const GArray *loop, const double *flows);
void grl_stage_free (gpointer data);

void grl_worker_fail (GrlWorker *w, const char *format, ...) G_GNUC_PRINTF (2, 3);

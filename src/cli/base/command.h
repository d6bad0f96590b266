/* What a command of gradeline-cli is given, and how it answers. */
#pragma once

#include "core/base/json-writer.h"
#include "core/base/sheet.h"
#include "core/model/address.h"
#include "core/results/path.h"

typedef struct {
  const char *path;      /* FILE */
  GrlDocument *document; /* with --set applied; NULL if the command takes no file */
  GPtrArray *problems;   /* from reading the file; add the command's own */
  GrlUnits units;        /* the document's */
  char **arguments;      /* the words after FILE; never NULL */
  GrlJsonWriter *json;   /* with --json, open inside the answer's object; else NULL */
  GVariantDict *options;
} GrlCliCall;

typedef struct {
  const char *name;
  const char *usage;           /* "FILE --path A,B[,…]" */
  const char *summary;         /* untranslated */
  const char *example;         /* the words after the program's name */
  const GOptionEntry *options; /* NONE, STRING or STRING_ARRAY, with no arg_data; or NULL */
  gboolean takes_file;
  gboolean takes_arguments;
  gboolean (*run) (GrlCliCall *call, GError **error); /* the error's code sets the exit status */
} GrlCliCommand;

const char *grl_cli_option (const GrlCliCall *call, const char *name); /* or NULL */
const char *grl_cli_required_option (const GrlCliCall *call, const char *name, GError **error);
char **grl_cli_option_list (const GrlCliCall *call, const char *name); /* never NULL; g_strfreev */
gboolean grl_cli_flag (const GrlCliCall *call, const char *name);

/* Leaves `value` alone if the option is absent. */
gboolean grl_cli_option_quantity (const GrlCliCall *call, const char *name, GrlQuantity quantity,
                                  double *value, GError **error);

/* The elements that an option lists with commas, as a GArray of GrlKey; empty if it is absent.
 * A bare id that a node and a link share gives both, where `kinds` allows both. */
GArray *grl_cli_option_keys (const GrlCliCall *call, const char *name, guint kinds, GError **error);

/* Solves the document, fails if there is no solution, and adds the solution's problems. */
GrlSolution *grl_cli_solve_document (GrlCliCall *call, GError **error);

/* These write JSON members or readable text, as the call asks. */
void grl_cli_put_problems (GrlCliCall *call);
void grl_cli_put_problems_along (GrlCliCall *call, const GrlPath *main); /* with their chainage */
void grl_cli_put_solution (GrlCliCall *call, const GrlSolution *solution, const GArray *watched);

void grl_cli_print_sheet (const char *title, const GrlSheet *sheet);

/* A progress line on a terminal, once a run has taken a moment. `data` is ignored. */
void grl_cli_progress (double fraction, gpointer data);
void grl_cli_end_progress (void);

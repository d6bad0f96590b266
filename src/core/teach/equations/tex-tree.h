/* A line of the LaTeX in tex.h, parsed. Parsing never fails: faults show as they were typed. */
#pragma once

#include <glib.h>

typedef enum {
  GRL_TEX_ROW,      /* any number of parts */
  GRL_TEX_VARIABLE, /* text, in italic */
  GRL_TEX_UPRIGHT,  /* text: a number, a word or a sign */
  GRL_TEX_BOLD,     /* text */
  GRL_TEX_FUNCTION, /* text: "log" */
  GRL_TEX_OPERATOR, /* text: "+" */
  GRL_TEX_RELATION, /* text: "=" */
  GRL_TEX_COMMA,    /* text */
  GRL_TEX_LARGE,    /* text: "∑" */
  GRL_TEX_SPACE,    /* width */
  GRL_TEX_FRACTION, /* parts: above, below */
  GRL_TEX_ROOT,     /* parts: body, index or NULL */
  GRL_TEX_SCRIPTS,  /* parts: base, subscript or NULL, superscript or NULL */
  GRL_TEX_BRACKETS, /* parts: body */
  GRL_TEX_OVERLINE, /* parts: body */
} GrlTexKind;

typedef struct {
  GrlTexKind kind;
  char *text;
  char open, close; /* of brackets; '.' is none */
  double width;     /* of a space, in ems */
  GPtrArray *parts;
} GrlTexNode;

GrlTexNode *grl_tex_parse (const char *tex); /* a row */
void grl_tex_node_free (GrlTexNode *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlTexNode, grl_tex_node_free)

static inline GrlTexNode *
grl_tex_part (const GrlTexNode *node, guint index)
{
  return g_ptr_array_index (node->parts, index);
}

/* Whether a row's part is an operator between two things, and not a sign before one. */
gboolean grl_tex_is_binary (const GrlTexNode *row, guint index);

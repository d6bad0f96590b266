#include "core/teach/equations/tex-tree.h"

#include <string.h>

/* Deeper nesting is read as plain signs, which bounds the recursion. */
#define MAX_DEPTH 40

typedef struct {
  const char *at;
  int depth;
} Parser;

static const struct {
  const char *command, *text;
  GrlTexKind kind;
} symbols[] = {
    /* clang-format off */
    {"alpha", "α", GRL_TEX_VARIABLE}, {"beta", "β", GRL_TEX_VARIABLE},
    {"gamma", "γ", GRL_TEX_VARIABLE}, {"delta", "δ", GRL_TEX_VARIABLE},
    {"epsilon", "ε", GRL_TEX_VARIABLE}, {"varepsilon", "ε", GRL_TEX_VARIABLE},
    {"zeta", "ζ", GRL_TEX_VARIABLE}, {"eta", "η", GRL_TEX_VARIABLE},
    {"theta", "θ", GRL_TEX_VARIABLE}, {"kappa", "κ", GRL_TEX_VARIABLE},
    {"lambda", "λ", GRL_TEX_VARIABLE}, {"mu", "μ", GRL_TEX_VARIABLE},
    {"nu", "ν", GRL_TEX_VARIABLE}, {"xi", "ξ", GRL_TEX_VARIABLE},
    {"pi", "π", GRL_TEX_VARIABLE}, {"rho", "ρ", GRL_TEX_VARIABLE},
    {"sigma", "σ", GRL_TEX_VARIABLE}, {"tau", "τ", GRL_TEX_VARIABLE},
    {"phi", "φ", GRL_TEX_VARIABLE}, {"varphi", "φ", GRL_TEX_VARIABLE},
    {"chi", "χ", GRL_TEX_VARIABLE}, {"psi", "ψ", GRL_TEX_VARIABLE},
    {"omega", "ω", GRL_TEX_VARIABLE}, {"Gamma", "Γ", GRL_TEX_UPRIGHT},
    {"Delta", "Δ", GRL_TEX_UPRIGHT}, {"Theta", "Θ", GRL_TEX_UPRIGHT},
    {"Pi", "Π", GRL_TEX_UPRIGHT}, {"Sigma", "Σ", GRL_TEX_UPRIGHT},
    {"Phi", "Φ", GRL_TEX_UPRIGHT}, {"Omega", "Ω", GRL_TEX_UPRIGHT},
    {"infty", "∞", GRL_TEX_UPRIGHT}, {"partial", "∂", GRL_TEX_UPRIGHT},
    {"dots", "…", GRL_TEX_UPRIGHT}, {"ldots", "…", GRL_TEX_UPRIGHT},
    {"cdots", "⋯", GRL_TEX_UPRIGHT}, {"circ", "°", GRL_TEX_UPRIGHT},
    {"prime", "′", GRL_TEX_UPRIGHT}, {"times", "×", GRL_TEX_OPERATOR},
    {"cdot", "·", GRL_TEX_OPERATOR}, {"pm", "±", GRL_TEX_OPERATOR},
    {"approx", "≈", GRL_TEX_RELATION}, {"le", "≤", GRL_TEX_RELATION},
    {"leq", "≤", GRL_TEX_RELATION}, {"ge", "≥", GRL_TEX_RELATION},
    {"geq", "≥", GRL_TEX_RELATION}, {"ne", "≠", GRL_TEX_RELATION},
    {"neq", "≠", GRL_TEX_RELATION}, {"to", "→", GRL_TEX_RELATION},
    {"Rightarrow", "⇒", GRL_TEX_RELATION}, {"propto", "∝", GRL_TEX_RELATION},
    {"sum", "∑", GRL_TEX_LARGE}, {"int", "∫", GRL_TEX_LARGE},
    {"log", "log", GRL_TEX_FUNCTION}, {"ln", "ln", GRL_TEX_FUNCTION},
    {"exp", "exp", GRL_TEX_FUNCTION}, {"sin", "sin", GRL_TEX_FUNCTION},
    {"cos", "cos", GRL_TEX_FUNCTION}, {"tan", "tan", GRL_TEX_FUNCTION},
    {"arccos", "arccos", GRL_TEX_FUNCTION}, {"min", "min", GRL_TEX_FUNCTION},
    {"max", "max", GRL_TEX_FUNCTION}, {"textbackslash", "\\", GRL_TEX_UPRIGHT},
    {"textasciitilde", "~", GRL_TEX_UPRIGHT}, {"textasciicircum", "^", GRL_TEX_UPRIGHT},
    {"textless", "<", GRL_TEX_UPRIGHT}, {"textgreater", ">", GRL_TEX_UPRIGHT},
    {"textbar", "|", GRL_TEX_UPRIGHT},
    /* clang-format on */
};

static const struct {
  const char *command;
  double width;
} spaces[] = {{",", 0.17}, {":", 0.22}, {";", 0.28}, {" ", 0.28},
              {"!", 0},    {"quad", 1}, {"qquad", 2}};

static GrlTexNode *parse_row (Parser *parser, char end);
static GrlTexNode *parse_atom (Parser *parser, gboolean single);

void
grl_tex_node_free (GrlTexNode *node)
{
  if (!node)
    return;
  g_ptr_array_unref (node->parts);
  g_free (node->text);
  g_free (node);
}

static GrlTexNode *
node_new (GrlTexKind kind, char *text)
{
  GrlTexNode *node = g_new0 (GrlTexNode, 1);
  node->kind = kind;
  node->text = text;
  node->parts = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_tex_node_free);
  return node;
}

static gboolean
take (Parser *parser, const char *text)
{
  if (!g_str_has_prefix (parser->at, text))
    return FALSE;
  parser->at += strlen (text);
  return TRUE;
}

static void
skip_blanks (Parser *parser)
{
  while (g_ascii_isspace (*parser->at))
    parser->at++;
}

/* After the backslash: a run of letters, or one other character. */
static char *
read_command (Parser *parser)
{
  const char *start = parser->at;
  while (g_ascii_isalpha (*parser->at))
    parser->at++;
  if (parser->at == start && *start)
    parser->at = g_utf8_next_char (start);
  return g_strndup (start, parser->at - start);
}

static int
find_symbol (const char *command)
{
  for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (g_str_equal (symbols[i].command, command))
      return i;
  return -1;
}

static char *
read_text (Parser *parser)
{
  GString *text = g_string_new (NULL);
  skip_blanks (parser);
  for (int level = take (parser, "{"); level > 0 && *parser->at;) {
    char c = *parser->at++;
    if (c == '\\') {
      g_autofree char *command = read_command (parser);
      int symbol = find_symbol (command);
      g_string_append (text, symbol >= 0 ? symbols[symbol].text : command);
    } else if (c == '{' || c == '}') {
      level += c == '{' ? 1 : -1;
    } else {
      g_string_append_c (text, c == '~' ? ' ' : c);
    }
  }
  return g_string_free (text, FALSE);
}

/* \mathrm and \mathbf hold mathematics, whose letters are upright and run together as words. */
static GrlTexNode *
set_upright (GrlTexNode *node, GrlTexKind kind)
{
  if (node->kind == GRL_TEX_VARIABLE || node->kind == GRL_TEX_UPRIGHT)
    node->kind = kind;
  for (guint i = node->parts->len; i-- > 0;) {
    GrlTexNode *part = grl_tex_part (node, i);
    if (!part || set_upright (part, kind)->kind != kind || node->kind != GRL_TEX_ROW)
      continue;
    if (i + 1 < node->parts->len && grl_tex_part (node, i + 1)->kind == kind) {
      g_autofree char *start = part->text;
      part->text = g_strconcat (start, grl_tex_part (node, i + 1)->text, NULL);
      g_ptr_array_remove_index (node->parts, i + 1);
    }
  }
  return node;
}

static char
read_bracket (Parser *parser)
{
  skip_blanks (parser);
  if (take (parser, "\\{") || take (parser, "\\}"))
    return parser->at[-1];
  return *parser->at && strchr ("()[]|.", *parser->at) ? *parser->at++ : '.';
}

static GrlTexNode *
parse_argument (Parser *parser)
{
  skip_blanks (parser);
  if (!*parser->at || *parser->at == '}')
    return node_new (GRL_TEX_ROW, NULL);
  return parse_atom (parser, TRUE);
}

static GrlTexNode *
parse_structure (Parser *parser, const char *command)
{
  GrlTexNode *node = NULL;
  if (g_str_equal (command, "frac") || g_str_equal (command, "dfrac")) {
    node = node_new (GRL_TEX_FRACTION, NULL);
    g_ptr_array_add (node->parts, parse_argument (parser));
    g_ptr_array_add (node->parts, parse_argument (parser));
  } else if (g_str_equal (command, "sqrt")) {
    GrlTexNode *index = take (parser, "[") ? parse_row (parser, ']') : NULL;
    node = node_new (GRL_TEX_ROOT, NULL);
    g_ptr_array_add (node->parts, parse_argument (parser));
    g_ptr_array_add (node->parts, index);
  } else if (g_str_equal (command, "left")) {
    node = node_new (GRL_TEX_BRACKETS, NULL);
    node->open = read_bracket (parser);
    g_ptr_array_add (node->parts, parse_row (parser, '\\'));
    node->close = read_bracket (parser);
  } else if (g_str_equal (command, "overline") || g_str_equal (command, "bar")) {
    node = node_new (GRL_TEX_OVERLINE, NULL);
    g_ptr_array_add (node->parts, parse_argument (parser));
  } else if (g_str_equal (command, "mathrm")) {
    node = set_upright (parse_argument (parser), GRL_TEX_UPRIGHT);
  } else if (g_str_equal (command, "mathbf")) {
    node = set_upright (parse_argument (parser), GRL_TEX_BOLD);
  }
  return node;
}

static GrlTexNode *
parse_command (Parser *parser)
{
  g_autofree char *command = read_command (parser);
  int symbol = find_symbol (command);
  if (symbol >= 0)
    return node_new (symbols[symbol].kind, g_strdup (symbols[symbol].text));

  for (guint i = 0; i < G_N_ELEMENTS (spaces); i++)
    if (g_str_equal (spaces[i].command, command)) {
      GrlTexNode *space = node_new (GRL_TEX_SPACE, NULL);
      space->width = spaces[i].width;
      return space;
    }
  if (g_str_equal (command, "text"))
    return node_new (GRL_TEX_UPRIGHT, read_text (parser));
  if (g_str_equal (command, "textbf"))
    return node_new (GRL_TEX_BOLD, read_text (parser));

  GrlTexNode *node = parser->depth < MAX_DEPTH ? parse_structure (parser, command) : NULL;
  return node ? node
              : node_new (GRL_TEX_UPRIGHT,
                          g_strconcat (g_ascii_isalpha (*command) ? "\\" : "", command, NULL));
}

static GrlTexNode *
parse_number (Parser *parser)
{
  GString *digits = g_string_new (NULL);
  while (TRUE) {
    if (g_ascii_isdigit (*parser->at) || *parser->at == '.')
      g_string_append_c (digits, *parser->at++);
    else if (take (parser, "{,}"))
      g_string_append_c (digits, ',');
    else
      return node_new (GRL_TEX_UPRIGHT, g_string_free (digits, FALSE));
  }
}

static GrlTexNode *
parse_character (Parser *parser)
{
  const char *start = parser->at;
  gunichar c = g_utf8_get_char (start);
  parser->at = g_utf8_next_char (start);
  if (c == '-')
    return node_new (GRL_TEX_OPERATOR, g_strdup ("−"));
  if (c == '\'')
    return node_new (GRL_TEX_UPRIGHT, g_strdup ("′"));

  GrlTexKind kind = g_unichar_isalpha (c)              ? GRL_TEX_VARIABLE
                    : g_utf8_strchr ("+−×·±", -1, c)   ? GRL_TEX_OPERATOR
                    : g_utf8_strchr ("=<>≈≤≥→", -1, c) ? GRL_TEX_RELATION
                    : strchr (",;", *start)            ? GRL_TEX_COMMA
                                                       : GRL_TEX_UPRIGHT;
  return node_new (kind, g_strndup (start, parser->at - start));
}

/* As in TeX, an argument with no braces is a single digit of a number. */
static GrlTexNode *
parse_atom (Parser *parser, gboolean single)
{
  GrlTexNode *node;
  parser->depth++;
  if (parser->depth < MAX_DEPTH && take (parser, "{"))
    node = parse_row (parser, '}');
  else if (take (parser, "\\"))
    node = parse_command (parser);
  else if (g_ascii_isdigit (*parser->at) && !single)
    node = parse_number (parser);
  else
    node = parse_character (parser);
  parser->depth--;
  return node;
}

static void
attach_script (Parser *parser, GrlTexNode *row)
{
  guint slot = *parser->at++ == '_' ? 1 : 2;
  if (row->parts->len == 0)
    g_ptr_array_add (row->parts, node_new (GRL_TEX_ROW, NULL));

  GrlTexNode *last = grl_tex_part (row, row->parts->len - 1);
  if (last->kind != GRL_TEX_SCRIPTS || grl_tex_part (last, slot)) {
    GrlTexNode *scripts = node_new (GRL_TEX_SCRIPTS, NULL);
    g_ptr_array_set_size (scripts->parts, 3);
    scripts->parts->pdata[0] = last;
    last = row->parts->pdata[row->parts->len - 1] = scripts;
  }
  last->parts->pdata[slot] = parse_argument (parser);
}

/* `end` is the character that closes the row, or a backslash for \right. */
static GrlTexNode *
parse_row (Parser *parser, char end)
{
  GrlTexNode *row = node_new (GRL_TEX_ROW, NULL);
  for (skip_blanks (parser); *parser->at; skip_blanks (parser)) {
    if (end == '\\' ? take (parser, "\\right") : end && take (parser, (char[]){end, 0}))
      break;
    if (*parser->at == '_' || *parser->at == '^')
      attach_script (parser, row);
    else
      g_ptr_array_add (row->parts, parse_atom (parser, FALSE));
  }
  return row;
}

GrlTexNode *
grl_tex_parse (const char *tex)
{
  g_autofree char *valid = g_utf8_make_valid (tex, -1);
  return parse_row (&(Parser){valid}, 0);
}

gboolean
grl_tex_is_binary (const GrlTexNode *row, guint index)
{
  if (grl_tex_part (row, index)->kind != GRL_TEX_OPERATOR)
    return FALSE;
  while (index > 0 && grl_tex_part (row, index - 1)->kind == GRL_TEX_SPACE)
    index--;
  if (index == 0)
    return FALSE;

  const GrlTexNode *before = grl_tex_part (row, index - 1);
  return before->kind != GRL_TEX_OPERATOR && before->kind != GRL_TEX_RELATION &&
         before->kind != GRL_TEX_COMMA && g_strcmp0 (before->text, "(") != 0;
}

/* Mathematics as one line of plain text. */
#include "core/teach/equations/tex-tree.h"
#include "core/teach/equations/tex.h"

#include <string.h>

static void append_node (GString *text, const GrlTexNode *node);

static const GrlTexNode *
unwrapped (const GrlTexNode *node)
{
  while (node->kind == GRL_TEX_ROW && node->parts->len == 1)
    node = grl_tex_part (node, 0);
  return node;
}

static gboolean
is_compound (const GrlTexNode *node)
{
  node = unwrapped (node);
  return node->kind == GRL_TEX_FRACTION || (node->kind == GRL_TEX_ROW && node->parts->len > 1);
}

static void
append_grouped (GString *text, const GrlTexNode *node)
{
  gboolean brackets = is_compound (node);
  g_string_append (text, brackets ? "(" : "");
  append_node (text, node);
  g_string_append (text, brackets ? ")" : "");
}

/* With Unicode's small characters if it has them all, and otherwise after `mark`. */
static void
append_script (GString *text, const GrlTexNode *script, char mark)
{
  static const char plain[] = "0123456789−°′";
  const char *small = mark == '^' ? "⁰¹²³⁴⁵⁶⁷⁸⁹⁻°′" : "₀₁₂₃₄₅₆₇₈₉₋°′";
  g_autoptr (GString) body = g_string_new (NULL);
  g_autoptr (GString) shrunk = g_string_new (NULL);

  append_node (body, script);
  for (const char *at = body->str; *at; at = g_utf8_next_char (at)) {
    const char *found = g_utf8_strchr (plain, -1, g_utf8_get_char (at));
    if (!found) {
      g_string_append_printf (text, is_compound (script) ? "%c(%s)" : "%c%s", mark, body->str);
      return;
    }
    glong index = g_utf8_pointer_to_offset (plain, found);
    g_string_append_unichar (shrunk, g_utf8_get_char (g_utf8_offset_to_pointer (small, index)));
  }
  g_string_append (text, shrunk->str);
}

static void
append_blank (GString *text)
{
  if (text->len > 0 && !strchr (" (", text->str[text->len - 1]))
    g_string_append_c (text, ' ');
}

/* Whether the part is multiplied by a neighbour with no sign between them. */
static gboolean
touches (const GrlTexNode *row, guint index)
{
  if (index >= row->parts->len)
    return FALSE;
  const GrlTexNode *part = grl_tex_part (row, index);
  return part->kind != GRL_TEX_OPERATOR && part->kind != GRL_TEX_RELATION &&
         part->kind != GRL_TEX_COMMA && (part->kind != GRL_TEX_SPACE || part->width < 1) &&
         !(part->text && strchr ("()|/", *part->text));
}

static void
append_row (GString *text, const GrlTexNode *row)
{
  for (guint i = 0; i < row->parts->len; i++) {
    const GrlTexNode *part = grl_tex_part (row, i);
    gboolean before = i > 0 && touches (row, i - 1), after = touches (row, i + 1);
    gboolean spaced = part->kind == GRL_TEX_RELATION || grl_tex_is_binary (row, i);
    gboolean open_ended = part->kind == GRL_TEX_SCRIPTS || part->kind == GRL_TEX_ROOT ||
                          part->kind == GRL_TEX_FRACTION || part->kind == GRL_TEX_FUNCTION;

    if (spaced || (before && (part->kind == GRL_TEX_FUNCTION || part->kind == GRL_TEX_FRACTION)))
      append_blank (text);
    if (part->kind == GRL_TEX_FRACTION && (before || after))
      append_grouped (text, part);
    else
      append_node (text, part);
    if (spaced || part->kind == GRL_TEX_COMMA || (open_ended && after))
      append_blank (text);
  }
}

static void
append_node (GString *text, const GrlTexNode *node)
{
  switch (node->kind) {
  case GRL_TEX_ROW:
    append_row (text, node);
    break;
  case GRL_TEX_SPACE:
    append_blank (text);
    g_string_append (text, node->width >= 1 ? "  " : "");
    break;
  case GRL_TEX_FRACTION:
    append_grouped (text, grl_tex_part (node, 0));
    g_string_append_c (text, '/');
    append_grouped (text, grl_tex_part (node, 1));
    break;
  case GRL_TEX_ROOT:
    if (grl_tex_part (node, 1))
      append_script (text, grl_tex_part (node, 1), '^');
    g_string_append (text, "√");
    append_grouped (text, grl_tex_part (node, 0));
    break;
  case GRL_TEX_SCRIPTS:
    append_grouped (text, grl_tex_part (node, 0));
    for (guint slot = 1; slot <= 2; slot++)
      if (grl_tex_part (node, slot))
        append_script (text, grl_tex_part (node, slot), slot == 1 ? '_' : '^');
    break;
  case GRL_TEX_BRACKETS:
    g_string_append_len (text, &node->open, node->open != '.');
    append_node (text, grl_tex_part (node, 0));
    g_string_append_len (text, &node->close, node->close != '.');
    break;
  case GRL_TEX_OVERLINE:
    append_grouped (text, grl_tex_part (node, 0));
    g_string_append (text, "\u0305");
    break;
  default:
    g_string_append (text, node->text);
  }
}

char *
grl_tex_to_plain (const char *tex)
{
  g_autoptr (GrlTexNode) row = grl_tex_parse (tex);
  GString *text = g_string_new (NULL);
  append_node (text, row);
  return g_strchomp (g_string_free (text, FALSE));
}

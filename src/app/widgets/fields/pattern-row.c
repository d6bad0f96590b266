#include "app/widgets/fields/pattern-row.h"

#include "app/widgets/fields/choice-row.h"
#include "core/io/inp/patterns.h"
#include "core/model/pattern-use.h"

#include <glib/gi18n-lib.h>

/* The document's patterns follow these in the options. */
enum { UNSET, NEW_CONSTANT, FIRST_PATTERN };

static char *
unset_label (const GrlDocument *document, const GrlTarget *target)
{
  const char *id = grl_pattern_stand_in (document, target->field);

  /* Translators: %s is the name of the pattern that is followed when no other is picked. */
  return id ? g_strdup_printf (_ ("Default (%s)"), id) : g_strdup (_ ("Not set"));
}

static gboolean
is_constant (const GrlPattern *pattern)
{
  for (guint i = 0; pattern->factors && i < pattern->factors->len; i++)
    if (g_array_index (pattern->factors, double, i) != 1)
      return FALSE;
  return TRUE;
}

static void
list_patterns (const GrlDocument *document, GMenu *menu, const GrlUnits *units, gpointer data)
{
  const GrlTarget *target = data;
  const GPtrArray *patterns = grl_document_settings (document)->supply.patterns;
  g_autofree char *unset = unset_label (document, target);
  gboolean has_constant = FALSE;

  grl_choice_menu_append (menu, unset, UNSET);
  for (guint i = 0; i < grl_list_length (patterns); i++) {
    const GrlPattern *pattern = patterns->pdata[i];

    grl_choice_menu_append (menu, pattern->id, FIRST_PATTERN + i);
    has_constant |= is_constant (pattern);
  }
  /* As in EPANET, only another pattern escapes the default. */
  if (!has_constant && grl_pattern_stand_in (document, target->field))
    grl_choice_menu_append (menu, _ ("Constant"), NEW_CONSTANT);
}

static int
get_pattern (const GrlDocument *document, GString *text, gpointer target)
{
  const char *id = grl_target_text (target, document);
  int index = grl_pattern_index (document, id);

  if (id && !*id) {
    g_autofree char *unset = unset_label (document, target);

    g_string_assign (text, unset);
    return UNSET;
  }
  g_string_assign (text, id ? id : _ ("Mixed"));
  return index < 0 ? -1 : FIRST_PATTERN + index;
}

static char *
add_constant (GrlDocument *document)
{
  char *id = g_strdup (_ ("Constant"));

  for (guint n = 2; grl_pattern_index (document, id) >= 0; n++) {
    g_free (id);
    id = g_strdup_printf ("%s%u", _ ("Constant"), n);
  }

  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);
  GrlPattern *pattern = grl_list_add (&settings->supply.patterns, GRL_KIND_PATTERN);
  pattern->id = g_strdup (id);
  pattern->factors =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (double)), &(double){1}, 1);
  return id;
}

static gboolean
set_pattern (GrlDocument *document, int option, gpointer target, GError **error)
{
  const GPtrArray *patterns = grl_document_settings (document)->supply.patterns;
  int index = option - FIRST_PATTERN;
  gboolean listed = index >= 0 && (guint) index < grl_list_length (patterns);
  g_autofree char *id = option == NEW_CONSTANT
                            ? add_constant (document)
                            : g_strdup (listed ? ((GrlPattern *) patterns->pdata[index])->id : "");

  return grl_target_set_text (target, document, id, error);
}

GtkWidget *
grl_pattern_row_new (GrlSession *session, GrlTarget *target)
{
  GrlChoiceAccess access = {list_patterns, get_pattern, set_pattern, target, grl_target_free};

  return grl_choice_row_new (session, grl_field_label (target->field), &access);
}

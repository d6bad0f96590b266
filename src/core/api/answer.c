#include "core/api/private.h"

#include <string.h>

/* A branch with more members than this is searched through a hash table. */
#define FEW_MEMBERS 32

struct GrlAnswer {
  char *name, *text;
  double *numbers;
  gsize n_numbers;
  GPtrArray *members;
  GHashTable *by_name;
};

GrlAnswer *
grl_answer_new (void)
{
  return g_new0 (GrlAnswer, 1);
}

void
grl_answer_free (GrlAnswer *answer)
{
  if (!answer)
    return;
  g_clear_pointer (&answer->by_name, g_hash_table_unref);
  g_clear_pointer (&answer->members, g_ptr_array_unref);
  g_free (answer->name);
  g_free (answer->text);
  g_free (answer->numbers);
  g_free (answer);
}

GrlAnswer *
grl_answer_add_branch (GrlAnswer *parent, const char *name)
{
  GrlAnswer *member = grl_answer_new ();

  if (!parent->members)
    parent->members = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_answer_free);
  member->name = name ? g_strdup (name) : g_strdup_printf ("%u", parent->members->len);
  g_ptr_array_add (parent->members, member);
  if (parent->members->len <= FEW_MEMBERS)
    return member;

  guint first = parent->by_name ? parent->members->len - 1 : 0;
  if (!parent->by_name)
    parent->by_name = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = first; i < parent->members->len; i++)
    g_hash_table_insert (parent->by_name, ((GrlAnswer *) parent->members->pdata[i])->name,
                         parent->members->pdata[i]);
  return member;
}

void
grl_answer_add_numbers (GrlAnswer *parent, const char *name, const double *values, gsize count)
{
  if (!values)
    return;

  GrlAnswer *member = grl_answer_add_branch (parent, name);
  member->numbers = g_memdup2 (values, count * sizeof *values);
  member->n_numbers = count;
}

void
grl_answer_add_number (GrlAnswer *parent, const char *name, double value)
{
  grl_answer_add_numbers (parent, name, &value, 1);
}

void
grl_answer_add_text (GrlAnswer *parent, const char *name, const char *text)
{
  grl_answer_add_branch (parent, name)->text = g_strdup (text);
}

static const GrlAnswer *
find_member (const GrlAnswer *parent, const char *name)
{
  if (parent->by_name)
    return g_hash_table_lookup (parent->by_name, name);
  for (guint i = 0; i < grl_list_length (parent->members); i++)
    if (strcmp (((GrlAnswer *) parent->members->pdata[i])->name, name) == 0)
      return parent->members->pdata[i];
  return NULL;
}

/* An id may hold a slash, so each slash is tried as the end of the first name. */
static const GrlAnswer *
find (const GrlAnswer *answer, const char *path)
{
  const GrlAnswer *found = *path ? find_member (answer, path) : answer;

  for (const char *slash = strchr (path, '/'); slash && !found; slash = strchr (slash + 1, '/')) {
    g_autofree char *name = g_strndup (path, slash - path);
    const GrlAnswer *member = find_member (answer, name);
    found = member ? find (member, slash + 1) : NULL;
  }
  return found;
}

const double *
grl_answer_get_numbers (const GrlAnswer *answer, const char *path, gsize *count)
{
  if (count)
    *count = 0;
  g_return_val_if_fail (answer && path, NULL);

  const GrlAnswer *found = find (answer, path);

  if (count && found)
    *count = found->n_numbers;
  return found ? found->numbers : NULL;
}

double
grl_answer_get_number (const GrlAnswer *answer, const char *path)
{
  g_return_val_if_fail (answer && path, NAN);

  gsize count;
  const double *numbers = grl_answer_get_numbers (answer, path, &count);

  return count == 1 ? numbers[0] : NAN;
}

const char *
grl_answer_get_text (const GrlAnswer *answer, const char *path)
{
  g_return_val_if_fail (answer && path, NULL);

  const GrlAnswer *found = find (answer, path);

  return found ? found->text : NULL;
}

gsize
grl_answer_count (const GrlAnswer *answer, const char *path)
{
  g_return_val_if_fail (answer && path, 0);

  const GrlAnswer *found = find (answer, path);

  return found ? grl_list_length (found->members) : 0;
}

const char *
grl_answer_get_name (const GrlAnswer *answer, const char *path, gsize index)
{
  g_return_val_if_fail (answer && path, NULL);

  if (index >= grl_answer_count (answer, path))
    return NULL;
  return ((GrlAnswer *) find (answer, path)->members->pdata[index])->name;
}

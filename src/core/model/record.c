#include "core/model/assumed.h"

#include <string.h>

static gboolean
is_element (gconstpointer record)
{
  return ((const GrlRecord *) record)->kind <= GRL_KIND_SETTINGS;
}

gpointer
grl_record_new (GrlKind kind)
{
  GrlRecord *record = g_malloc0 (grl_kind_info (kind)->size);

  record->kind = kind;
  if (is_element (record))
    g_atomic_ref_count_init (&((GrlElement *) record)->references);
  if (grl_kind_is_node (kind))
    ((GrlNode *) record)->event.trip = NAN;
  if (grl_kind_is_link (kind))
    ((GrlLink *) record)->event.trip = ((GrlLink *) record)->diameter = NAN;
  GRL_FOR_EACH_FIELD (field, record) {
    if (field->type == GRL_FIELD_NUMBER && !field->get)
      GRL_FIELD_MEMBER (double, record, field) = grl_field_default (field);
    else if (field->type == GRL_FIELD_FLAG || field->type == GRL_FIELD_CHOICE)
      GRL_FIELD_MEMBER (int, record, field) = (int) field->fallback;
  }
  return record;
}

static gboolean
owns_memory (const GrlField *field)
{
  return field->type == GRL_FIELD_TEXT || field->type == GRL_FIELD_JSON ||
         field->type == GRL_FIELD_POINTS || field->type == GRL_FIELD_NUMBERS ||
         field->type == GRL_FIELD_LIST || field->type == GRL_FIELD_BYTES;
}

static gpointer
copy_value (GrlFieldType type, gpointer value)
{
  if (type == GRL_FIELD_POINTS || type == GRL_FIELD_NUMBERS)
    return g_array_copy (value);
  if (type == GRL_FIELD_BYTES)
    return g_bytes_ref (value);
  if (type != GRL_FIELD_LIST)
    return g_strdup (value);

  const GPtrArray *list = value;
  GPtrArray *copy = g_ptr_array_new_full (list->len, grl_record_free);
  for (guint i = 0; i < list->len; i++)
    g_ptr_array_add (copy, grl_record_copy (list->pdata[i]));
  return copy;
}

gpointer
grl_record_copy (gconstpointer record)
{
  const GrlRecord *original = record;
  GrlRecord *copy = g_malloc (grl_kind_info (original->kind)->size);

  /* An element's count of references is left out: another thread may be changing it. */
  gsize start = is_element (record) ? offsetof (GrlElement, key) : 0;
  memcpy ((char *) copy + start, (const char *) record + start,
          grl_kind_info (original->kind)->size - start);
  copy->kind = original->kind;
  copy->unknown = g_strdup (original->unknown);
  if (is_element (copy)) {
    GrlElement *element = (GrlElement *) copy;
    g_atomic_ref_count_init (&element->references);
    element->id = g_strdup (element->id);
  }
  GRL_FOR_EACH_FIELD (field, copy) {
    gpointer *member = G_STRUCT_MEMBER_P (copy, field->offset);
    if (owns_memory (field) && *member)
      *member = copy_value (field->type, *member);
  }
  return copy;
}

void
grl_record_free (gpointer record)
{
  if (!record)
    return;
  GRL_FOR_EACH_FIELD (field, record) {
    gpointer value = owns_memory (field) ? GRL_FIELD_MEMBER (gpointer, record, field) : NULL;
    if (!value)
      continue;
    if (field->type == GRL_FIELD_POINTS || field->type == GRL_FIELD_NUMBERS)
      g_array_unref (value);
    else if (field->type == GRL_FIELD_LIST)
      g_ptr_array_unref (value);
    else if (field->type == GRL_FIELD_BYTES)
      g_bytes_unref (value);
    else
      g_free (value);
  }
  if (is_element (record))
    g_free (((GrlElement *) record)->id);
  g_free (((GrlRecord *) record)->unknown);
  g_free (record);
}

static gboolean
arrays_equal (GArray *a, GArray *b)
{
  gsize count = a->len * (g_array_get_element_size (a) / sizeof (double));

  if (a->len != b->len)
    return FALSE;
  for (gsize i = 0; i < count; i++)
    if (g_array_index (a, double, i) != g_array_index (b, double, i))
      return FALSE;
  return TRUE;
}

static gboolean
lists_equal (const GPtrArray *a, const GPtrArray *b)
{
  if (a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (!grl_record_equal (a->pdata[i], b->pdata[i]))
      return FALSE;
  return TRUE;
}

static gboolean
fields_equal (const GrlField *field, gconstpointer a, gconstpointer b)
{
  gconstpointer first = G_STRUCT_MEMBER_P (a, field->offset),
                second = G_STRUCT_MEMBER_P (b, field->offset);

  if (!grl_field_is_given (field, a) || !grl_field_is_given (field, b))
    return grl_field_is_given (field, a) == grl_field_is_given (field, b);
  switch (field->type) {
  case GRL_FIELD_NUMBER:
  case GRL_FIELD_FLAG:
  case GRL_FIELD_CHOICE:
    return grl_field_get_number (field, a) == grl_field_get_number (field, b);
  case GRL_FIELD_POINT:
    return ((const GrlPoint *) first)->x == ((const GrlPoint *) second)->x &&
           ((const GrlPoint *) first)->y == ((const GrlPoint *) second)->y;
  case GRL_FIELD_POINTS:
  case GRL_FIELD_NUMBERS:
    return arrays_equal (*(GArray *const *) first, *(GArray *const *) second);
  case GRL_FIELD_LIST:
    return lists_equal (*(GPtrArray *const *) first, *(GPtrArray *const *) second);
  case GRL_FIELD_KEY:
    return *(const GrlKey *) first == *(const GrlKey *) second;
  case GRL_FIELD_BYTES:
    return *(GBytes *const *) first == *(GBytes *const *) second ||
           g_bytes_equal (*(GBytes *const *) first, *(GBytes *const *) second);
  case GRL_FIELD_TEXT:
  case GRL_FIELD_JSON:
    break;
  }
  return strcmp (*(char *const *) first, *(char *const *) second) == 0;
}

gboolean
grl_record_equal (gconstpointer a, gconstpointer b)
{
  const GrlRecord *first = a, *second = b;

  if (!a || !b || a == b)
    return a == b;
  if (first->kind != second->kind || g_strcmp0 (first->unknown, second->unknown) != 0)
    return FALSE;
  if (is_element (a) && g_strcmp0 (((const GrlElement *) a)->id, ((const GrlElement *) b)->id) != 0)
    return FALSE;
  GRL_FOR_EACH_FIELD (field, a)
    if (grl_field_applies (field, a) &&
        (!fields_equal (field, a, b) ||
         grl_field_is_assumed (field, a) != grl_field_is_assumed (field, b)))
      return FALSE;
  return TRUE;
}

void
grl_record_map_keys (gpointer record, GrlKeyMap map, gconstpointer data)
{
  GRL_FOR_EACH_FIELD (field, record) {
    if (field->type == GRL_FIELD_KEY && grl_field_is_given (field, record)) {
      GrlKey *key = &GRL_FIELD_MEMBER (GrlKey, record, field);
      *key = map (*key, data);
    } else if (field->type == GRL_FIELD_LIST) {
      GPtrArray *list = GRL_FIELD_MEMBER (GPtrArray *, record, field);
      for (guint i = 0; i < grl_list_length (list); i++)
        grl_record_map_keys (list->pdata[i], map, data);
    }
  }
}

void
grl_text_set (char **member, const char *text)
{
  char *copy = text && *text ? g_strdup (text) : NULL;

  g_free (*member);
  *member = copy;
}

gpointer
grl_list_add (GPtrArray **list, GrlKind kind)
{
  gpointer record = grl_record_new (kind);

  if (!*list)
    *list = g_ptr_array_new_with_free_func (grl_record_free);
  g_ptr_array_add (*list, record);
  return record;
}

#include "core/model/assumed.h"
#include "core/model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const struct {
  const char *name, *label;
  gsize size;
} kinds[GRL_N_KINDS] = {
    [GRL_KIND_JUNCTION] = {"junction", N_ ("Junction"), sizeof (GrlNode)},
    [GRL_KIND_RESERVOIR] = {"reservoir", N_ ("Reservoir"), sizeof (GrlNode)},
    [GRL_KIND_TANK] = {"tank", N_ ("Tank"), sizeof (GrlNode)},
    [GRL_KIND_OUTLET] = {"outlet", N_ ("Outlet"), sizeof (GrlNode)},
    [GRL_KIND_PIPE] = {"pipe", N_ ("Pipe"), sizeof (GrlLink)},
    [GRL_KIND_PUMP] = {"pump", N_ ("Pump"), sizeof (GrlLink)},
    [GRL_KIND_VALVE] = {"valve", N_ ("Valve"), sizeof (GrlLink)},
    [GRL_KIND_TURBINE] = {"turbine", N_ ("Turbine"), sizeof (GrlLink)},
    [GRL_KIND_NOTE] = {"note", N_ ("Note"), sizeof (GrlNote)},
    [GRL_KIND_SETTINGS] = {"settings", N_ ("Document"), sizeof (GrlSettings)},
    [GRL_KIND_FITTING] = {"fitting", N_ ("Fitting"), sizeof (GrlFitting)},
    [GRL_KIND_CANDIDATE] = {"candidate", N_ ("Candidate"), sizeof (GrlCandidate)},
    [GRL_KIND_DEMAND] = {"demand", N_ ("Demand"), sizeof (GrlDemand)},
    [GRL_KIND_PATTERN] = {"pattern", N_ ("Pattern"), sizeof (GrlPattern)},
    [GRL_KIND_CONTROL] = {"control", N_ ("Control"), sizeof (GrlControl)},
    [GRL_KIND_RULE] = {"rule", N_ ("Rule"), sizeof (GrlRule)},
    [GRL_KIND_CONDITION] = {"condition", N_ ("Condition"), sizeof (GrlCondition)},
    [GRL_KIND_ACTION] = {"action", N_ ("Action"), sizeof (GrlAction)},
    [GRL_KIND_KEPT_SECTION] = {"section", N_ ("Section"), sizeof (GrlKeptSection)},
    [GRL_KIND_SLIDER] = {"slider", N_ ("Slider"), sizeof (GrlSlider)},
    [GRL_KIND_VARIANT] = {"variant", N_ ("Variant"), sizeof (GrlVariant)},
};

const char *
grl_kind_name (GrlKind kind)
{
  return kinds[kind].name;
}

const char *
grl_kind_label (GrlKind kind)
{
  return _ (kinds[kind].label);
}

gboolean
grl_kind_parse (const char *name, guint allowed, GrlKind *kind, GError **error)
{
  for (*kind = 0; *kind < GRL_N_KINDS; ++*kind)
    if ((allowed & GRL_KIND_BIT (*kind)) && g_ascii_strcasecmp (name, kinds[*kind].name) == 0)
      return TRUE;

  g_autoptr (GString) names = g_string_new (NULL);
  for (GrlKind each = 0; each < GRL_N_KINDS; each++)
    if (allowed & GRL_KIND_BIT (each))
      g_string_append_printf (names, "%s%s", names->len ? ", " : "", kinds[each].name);
  grl_refuse (error, _ ("“%s” is not one of %s"), name, names->str);
  g_prefix_error (error, "type: ");
  return FALSE;
}

static gboolean
is_element (gconstpointer record)
{
  return ((const GrlRecord *) record)->kind <= GRL_KIND_SETTINGS;
}

gpointer
grl_record_new (GrlKind kind)
{
  GrlRecord *record = g_malloc0 (kinds[kind].size);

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
  GrlRecord *copy = g_malloc (kinds[original->kind].size);

  /* An element's count of references is left out: another thread may be changing it. */
  gsize start = is_element (record) ? offsetof (GrlElement, key) : 0;
  memcpy ((char *) copy + start, (const char *) record + start, kinds[original->kind].size - start);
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

void
grl_points_append (GArray **points, double x, double y)
{
  if (!*points)
    *points = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  g_array_append_vals (*points, &(GrlPoint){x, y}, 1);
}

void
grl_points_set (GArray **points, const GrlPoint *values, guint count)
{
  GArray *copy = NULL;

  if (count > 0)
    copy = g_array_append_vals (g_array_sized_new (FALSE, FALSE, sizeof (GrlPoint), count), values,
                                count);
  g_clear_pointer (points, g_array_unref);
  *points = copy;
}

void
grl_points_copy (GArray **points, const GArray *from)
{
  grl_points_set (points, from ? (const GrlPoint *) from->data : NULL, grl_points_length (from));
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

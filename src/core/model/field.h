/* The table of fields. Files, --set, the inspector, tables, goal seek and undo all run from it. */
#pragma once

#include "core/model/elements.h"

typedef enum {
  GRL_FIELD_NUMBER,  /* double */
  GRL_FIELD_FLAG,    /* gboolean */
  GRL_FIELD_CHOICE,  /* an enum */
  GRL_FIELD_TEXT,    /* char * */
  GRL_FIELD_POINT,   /* GrlPoint */
  GRL_FIELD_POINTS,  /* GArray of GrlPoint */
  GRL_FIELD_NUMBERS, /* GArray of double */
  GRL_FIELD_LIST,    /* GPtrArray of records */
  GRL_FIELD_KEY,     /* GrlKey, an id in files */
  GRL_FIELD_BYTES,   /* GBytes, base64 in files */
  GRL_FIELD_JSON,    /* char *, a JSON value kept as it is */
} GrlFieldType;

typedef enum {
  GRL_FIELD_REQUIRED = 1 << 0,
  GRL_FIELD_OPTIONAL = 1 << 1,     /* a number that may be NaN, which is its default */
  GRL_FIELD_POSITIVE = 1 << 2,     /* above zero */
  GRL_FIELD_NOT_NEGATIVE = 1 << 3, /* for points, these two bound y */
  GRL_FIELD_SLIDER = 1 << 4,       /* people explore it */
  GRL_FIELD_HIDDEN = 1 << 5,       /* no row in the inspector: edited some other way */
  GRL_FIELD_RISING = 1 << 6,       /* points: sorted by x, with no x twice and none negative */
  GRL_FIELD_STEPPED = 1 << 7,      /* points: x never falls, and may repeat */
  GRL_FIELD_APART = 1 << 8,        /* files do not hold it under its name */
} GrlFieldFlags;

/* Where the inspector shows a field. */
typedef enum {
  GRL_SECTION_MAIN,
  GRL_SECTION_CURVES,
  GRL_SECTION_FLUID,
  GRL_SECTION_SURGE,
  GRL_SECTION_PROTECTION,
  GRL_SECTION_ENERGY,
  GRL_SECTION_SUPPLY,
  GRL_SECTION_TIME,
  GRL_SECTION_MORE,
  GRL_N_SECTIONS
} GrlSection;

/* Fields that are alternatives: giving one clears the others. */
typedef enum {
  GRL_ONE_OF_NONE,
  GRL_ONE_OF_LAW,
  GRL_ONE_OF_DUTY,
  GRL_ONE_OF_EFFICIENCY,
  GRL_ONE_OF_LOSS,
  GRL_ONE_OF_AIR,
  GRL_ONE_OF_BORE,
  GRL_ONE_OF_FITTING_LOSS,
  GRL_ONE_OF_NPSH,
  /* A new element has none of the fields of these. */
  GRL_ONE_OF_JET,
  GRL_ONE_OF_DENSITY,
  GRL_ONE_OF_VISCOSITY,
  GRL_N_ONE_OFS
} GrlOneOf;

typedef struct {
  const char *name;     /* in files; NULL ends a list */
  const char *label;    /* untranslated */
  const char *saved_as; /* optional: another choice, which the other fields then make this one */
} GrlChoice;

typedef struct {
  guint kinds;       /* GRL_KIND_BITs */
  const char *name;  /* a dot makes a nested object in files: "device.diameter" */
  const char *label; /* untranslated */
  GrlFieldType type;
  gsize offset;
  GrlQuantity quantity;   /* of a number, or of a point's y */
  GrlQuantity x_quantity; /* of a point's x */
  guint flags;
  double fallback;               /* the default of a number, flag or choice */
  double typical;                /* a sensible value to start from; zero takes the fallback */
  double min, max;               /* bounds, if they differ */
  double slider_min, slider_max; /* if equal, the slider spans a range around the value */
  GrlSection section;
  GrlOneOf one_of;
  const char *hint;      /* untranslated; optional */
  const char *file_name; /* if it differs from `name` */
  const GrlChoice *choices;
  GrlKind item_kind;                          /* of a list */
  guint target_kinds;                         /* of a key */
  gboolean (*applies) (gconstpointer record); /* optional; reads only fields earlier in the table */
  double (*get) (gconstpointer record);       /* makes a derived number, which is not saved */
  void (*set) (gpointer record, double value); /* optional, in place of the plain store */
  const char *(*translate) (const char *text); /* optional: from a saved text to the one shown */
  /* Optional: checks a text that is not empty, and prepares the record for it. */
  gboolean (*admit) (gpointer record, const char *text, GError **error);
  /* A ratio of two values of this quantity, unless it is a plain number. `whole` may name the field
   * that holds the second. */
  GrlQuantity ratio_of;
  const char *whole;
  /* Optional: words for what stands in for a number that is not given. */
  char *(*implied) (gconstpointer record, const GrlUnits *units);
} GrlField;

/* A kind's fields in order, ending in NULL. Skip those that don't apply to the record in hand. */
const GrlField *const *grl_kind_fields (GrlKind kind);
gboolean grl_field_applies (const GrlField *field, gconstpointer record);

/* Visits every field of the record's kind, whether it applies or not. */
#define GRL_FOR_EACH_FIELD(field, record)                                                          \
  for (const GrlField *const *field##_at = grl_kind_fields (((const GrlRecord *) (record))->kind), \
                             *field = *field##_at;                                                 \
       field; field = *++field##_at)

static inline double
grl_field_default (const GrlField *field)
{
  return field->flags & (GRL_FIELD_REQUIRED | GRL_FIELD_OPTIONAL) ? NAN : field->fallback;
}

/* The field of that name that applies to the record, or NULL. */
const GrlField *grl_field_find (gconstpointer record, const char *name);

static inline const char *
grl_field_file_name (const GrlField *field)
{
  return field->file_name ? field->file_name : field->name;
}

const char *grl_field_label (const GrlField *field); /* translated */
const char *grl_field_hint (const GrlField *field);  /* translated, or NULL */
const char *grl_section_label (GrlSection section);  /* translated */

#define GRL_FIELD_MEMBER(Type, record, field) G_STRUCT_MEMBER (Type, record, (field)->offset)

/* Whether the field holds a value: not NaN, not NULL and not empty. */
gboolean grl_field_is_given (const GrlField *field, gconstpointer record);

/* Numbers, flags and choices. */
double grl_field_get_number (const GrlField *field, gconstpointer record);

/* The setters check first, and change nothing when they fail. They confirm the value, clear the
 * field's alternatives, and assume typical values for required fields that a new choice brings in.
 * `units` words the message, and may be NULL. Messages give the cause; the caller adds the place.
 */
gboolean grl_field_check_number (const GrlField *field, double value, const GrlUnits *units,
                                 GError **error);
gboolean grl_field_set_number (const GrlField *field, gpointer record, double value,
                               const GrlUnits *units, GError **error);
gboolean grl_field_set_points (const GrlField *field, gpointer record, const GrlPoint *points,
                               guint count, GError **error);

/* A number from text, as grl_quantity_parse reads it. A ratio of two values may also be written
 * "30 cm / 25 cm", or as the first alone where the record holds the second: "1750 rpm". */
gboolean grl_field_parse (const GrlField *field, gconstpointer record, const char *text,
                          const GrlUnits *units, double *value, GError **error);

/* A number, flag, choice or text from what the user typed, read as grl_quantity_parse does.
 * Empty text clears an optional field. */
gboolean grl_field_set_text (const GrlField *field, gpointer record, const char *text,
                             const GrlUnits *units, GError **error);

/* A text field for people. Not NULL. */
const char *grl_field_get_text (const GrlField *field, gconstpointer record);

/* The value for people, with its unit. Empty if it is not given. */
char *grl_field_show (const GrlField *field, gconstpointer record, const GrlUnits *units);

/* Checks what one field cannot: required fields, alternatives, a depth within its tank, a profile
 * within its pipe. */
gboolean grl_record_check (gconstpointer record, GError **error);

/* A record with typical values, each marked as assumed: what a new element starts as. */
gpointer grl_record_new_typical (GrlKind kind);

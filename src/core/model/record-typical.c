#include "core/model/assumed.h"

/* A small end-suction pump: best efficiency at 25 L/s and 30 m. */
static void
fill_pump (GrlLink *link)
{
  static const GrlPoint head[] = {{0, 40}, {0.025, 30}, {0.04, 14.4}};
  static const GrlPoint efficiency[] = {{0.005, 0.27}, {0.025, 0.75}, {0.04, 0.48}};
  static const GrlPoint npsh[] = {{0.005, 1.5}, {0.025, 2.5}, {0.04, 4.5}};
  GrlPump *pump = &link->pump;

  grl_points_set (&pump->curve, head, G_N_ELEMENTS (head));
  grl_points_set (&pump->efficiency_curve, efficiency, G_N_ELEMENTS (efficiency));
  grl_points_set (&pump->npsh, npsh, G_N_ELEMENTS (npsh));
  pump->fit = GRL_FIT_QUADRATIC;
  GRL_FOR_EACH_FIELD (field, link)
    if (field->section == GRL_SECTION_CURVES && grl_field_is_given (field, link))
      grl_field_set_assumed (field, link, TRUE);
}

gpointer
grl_record_new_typical (GrlKind kind)
{
  gpointer record = grl_record_new (kind);
  guint settled = 0; /* the groups of alternatives that have their one value */

  if (kind == GRL_KIND_PUMP)
    fill_pump (record);
  GRL_FOR_EACH_FIELD (field, record)
    if (field->one_of != GRL_ONE_OF_NONE && grl_field_is_given (field, record))
      settled |= 1U << field->one_of;
  GRL_FOR_EACH_FIELD (field, record) {
    if (field->type != GRL_FIELD_NUMBER || field->typical == 0 || field->get ||
        !grl_field_applies (field, record) || (settled & 1U << field->one_of))
      continue;
    GRL_FIELD_MEMBER (double, record, field) = field->typical;
    grl_field_set_assumed (field, record, TRUE);
    if (field->one_of != GRL_ONE_OF_NONE)
      settled |= 1U << field->one_of;
  }
  return record;
}

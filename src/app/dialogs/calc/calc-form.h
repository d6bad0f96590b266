/* The fields of one calculation: what to find, what is given, and the results.
 *
 * Signal:
 *   solved   the values, the notes or the fault have changed */
#pragma once

#include "app/session/session.h"
#include "core/teach/calc/calc.h"

#define GRL_TYPE_CALC_FORM (grl_calc_form_get_type ())
G_DECLARE_FINAL_TYPE (GrlCalcForm, grl_calc_form, GRL, CALC_FORM, GtkBox)

void grl_calc_form_set_session (GrlCalcForm *self, GrlSession *session);

/* Each calculation keeps its figures while another is shown. */
void grl_calc_form_show (GrlCalcForm *self, const GrlCalc *calc);

/* The solved values, or NULL if there is no answer. */
const GrlCalcValues *grl_calc_form_answer (GrlCalcForm *self);

/* Why there is no answer, or else what to know about it. May be empty. */
const char *grl_calc_form_remarks (GrlCalcForm *self);

/* Follows a drag of the chart's handle. */
void grl_calc_form_drag (GrlCalcForm *self, GrlPoint at);

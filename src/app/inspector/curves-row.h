/* The row that stands for all the fields of GRL_SECTION_CURVES, and opens their editor. */
#pragma once

#include "app/session/session.h"

GtkWidget *grl_pump_curves_row_new (GrlSession *session, const GrlKey *pumps, guint count);

/* The row that loads and clears the four-quadrant table of some pumps. */
#pragma once

#include "app/session/session.h"
#include "app/widgets/fields/target.h"

GtkWidget *grl_suter_row_new (GrlSession *session, const GrlTarget *pumps);

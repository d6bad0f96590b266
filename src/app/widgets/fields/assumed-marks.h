/* Showing which values Gradeline assumed, and confirming them as they stand. */
#pragma once

#include "app/session/session.h"
#include "app/widgets/fields/target.h"

/* While the field is assumed, its number row or action row has a tag that confirms it, and a number
 * is in italics. Enter confirms a number too. The target must last as long as the row. */
void grl_row_show_assumed (GtkWidget *row, GrlSession *session, const GrlTarget *target);

/* A card that confirms all that is assumed of these elements. It hides while nothing is. */
GtkWidget *grl_assumed_card_new (GrlSession *session, const GrlTarget *elements);

/* A row that chooses between fields of which only one is given, such as a pipe's friction laws. */
#pragma once

#include "app/session/session.h"
#include "app/widgets/fields/target.h"

/* Chooses among `field` and its alternatives. The new one starts from a value that keeps the
 * present result where that can be worked out. */
GtkWidget *grl_alternatives_row_new (GrlSession *session, const GrlTarget *elements,
                                     const GrlField *field);

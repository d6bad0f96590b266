/* An expander with a pipe's fittings. Make it again when their number changes. */
#pragma once

#include "app/session/session.h"
#include "app/widgets/fields/target.h"

GtkWidget *grl_fittings_row_new (GrlSession *session, GrlKey pipe);

/* The rows that go inside it. */
GPtrArray *grl_fitting_rows_new (GrlSession *session, const GrlTarget *pipe);

/* Says that the pipe's drawn bends add no loss, and offers to add one. */
GtkWidget *grl_bends_row_new (GrlSession *session, GrlKey pipe);

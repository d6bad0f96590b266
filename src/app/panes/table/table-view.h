/* A sortable, editable grid of the elements of one kind. Its keys are a spreadsheet's. A value
 * that is entered goes to every selected row. */
#pragma once

#include "app/session/session.h"
#include "core/base/sheet.h"

#define GRL_TYPE_TABLE_VIEW (grl_table_view_get_type ())
G_DECLARE_FINAL_TYPE (GrlTableView, grl_table_view, GRL, TABLE_VIEW, GtkWidget)

void grl_table_view_set_session (GrlTableView *self, GrlSession *session);

/* Shows those of the elements whose id, tag or description holds `filter`. Returns their count. */
guint grl_table_view_show (GrlTableView *self, GrlKind kind, const char *filter,
                           gboolean all_columns);

/* Marks the session's selection, and scrolls to it. */
void grl_table_view_show_selection (GrlTableView *self);
gboolean grl_table_view_is_selecting (GrlTableView *self);

GrlSheet *grl_table_view_get_sheet (GrlTableView *self);

/* The selected rows, or all of them if fewer than `least` are selected. */
void grl_table_view_copy (GrlTableView *self, guint least);

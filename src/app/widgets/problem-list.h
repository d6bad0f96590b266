/* Lists of the session's problems, the gravest first. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_PROBLEM_LIST (grl_problem_list_get_type ())
G_DECLARE_FINAL_TYPE (GrlProblemList, grl_problem_list, GRL, PROBLEM_LIST, GtkBox)

/* The problems of one element, as a card that hides while there are none. */
GtkWidget *grl_problem_list_new (GrlSession *session, GrlKey element);

/* All the problems. A click goes to the element. */
GtkWidget *grl_problem_popover_new (GrlSession *session);

/* "No problems", "Assumed values", "2 problems" or "1 hint". */
char *grl_problems_count_in_words (const GPtrArray *problems);

/* Gives the widget a style class for the gravest of the problems, which may be NULL. */
void grl_problems_style_widget (GtkWidget *widget, const GPtrArray *problems);

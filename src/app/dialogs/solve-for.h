/* Solve For…: varies a field until a result reaches a target. */
#pragma once

#include "app/session/session.h"

/* Opens the dialog over `parent`'s window, starting from the selected element. */
void grl_solve_for_open (GtkWidget *parent, GrlSession *session);

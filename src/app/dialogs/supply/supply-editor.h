/* Editors for the parts of a supply network that are lists: each edit is one undo step. */
#pragma once

#include "app/session/session.h"

typedef enum {
  GRL_SUPPLY_PAGE_PATTERNS,
  GRL_SUPPLY_PAGE_CONTROLS,
  GRL_SUPPLY_PAGE_RULES,
} GrlSupplyPage;

/* Opens the window of patterns, controls and rules, over the window that holds `parent`. */
void grl_supply_editor_present (GrlSession *session, GtkWidget *parent, GrlSupplyPage page);

/* Keeps the present system under a name, and switches between those that are kept. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_VARIANTS_POPOVER (grl_variants_popover_get_type ())
G_DECLARE_FINAL_TYPE (GrlVariantsPopover, grl_variants_popover, GRL, VARIANTS_POPOVER, GtkPopover)

GtkWidget *grl_variants_popover_new (GrlSession *session);

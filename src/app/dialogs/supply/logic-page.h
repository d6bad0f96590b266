/* Simple controls or rules as text, checked as it is typed. */
#pragma once

#include "app/session/session.h"
#include "core/io/inp/controls-text.h"

#define GRL_TYPE_LOGIC_PAGE (grl_logic_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlLogicPage, grl_logic_page, GRL, LOGIC_PAGE, AdwBin)

void grl_logic_page_attach (GrlLogicPage *self, GrlSession *session, GrlInpLogic logic);

/* Puts changed text into the document. FALSE if it has errors. */
gboolean grl_logic_page_apply (GrlLogicPage *self);

/* The document's patterns: a list, and the chosen one as a chart to drag and as numbers. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_PATTERN_PAGE (grl_pattern_page_get_type ())
G_DECLARE_FINAL_TYPE (GrlPatternPage, grl_pattern_page, GRL, PATTERN_PAGE, AdwBin)

void grl_pattern_page_attach (GrlPatternPage *self, GrlSession *session);

/* Puts text that was typed and not yet entered into the document. FALSE if it is wrong. */
gboolean grl_pattern_page_apply (GrlPatternPage *self);

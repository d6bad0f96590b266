/* Copies and exports what a pane or the canvas shows. Pictures are in the light style, for paper.
 */
#pragma once

#include "app/widgets/pane.h"

/* Offers PNG, SVG and PDF to whatever pastes it. */
void grl_pane_copy_picture (GrlPane *pane, GrlSession *session);
void grl_pane_copy_data (GrlPane *pane, GrlSession *session);

/* Asks where to save. `ending` is "png", "svg", "pdf" or "csv". `folder` may be NULL. */
void grl_pane_export (GrlPane *pane, GrlSession *session, const char *ending, const char *folder,
                      const char *name);

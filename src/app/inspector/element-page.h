/* The inspector's cards for the settings, for one element, or for several of one kind. */
#pragma once

#include "app/session/session.h"
#include "app/widgets/fields/target.h"

/* `expanded` is a set of static names, in which the page notes which expanders are open. */
GtkWidget *grl_element_page_new (GrlSession *session, const GrlTarget *elements,
                                 GHashTable *expanded);

/* Puts a pane's widget above the results, if the page has any. */
void grl_element_page_set_inset (GtkWidget *widget, GtkWidget *inset);

/* Appends text that changes whenever the page would need making again. */
void grl_element_page_outline (const GrlDocument *document, const GrlTarget *elements,
                               GString *outline);

/* The fittings on a pipe: adding them, and what each is to a flow in either direction. */
#pragma once

#include "core/model/document.h"
#include "core/physics/catalogue/fittings.h"

/* The name of the one fitting that stands for all of an imported pipe's. */
extern const char grl_lumped_fitting[];

/* Gradeline saves its own names of fittings in English. This translates those, and leaves others.
 */
const char *grl_fitting_translate (const char *name);

/* It faces a flow of that sign: an entrance goes at the end where the water comes in. An entrance
 * or an exit takes the place of the plain one that the sketch put at that end. */
void grl_pipe_add_fitting (GrlLink *pipe, const GrlFittingType *type, double flow);

/* A square-edged mouth in a vessel's wall: K is 0.5 into the pipe and 1 out of it. It is assumed.
 */
void grl_pipe_add_plain_mouth (GrlLink *pipe, gboolean to_end);
gboolean grl_fitting_is_plain_mouth (const GrlFitting *fitting);

/* Call after removing fittings. With no plain mouth left, none of them is assumed. */
void grl_pipe_review_fittings (GrlLink *pipe);

/* The same fitting, for a pipe whose ends have been swapped. */
void grl_fitting_turn_round (GrlFitting *fitting);

/* What it is to a flow of that sign: an entrance is an exit to water that leaves by it. Not NULL.
 */
const char *grl_fitting_name (const GrlFitting *fitting, double flow);

/* Whether its name is that of a bend, an elbow, a mitre or the branch of a tee. */
gboolean grl_fitting_is_bend (const GrlFitting *fitting);

/* How many of the pipe's drawn bends turn it, and have no fitting at their place. */
guint grl_pipe_count_bare_bends (const GrlDocument *document, const GrlLink *pipe);

/* Gives each of those a fitting whose K suits its angle. */
void grl_pipe_add_bend_losses (GrlDocument *document, GrlKey pipe);

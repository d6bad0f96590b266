/* What a person does to a drawing. Each operation leaves a valid document; the caller makes it an
 * undo step. */
#pragma once

#include "core/model/geometry.h"

/* Creating. `height` is the water's level for a reservoir or a tank, and otherwise the elevation.
 * With NaN, levels are chosen so that water flows. Whatever is chosen is marked as assumed. */
GrlKey grl_sketch_add_node (GrlDocument *document, GrlKind kind, GrlPoint at, double height);

/* The record that would be added, for a preview. */
GrlNode *grl_sketch_new_node (const GrlDocument *document, GrlKind kind, GrlPoint at,
                              double height);

/* Puts another kind of node in place of a junction, and gives it the links. */
GrlKey grl_sketch_convert_node (GrlDocument *document, GrlKey junction, GrlKind kind,
                                gboolean keep_elevation);

/* A pipe takes after its neighbour, with an entrance or exit loss at a reservoir or tank. A pump or
 * turbine is sized for the system. `bends` may be NULL. GRL_NO_KEY if the ends are one node. */
GrlKey grl_sketch_add_link (GrlDocument *document, GrlKind kind, GrlKey from, GrlKey to,
                            const GArray *bends);

/* The first two reservoirs on a plan start with the second one lower. If a new pump then faces that
 * one, and neither level has been touched, it is raised. Returns it, or GRL_NO_KEY. */
GrlKey grl_sketch_raise_delivery (GrlDocument *document, GrlKey pump);

GrlKey grl_sketch_add_note (GrlDocument *document, const char *text, GrlPoint at, double elevation);

/* A place on a pipe. The shares differ where a reservoir's symbol hides part of the line. */
typedef struct {
  double of_length; /* a share of the pipe's length */
  double of_line;   /* a share of its line on the plan */
} GrlCut;

/* Splitting keeps the total length, the profile and the fittings. The first part keeps the pipe's
 * key. Both return the new element. `gap` is the share of the line that the link takes up. */
GrlKey grl_sketch_split (GrlDocument *document, GrlKey pipe, GrlCut place);
GrlKey grl_sketch_insert_link (GrlDocument *document, GrlKey pipe, GrlKind kind, GrlCut place,
                               double gap);

typedef struct {
  double x, y, elevation;
} GrlShift;

/* Puts nodes and notes, and the ends of links, `shift` from where they are in `origin`, a snapshot
 * from the start of the gesture. Bends and profiles follow if both their ends move. */
void grl_sketch_move (GrlDocument *document, const GrlDocument *origin, const GrlKey *keys,
                      guint count, GrlShift shift);

/* Sets a reservoir's level, or a tank's depth within its limits. */
void grl_sketch_set_surface (GrlDocument *document, GrlKey node, double level);

/* Swaps the ends. Bends, profile and fittings stay as they were on the ground. */
void grl_sketch_reverse (GrlDocument *document, GrlKey link);

/* Moves one end of a link to another node. Fails if the other end is there. */
gboolean grl_sketch_reconnect (GrlDocument *document, GrlKey link, gboolean to_end, GrlKey node);

/* Gives a junction's links and demand to another node, and removes it and the links between them.
 */
void grl_sketch_merge (GrlDocument *document, GrlKey junction, GrlKey into);

/* Removes a link with no length that is in line with two others, and joins those at one
 * junction. Does nothing, and returns FALSE, if that would lose anything but a bare junction. */
gboolean grl_sketch_take_out (GrlDocument *document, GrlKey link);

/* Sets and confirms a pipe's length. Its profile stays as it is, and the pipe is never shorter. */
void grl_sketch_set_length (GrlDocument *document, GrlKey pipe, double length);

/* If the document is drawn to scale, gives a pipe the length of its line. */
void grl_sketch_measure (GrlDocument *document, GrlKey pipe);

/* Turning it on measures every pipe. */
void grl_sketch_set_to_scale (GrlDocument *document, gboolean to_scale);

/* Rescales the plan and its background about `a`, so that `b` is `distance` metres from it, and
 * turns on drawing to scale. */
gboolean grl_sketch_calibrate (GrlDocument *document, GrlPoint a, GrlPoint b, double distance,
                               GError **error);

/* A document of these elements, with the ends of their links and the links between their nodes. */
GrlDocument *grl_sketch_extract (const GrlDocument *document, const GrlKey *keys, guint count);

/* Adds a copy of every element of `part`, with fresh ids where needed. Returns the new keys. */
GArray *grl_sketch_paste (GrlDocument *document, const GrlDocument *part, GrlShift shift);

/* A tool is a small state machine, fed by the pointer or by the keyboard's cursor. */
#pragma once

#include "app/canvas/canvas.h"

typedef struct {
  GrlPoint at; /* in the widget */
  GdkModifierType state;
  gboolean twice; /* the second press of a double click */
} GrlPointer;

/* Each is optional. */
typedef struct {
  void (*press) (GrlCanvas *canvas, const GrlPointer *pointer);
  void (*drag) (GrlCanvas *canvas, const GrlPointer *pointer);
  void (*release) (GrlCanvas *canvas, const GrlPointer *pointer, gboolean dragged);
  gboolean (*key) (GrlCanvas *canvas, guint keyval);

  /* Drops what is half done. Returns whether there was anything. */
  gboolean (*cancel) (GrlCanvas *canvas);

  /* Shows what a click would do, and returns a sentence to say so, or NULL for the tool's own. */
  const char *(*preview) (GrlCanvas *canvas, cairo_t *cr, const GrlPointer *pointer);
} GrlToolClass;

extern const GrlToolClass grl_select_tool, grl_link_tool, grl_node_tool, grl_device_tool,
    grl_note_tool, grl_calibrate_tool;

typedef enum { GRL_SHELF_PALETTE, GRL_SHELF_MORE, GRL_SHELF_NONE } GrlToolShelf;

typedef struct {
  const char *name;
  const char *label, *hint; /* untranslated */
  char key;
  GrlToolShelf shelf;
  const GrlToolClass *class;
  GrlKind kind;
  GrlDeviceType device;
} GrlTool;

const GrlTool *grl_tools (void); /* in the order shown; a NULL name ends them */
const GrlTool *grl_tool_find (const char *name);

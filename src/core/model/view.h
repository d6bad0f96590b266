/* How a document is shown and taught from. None of it changes a result. */
#pragma once

#include "core/base/units.h"
#include "core/model/record.h"

/* A slider that the lecturer chose for presentation. */
typedef struct {
  GRL_RECORD_HEAD;
  GrlKey element; /* none for a field of the settings */
  char *field;    /* a path, as for grl_document_get_number */
  char *label;    /* optional */
  double min, max;
} GrlSlider;

/* A named state of the whole system. */
typedef struct {
  GRL_RECORD_HEAD;
  char *name;
  char *system; /* JSON */
} GrlVariant;

typedef enum { GRL_PROJECTION_PLAN, GRL_PROJECTION_SIDE } GrlProjection;

typedef struct {
  GrlUnitPreset units;
  char *flow_unit, *pressure_unit; /* symbols that override the preset's */
  GrlProjection projection;        /* to open in */
  char *pane;                      /* to open on: "pump" */
  GrlKey selected;                 /* to open with */
  gboolean to_scale;               /* plan coordinates are metres, and set the pipes' lengths */
  GBytes *background;              /* a PNG */
  GrlPoint background_at;          /* of its top left corner */
  double background_scale;         /* plan units for each pixel */
  GPtrArray *sliders;              /* of GrlSlider */
} GrlViewSettings;

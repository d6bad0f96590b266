/* What pipes are made of. The figures are typical of new pipe. */
#pragma once

#include <glib.h>
#include <math.h>

typedef enum {
  GRL_SIZING_NOMINAL, /* the bore is the nominal size */
  GRL_SIZING_PVC,
  GRL_SIZING_POLYETHYLENE,
  GRL_SIZING_DUCTILE_IRON,
  GRL_SIZING_STEEL,
  GRL_SIZING_COPPER,
} GrlSizing;

typedef struct {
  const char *name; /* as in files; translate it to show it */
  double roughness; /* m */
  double hazen_williams, manning;
  double modulus; /* Pa, under a sudden load */
  GrlSizing sizing;
} GrlMaterial;

const GrlMaterial *grl_materials (guint *count);
const GrlMaterial *grl_material_find (const char *name); /* or NULL; `name` may be NULL */

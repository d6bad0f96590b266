#include "core/physics/catalogue/materials.h"

#include <glib/gi18n-lib.h>

static const GrlMaterial materials[] = {
    {N_ ("PVC"), 0.0015e-3, 150, 0.009, 3e9, GRL_SIZING_PVC},
    {N_ ("PE100"), 0.007e-3, 150, 0.009, 1.1e9, GRL_SIZING_POLYETHYLENE},
    {N_ ("Ductile iron"), 0.1e-3, 140, 0.011, 170e9, GRL_SIZING_DUCTILE_IRON},
    {N_ ("Steel"), 0.045e-3, 140, 0.011, 207e9, GRL_SIZING_STEEL},
    {N_ ("Galvanised steel"), 0.15e-3, 120, 0.016, 207e9, GRL_SIZING_STEEL},
    {N_ ("Stainless steel"), 0.015e-3, 145, 0.010, 193e9, GRL_SIZING_STEEL},
    {N_ ("Copper"), 0.0015e-3, 140, 0.011, 117e9, GRL_SIZING_COPPER},
    {N_ ("Cast iron"), 0.26e-3, 130, 0.013, 100e9, GRL_SIZING_NOMINAL},
    {N_ ("Old cast iron"), 1.5e-3, 100, 0.015, 100e9, GRL_SIZING_NOMINAL},
    {N_ ("Concrete"), 0.3e-3, 130, 0.013, 30e9, GRL_SIZING_NOMINAL},
    {N_ ("Asbestos cement"), 0.03e-3, 140, 0.011, 24e9, GRL_SIZING_NOMINAL},
    {N_ ("Glass-reinforced plastic"), 0.03e-3, 150, 0.009, 15e9, GRL_SIZING_NOMINAL},
    {N_ ("Riveted steel"), 3e-3, 110, 0.016, 207e9, GRL_SIZING_NOMINAL},
};

const GrlMaterial *
grl_materials (guint *count)
{
  *count = G_N_ELEMENTS (materials);
  return materials;
}

const GrlMaterial *
grl_material_find (const char *name)
{
  for (guint i = 0; name && i < G_N_ELEMENTS (materials); i++)
    if (g_ascii_strcasecmp (materials[i].name, name) == 0)
      return &materials[i];
  return NULL;
}

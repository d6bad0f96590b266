/* The list of tools, from the model's kinds and devices. */
#include "app/canvas/tools.h"

#include <glib/gi18n-lib.h>

#define N_RANKS 4

/* Pipes are drawn most, so they come first. The rest go from source to end. */
static int
rank (GrlKind kind)
{
  if (grl_kind_is_link (kind))
    return grl_kind_has (kind, GRL_TRAIT_LENGTH) ? 0 : 2;
  return grl_kind_has (kind, GRL_TRAIT_JET) ? 3 : 1;
}

static GrlTool
tool_for_kind (GrlKind kind)
{
  const GrlKindInfo *info = grl_kind_info (kind);

  return (GrlTool){info->name,
                   info->label,
                   info->how_to_draw,
                   info->shortcut,
                   info->shortcut ? GRL_SHELF_PALETTE : GRL_SHELF_MORE,
                   grl_kind_is_link (kind) ? &grl_link_tool : &grl_node_tool,
                   .kind = kind};
}

static GrlTool
tool_for_device (GrlDeviceType type)
{
  return (GrlTool){grl_device_info (type)->name,
                   grl_device_info (type)->title,
                   N_ ("Click a junction or a pipe to protect it against surge."),
                   .shelf = GRL_SHELF_MORE,
                   &grl_device_tool,
                   GRL_KIND_JUNCTION,
                   type};
}

const GrlTool *
grl_tools (void)
{
  enum { N_FIXED = 3 };
  static GrlTool tools[N_FIXED + GRL_KIND_NOTE + GRL_N_DEVICES] = {
      {"select", N_ ("Select"), NULL, 's', GRL_SHELF_PALETTE, &grl_select_tool},
      {"note", N_ ("Text Note"), N_ ("Click where the note goes."), 'n', GRL_SHELF_MORE,
       &grl_note_tool},
      {"calibrate", N_ ("Set the Scale"), N_ ("Click two points whose distance apart you know."), 0,
       GRL_SHELF_NONE, &grl_calibrate_tool},
  };
  GrlTool *next = &tools[N_FIXED];

  if (next->name)
    return tools;
  for (int turn = 0; turn < N_RANKS; turn++)
    for (GrlKind kind = 0; kind < GRL_KIND_NOTE; kind++)
      if (rank (kind) == turn)
        *next++ = tool_for_kind (kind);
  for (GrlDeviceType type = GRL_DEVICE_NONE + 1; type < GRL_N_DEVICES; type++)
    *next++ = tool_for_device (type);
  return tools;
}

const GrlTool *
grl_tool_find (const char *name)
{
  for (const GrlTool *tool = grl_tools (); tool->name; tool++)
    if (g_str_equal (tool->name, name))
      return tool;
  return NULL;
}

/* --suter ID=CSV gives a pump a maker's four-quadrant table, and --suter ID= takes it away. */
#pragma once

#include "cli/base/command.h"

gboolean grl_cli_apply_suter_tables (GrlCliCall *call, GError **error);

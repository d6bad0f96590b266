/* Check valves in a surge run: their slam, and the slam that an ideal one hides. */
#pragma once

#include "core/surge/pass.h"
#include "core/surge/readings.h"

/* Once the grid has its clusters. */
void grl_surge_add_checks (GrlGrid *grid, const GrlSurgeSetup *setup);

/* The least delay of any that takes part and is late; else infinite. */
double grl_surge_least_check_delay (const GrlSurgeSetup *setup);

/* From the grid to the result. It adds the valves on pipes to the grid's jolt. */
void grl_surge_take_checks (GrlSurge *surge, const GrlSurgeSetup *setup, GrlGrid *grid);

/* Takes over what a close look at the first moments has seen. */
void grl_surge_join_checks (GrlSurge *surge, const GrlSurge *close);

/* Whether some late valve slams hard enough to matter. */
gboolean grl_surge_has_slam (const GrlSurge *surge);

void grl_surge_report_checks (GrlSurge *surge, const GrlSurgeSetup *setup);
GrlSurgeReadFunc grl_surge_read_checks;

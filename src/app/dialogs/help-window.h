/* The manual, read from the program's resources. */
#pragma once

#include <adwaita.h>

void grl_help_show (GtkWindow *parent);

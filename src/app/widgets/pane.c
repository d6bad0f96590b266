#include "app/widgets/pane.h"

G_DEFINE_INTERFACE (GrlPane, grl_pane, GTK_TYPE_WIDGET)

static void
grl_pane_default_init (GrlPaneInterface *interface)
{
}

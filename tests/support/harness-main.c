#include "support/harness.h"

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  int status = run_tests ();
  gdk_clipboard_set_content (gdk_display_get_clipboard (gdk_display_get_default ()), NULL);
  return status;
}

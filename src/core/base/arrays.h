/* What GLib's arrays lack. */
#pragma once

#include <glib.h>
#include <string.h>

/* Whether they hold the same bytes, so their items must have no padding. FALSE if either is NULL.
 */
static inline gboolean
grl_arrays_equal (GArray *a, GArray *b)
{
  return a && b && a->len == b->len &&
         (a->len == 0 ||
          memcmp (a->data, b->data, (gsize) a->len * g_array_get_element_size (a)) == 0);
}

/* Keeps what the toolkit leaks out of the leak checker's report. Suppressions by name cannot: the
 * toolkit has no frame pointers, so every stack ends at g_malloc. */
#include "support/harness.h"

static gboolean watching;

void
harness_watch_leaks (gboolean watch)
{
  g_atomic_int_set (&watching, watch);
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

void __sanitizer_malloc_hook (const volatile void *block, size_t size);

__attribute__ ((visibility ("default"))) void
__sanitizer_malloc_hook (const volatile void *block, size_t size)
{
  if (!g_atomic_int_get (&watching))
    __lsan_ignore_object ((const void *) block);
}
#endif

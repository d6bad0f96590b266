/* A path that is passed in is absolute, or from the top of the checkout. */
#pragma once

#include <glib.h>

char *full_path (const char *path);

/* Fails the test if it cannot be read. */
char *contents_of (const char *path);

/* Full paths in order, of the files in a folder that end so. */
GPtrArray *list_files (const char *folder, const char *ending);

/* The running test's own folder, which goes away when it ends, and a path in it. */
const char *scratch_folder (void);
char *scratch_path (const char *name);

/* A limit of 100 bytes on the size of files stands in for a full disk. */
void set_disk_full (gboolean full);

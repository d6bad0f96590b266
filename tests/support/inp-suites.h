#pragma once

#include "core/io/inp/inp.h"
#include "core/model/address.h"
#include "core/model/problem.h"

#define assert_close(value, expected, share) \
  g_assert_cmpfloat_with_epsilon (value, expected, fabs (expected) * (share) + 1e-300)

/* Both fail the test on an error. A path is absolute or from the checkout. */
GrlDocument *read_text (const char *text, GPtrArray *problems);
GrlDocument *load_file (const char *path);

/* Full paths in order, of the files in a folder that end so. */
GPtrArray *list_files (const char *folder, const char *ending);

const GrlNode *node_of (const GrlDocument *document, const char *id);
const GrlLink *link_of (const GrlDocument *document, const char *id);
gboolean mentions (const GPtrArray *problems, const char *text);

void add_read_tests (void);
void add_quirk_tests (void);
void add_export_tests (void);
void add_layout_tests (void);
void add_finding_tests (void);

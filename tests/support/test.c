#include "support/test.h"

typedef struct {
  const char *file;
  int line;
  const char *name;
  GTestFunc body;
  gboolean is_group;
} Declared;

static GArray *declared;
static const char *group_path; /* while a group adds its tests */

void
declare_test (const char *file, int line, const char *name, GTestFunc body, gboolean is_group)
{
  Declared test = {file, line, name, body, is_group};

  if (!declared)
    declared = g_array_new (FALSE, FALSE, sizeof (Declared));

  /* The compiler may run a file's constructors in any order. */
  const Declared *others = (const Declared *) declared->data;
  guint at = declared->len;
  while (at > 0 && g_str_equal (others[at - 1].file, file) && others[at - 1].line > line)
    at--;
  g_array_insert_val (declared, at, test);
}

static char *
path_of (const Declared *test)
{
  g_autofree char *folder =
      g_path_get_dirname (g_strrstr (test->file, "tests/") + strlen ("tests"));
  const char *start = g_strrstr (test->file, "/test-") + strlen ("/test-");
  g_autofree char *subject = g_strndup (start, strcspn (start, "."));
  gboolean repeats = g_str_equal (strrchr (folder, '/') + 1, subject);

  return g_strdelimit (g_build_path ("/", folder, repeats ? "" : subject, test->name, NULL), "_",
                       '-');
}

void
add_test (const char *name, gconstpointer data, GTestDataFunc test)
{
  g_autofree char *path = g_build_path ("/", group_path, name, NULL);
  g_test_add_data_func (path, data, test);
}

int
run_tests (void)
{
  for (guint i = 0; i < declared->len; i++) {
    const Declared *test = &g_array_index (declared, Declared, i);
    g_autofree char *path = path_of (test);

    group_path = path;
    if (test->is_group)
      test->body ();
    else
      g_test_add_func (path, test->body);
    group_path = NULL;
  }
  return g_test_run ();
}

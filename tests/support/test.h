/* Declaring tests, and the assertions that GLib lacks.
 *
 * A test's path comes from where it stands. In core/steady/test-cases.c, this is
 * /core/steady/cases/no-flow, and in a file named for its folder it would be /core/steady/no-flow:
 *
 *   TEST (no_flow)
 *   {
 *     …
 *   }
 *
 * Tests run from the top of each file, and files in the order that meson.build lists them. */
#pragma once

#include <glib.h>
#include <math.h>

#define TEST(name) DECLARE_TEST (name, FALSE)

/* A group of tests that differ in their data. Its body calls add_test for each. */
#define TESTS(name) DECLARE_TEST (name, TRUE)
void add_test (const char *name, gconstpointer data, GTestDataFunc test);

#define DECLARE_TEST(name, is_group)                                 \
  static void test_##name (void);                                    \
  __attribute__ ((constructor)) static void declare_##name (void)    \
  {                                                                  \
    declare_test (__FILE__, __LINE__, #name, test_##name, is_group); \
  }                                                                  \
  static void test_##name (void)
void declare_test (const char *file, int line, const char *name, GTestFunc body, gboolean is_group);

/* Runs all that were declared, in place of g_test_run. */
int run_tests (void);

#define assert_near(value, expected, within) \
  g_assert_cmpfloat_with_epsilon (value, expected, within)

/* To a share of what is expected. */
#define assert_close(value, expected, share) \
  assert_near (value, expected, fabs (expected) * (share) + 1e-300)

#define assert_contains(text, part)                         \
  G_STMT_START                                              \
  {                                                         \
    const char *whole_text = (text), *wanted_part = (part); \
    if (!strstr (whole_text, wanted_part))                  \
      g_assert_cmpstr (whole_text, ==, wanted_part);        \
  }                                                         \
  G_STMT_END

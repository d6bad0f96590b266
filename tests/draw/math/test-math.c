#include "core/teach/equations/tex.h"
#include "draw/math/math.h"
#include "support/test.h"

TEST (breaking)
{
  const char *tex = "h = \\frac{a + b}{c} = 1000 + 2000 + 3000 + 4000 + 5000 = \\sqrt{15000}";
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  g_autoptr (GrlMath) whole = grl_math_new (tex, &theme, 0, 0);

  for (int wrap = 30; wrap < grl_math_width (whole); wrap += 40) {
    g_autoptr (GrlMath) broken = grl_math_new (tex, &theme, 0, wrap);
    g_assert_cmpfloat (grl_math_width (broken), <=, wrap + 1e-9);
    if (wrap > 100)
      g_assert_cmpfloat (grl_math_height (broken), >, grl_math_height (whole));
  }
}

TEST (malformed)
{
  static const char *const parts[] = {"\\frac", "\\sqrt[", "\\left(", "\\right", "{",
                                      "}",      "^",       "_",       "\\text{", "\\mathrm",
                                      "\\",     "x",       "1",       "=",       "\xff"};
  g_autoptr (GRand) random = g_rand_new_with_seed (6);
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);

  for (int trial = 0; trial < 120; trial++) {
    g_autoptr (GString) tex = g_string_new (NULL);
    for (int i = 0; i < trial; i++)
      g_string_append (tex, parts[trial < 100 ? g_rand_int_range (random, 0, G_N_ELEMENTS (parts))
                                              : trial % G_N_ELEMENTS (parts)]);
    g_autofree char *plain = grl_tex_to_plain (tex->str);
    g_autoptr (GrlMath) math = grl_math_new (tex->str, &theme, 0, 300);
    g_assert_true (g_utf8_validate (plain, -1, NULL));
    g_assert_cmpfloat (grl_math_width (math), <=, 300 + 1e-9);
  }
}

#include "core/teach/equations/tex.h"
#include "draw/math/math.h"
#include "support/calc-suites.h"

static void
test_plain (void)
{
  static const char *const cases[][2] = {
      {"h_f = f\\frac{L}{D}\\frac{v^2}{2g}", "h_f = f (L/D) (v²/(2g))"},
      {"\\sqrt{a + b} - \\left(-c\\right)", "√(a + b) − (−c)"},
      {"1.2\\times 10^{-6}\\,\\mathrm{m^2/s}", "1.2 × 10⁻⁶ m²/s"},
      {"Q^{1.852} \\le \\Delta Q_1", "Q^1.852 ≤ ΔQ₁"},
      {"\\nosuch", "\\nosuch"},
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *plain = grl_tex_to_plain (cases[i][0]);
    g_assert_cmpstr (plain, ==, cases[i][1]);
  }
}

static void
test_text_stays_text (void)
{
  const char *id = "=1+1 <b>&_{x}^\\frac$#%~|é";
  g_autofree char *plain = grl_tex_to_plain (grl_tex_text (id).text);
  g_assert_cmpstr (plain, ==, id);
}

static void
test_numbers_get_brackets (void)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  GrlTerm terms[] = {{"v", GRL_QUANTITY_VELOCITY, 2}, {"z", GRL_QUANTITY_HEAD, -3}, {NULL}};
  g_autofree char *tex = grl_tex_with_numbers ("[z] - [z] + 2*[v]^2", terms, &units);
  g_autofree char *plain = grl_tex_to_plain (tex);

  g_assert_cmpstr (plain, ==, "−3 m − (−3 m) + 2 × (2 m/s)²");
}

static void
test_breaking (void)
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

static void
test_malformed (void)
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

void
add_math_tests (void)
{
  g_test_add_func ("/math/plain", test_plain);
  g_test_add_func ("/math/text-stays-text", test_text_stays_text);
  g_test_add_func ("/math/numbers-get-brackets", test_numbers_get_brackets);
  g_test_add_func ("/math/breaking", test_breaking);
  g_test_add_func ("/math/malformed", test_malformed);
}

#include "core/teach/equations/tex.h"
#include "support/test.h"

TEST (plain)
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

TEST (text_stays_text)
{
  const char *id = "=1+1 <b>&_{x}^\\frac$#%~|é";
  g_autofree char *plain = grl_tex_to_plain (grl_tex_text (id).text);
  g_assert_cmpstr (plain, ==, id);
}

TEST (numbers_get_brackets)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  GrlTerm terms[] = {{"v", GRL_QUANTITY_VELOCITY, 2}, {"z", GRL_QUANTITY_HEAD, -3}, {NULL}};
  g_autofree char *tex = grl_tex_fill ("[z] - [z] + 2*[v]^2", terms, &units);
  g_autofree char *plain = grl_tex_to_plain (tex);

  g_assert_cmpstr (plain, ==, "−3 m − (−3 m) + 2 × (2 m/s)²");
}

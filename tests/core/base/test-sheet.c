#include "core/base/sheet.h"
#include "support/test.h"

TEST (csv_keeps_text)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GrlSheet) sheet = grl_sheet_new (&units);

  grl_sheet_add_column (sheet, "Id", GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, "Flow", GRL_QUANTITY_FLOW);
  grl_sheet_add_text (sheet, "=1+1");
  grl_sheet_add_number (sheet, -0.0125);
  grl_sheet_add_text (sheet, "a,\"b\"");
  grl_sheet_add_number (sheet, NAN);

  g_autofree char *csv = grl_sheet_to_csv (sheet);
  g_assert_cmpstr (csv, ==, "Id,Flow (L/s)\n'=1+1,-12.5\n\"a,\"\"b\"\"\",\n");
}

TEST (noise_reads_as_zero)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GrlSheet) sheet = grl_sheet_new (&units);

  grl_sheet_add_column (sheet, "H", GRL_QUANTITY_HEAD);
  grl_sheet_add_number (sheet, -0.0);
  grl_sheet_add_number (sheet, -5.5e-17);
  grl_sheet_add_number (sheet, 2e-10);
  g_autofree char *csv = grl_sheet_to_csv (sheet);
  g_assert_cmpstr (csv, ==, "H (m)\n0\n0\n2e-10\n");
}

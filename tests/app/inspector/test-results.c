/* Results as the window shows them. */
#include "support/harness.h"

TEST (static_pressure)
{
  g_autoptr (Harness) h = harness_open ("data/examples/siphon.gradeline");

  harness_select (h, "Crest");
  HARNESS_WAIT (harness_label_containing (NULL, "−41."));
  g_assert_null (harness_label_containing (NULL, "−35."));
}

TEST (gauge_and_absolute)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_enter (h, harness_find (h, "altitude"), "2000");
  harness_select (h, "Sump");
  harness_click_text (h, "More");
  harness_enter (
      h, gtk_widget_get_ancestor (harness_find_text (h, "Surface pressure"), GTK_TYPE_LIST_BOX_ROW),
      "2 bara");
  assert_near (harness_number (h, "Sump.pressure"), 2e5 - 79495, 1);
}

TEST (lowest_level)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Pump");
  harness_enter (h, harness_find (h, "speed"), "85");
  harness_select (h, "Sump");
  harness_click_text (h, "More");
  harness_enter (h, harness_find (h, "low_level"), "196");
  harness_select (h, "Pump");
  harness_find_text (h, "NPSH margin at lowest level");
  HARNESS_WAIT (harness_label_containing (NULL, "With Sump at its lowest level of 196 m"));
}

TEST (slip)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Main");
  harness_enter (h, harness_find (h, "diameter"), "0.2");
  HARNESS_WAIT (harness_label_containing (NULL, "Did you mean 200 mm?"));
}

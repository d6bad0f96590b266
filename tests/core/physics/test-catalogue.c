#include "support/documents.h"

TEST (walls_and_bores)
{
  static const struct {
    const char *material, *name;
    double wall, bore; /* mm */
  } known[] = {
      {"PE100", "DN 63 SDR 11 PN 16", 5.8, 51.4},
      {"PE100", "DN 110 SDR 17 PN 10", 6.6, 96.8},
      {"PE100", "DN 250 SDR 17 PN 10", 14.8, 220.4},
      {"PE100", "DN 315 SDR 11 PN 16", 28.6, 257.8},
      {"PVC", "DN 63 PN 10", 3, 57},
      {"PVC", "DN 110 PN 10", 4.2, 101.6},
      {"PVC", "DN 200 PN 16", 11.9, 176.2},
      {"Steel", "DN 100 Sch 40 PN 16", 6.02, 102.26},
      {"Ductile iron", "DN 300 K9 PN 16", 7.2, 305.6},
  };

  for (guint i = 0; i < G_N_ELEMENTS (known); i++) {
    GrlPipeSize size = size_named (known[i].material, known[i].name);
    assert_near (size.wall * 1000, known[i].wall, 1e-9);
    assert_near (size.bore * 1000, known[i].bore, 1e-9);
  }
}

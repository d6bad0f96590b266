#pragma once

#include "support/documents.h"

/* 10 mm of water across 1 m of 0.1 mm tube, which passes 2.4e-13 m³/s. */
#define CAPILLARY                                                                 \
  "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 0.01, 'elevation': 0},"    \
  "          {'id': 'B', 'type': 'outlet'}],"                                     \
  "'links': [{'id': 'Tube', 'type': 'pipe', 'from': 'A', 'to': 'B', 'length': 1," \
  "           'diameter': '0.1 mm', 'roughness': 0}]"

/* What gradeline-cli prints for these words, run in tests/cases. It must exit with `status`. */
char *run_cli (const char *words, int status);

void add_datum_tests (void);
void add_low_water_tests (void);
void add_noise_tests (void);
void add_power_tests (void);
void add_pressure_tests (void);
void add_reverse_tests (void);
void add_slip_tests (void);
void add_time_tests (void);

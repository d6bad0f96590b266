/* The results that only some runs have, such as a vessel's gas. The results card, the command's
 * text and the report all show them. For a new one, list its function and name in readings.c. */
#pragma once

#include "core/surge/surge.h"

typedef struct {
  const char *name;  /* static: "most-gas". The card shows one reading of each name. */
  const char *title; /* translated, and static: "Most gas" */
  GrlKey element;
  GrlQuantity quantity;
  double value;

  /* Optional. */
  double least;         /* makes it a range, "2 to 5.9 m³"; else NaN */
  char *note;           /* a few words after the element's id; the reading owns it */
  GrlSeverity severity; /* colours the value if it is more than a hint */
  gboolean minor;       /* in the text and the report, but not on the card */
  gboolean yields;      /* on the card, to one that does not: an outlet's to a device's */
} GrlSurgeReading;

/* Adds a reading for each element to which its result applies. */
typedef void GrlSurgeReadFunc (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units);

/* Returns the new reading, so that its optional members can be set. */
GrlSurgeReading *grl_surge_readings_add (GPtrArray *readings, const char *name, const char *title,
                                         GrlKey element, GrlQuantity quantity, double value);

GrlSurgeReadFunc grl_surge_read_air; /* air-results.c */

/* Of GrlSurgeReading. */
GPtrArray *grl_surge_readings (const GrlSurge *surge, const GrlUnits *units);

/* The one of that name for the card: the gravest, then one that does not yield, and then the
 * largest in size. Or NULL. */
const GrlSurgeReading *grl_surge_leading_reading (const GPtrArray *readings, const char *name);

/* The element's own of that name, even if it is minor. Or NULL. */
const GrlSurgeReading *grl_surge_reading_at (const GPtrArray *readings, const char *name,
                                             GrlKey element);

char *grl_surge_reading_show (const GrlSurgeReading *reading, const GrlUnits *units); /* value */

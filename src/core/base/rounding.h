/* Round numbers, for values that a person will read or go on to edit. */
#pragma once

/* The greatest power of ten that is no more than the value's size: 100 for −237. */
double grl_decade (double value);

/* The least of 1, 2 or 5 times a power of ten that is no less than `least`. */
double grl_round_step (double least);

double grl_round_to_step (double value, double step);
double grl_round_to_digits (double value, int digits);

#pragma once

#include "core/model/address.h"

void add_unit_tests (void);
void add_document_tests (void);
void add_native_tests (void);
void add_file_tests (void);
void add_assumed_tests (void);

/* A file under tests/, which must open. */
GrlDocument *load_sample (const char *name);

/* Fails unless the document is the same after saving and opening. */
void assert_survives_saving (const GrlDocument *document);

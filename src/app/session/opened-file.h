/* A document that has been read, on its way into a window. */
#pragma once

#include "core/model/document.h"

typedef struct {
  GrlDocument *document;
  GPtrArray *problems; /* met while reading */
  char *source;        /* the file that it came from, or NULL */
  char *path;          /* where Save writes; NULL for a copy and for an EPANET file */
  char *name;          /* for people, with no ending; NULL for a blank sheet */
  char *stamp;         /* of the file at `path` */
  gboolean unsaved;    /* it holds changes that no file does */
} GrlOpenedFile;

/* Takes the document. `name` may be NULL. */
GrlOpenedFile *grl_opened_file_new (GrlDocument *document, const char *name);

/* Safe on any thread. */
GrlOpenedFile *grl_opened_file_read (const char *path, GError **error);

void grl_opened_file_free (GrlOpenedFile *opened);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlOpenedFile, grl_opened_file_free)

/* Text that changes whenever the file does, or NULL if there is no such file. */
char *grl_path_stamp (const char *path);

/* The file's name for people, with no folder and no ending. */
char *grl_path_stem (const char *path);

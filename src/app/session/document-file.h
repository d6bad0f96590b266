/* Ties a session's document to its file: whether it is saved, a draft while it is not, and a watch
 * for other programs that change the file.
 *
 * Signals, with no arguments:
 *   changed        the name, or whether there are unsaved changes
 *   disk-changed   the file was touched, perhaps by our own save */
#pragma once

#include "app/session/draft.h"
#include "app/session/session.h"

#define GRL_TYPE_DOCUMENT_FILE (grl_document_file_get_type ())
G_DECLARE_FINAL_TYPE (GrlDocumentFile, grl_document_file, GRL, DOCUMENT_FILE, GObject)

GrlDocumentFile *grl_document_file_new (GrlSession *session);

/* Puts the opened document into the session, in place of the old one and its draft. `draft` is
 * the one that it was recovered from, or NULL. */
void grl_document_file_adopt (GrlDocumentFile *self, GrlOpenedFile *opened, GrlDraft *draft,
                              const GrlUnits *units);

/* `document` is the session's, or a snapshot of it. */
gboolean grl_document_file_save (GrlDocumentFile *self, const GrlDocument *document,
                                 const char *path, GError **error);

/* Gives up any unsaved changes, and stops following the session. */
void grl_document_file_close (GrlDocumentFile *self);

const char *grl_document_file_get_path (GrlDocumentFile *self);   /* or NULL */
const char *grl_document_file_get_folder (GrlDocumentFile *self); /* or NULL */
const char *grl_document_file_get_name (GrlDocumentFile *self);   /* with no ending */
gboolean grl_document_file_is_modified (GrlDocumentFile *self);

/* Whether the file is no longer the one that was opened or saved. It looks at the disk. */
gboolean grl_document_file_differs_on_disk (GrlDocumentFile *self);

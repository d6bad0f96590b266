/* A copy of unsaved work, kept on disk in case the program is killed.
 *
 * A draft is two files in the user's state folder: the document, and a note of where it belongs.
 * Its owner holds a lock on the note. The system drops that lock when a process dies, so a note
 * that can be locked marks work to recover. */
#pragma once

#include "app/session/opened-file.h"

#include <gio/gio.h>

#define GRL_TYPE_DRAFT (grl_draft_get_type ())
G_DECLARE_FINAL_TYPE (GrlDraft, grl_draft, GRL, DRAFT, GObject)

/* The arguments are as in GrlOpenedFile. Nothing is on disk until the first write. */
GrlDraft *grl_draft_new (const char *path, const char *name, const char *stamp);

/* Takes the snapshot, and writes it on a worker thread. */
void grl_draft_write (GrlDraft *self, GrlDocument *snapshot, GAsyncReadyCallback done,
                      gpointer data);
gboolean grl_draft_write_finish (GAsyncResult *result, GError **error);

/* Deletes the files, and drops any write that is under way. Dropping the last reference alone
 * leaves them for the next run. */
void grl_draft_discard (GrlDraft *self);

/* Takes over a draft that no running window owns, or gives NULL. */
GrlDraft *grl_draft_claim_orphan (void);

const char *grl_draft_get_name (GrlDraft *self); /* or NULL */
GrlOpenedFile *grl_draft_read (GrlDraft *self, GError **error);

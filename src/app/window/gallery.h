/* The examples, as cards with thumbnails in groups. It is as tall as its cards, so put it in a
 * scrolled window. Thumbnails are drawn a few at a time once it is mapped.
 *
 * Its signal `example-chosen (const char *name)` follows a click on a card. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_GALLERY (grl_gallery_get_type ())
G_DECLARE_FINAL_TYPE (GrlGallery, grl_gallery, GRL, GALLERY, GtkBox)

/* The thumbnails follow the session's theme. */
GtkWidget *grl_gallery_new (GrlSession *session);

/* Acts as a click on the example whose file is NAME.gradeline. FALSE if there is none. */
gboolean grl_gallery_choose (GrlGallery *self, const char *name);

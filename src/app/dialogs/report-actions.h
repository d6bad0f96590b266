/* A session's report, to a printer or a PDF file. Each asks what it needs, returns at once, and
 * tells how it ended through grl_session_notify. `name` is the document's, with no extension. */
#pragma once

#include "app/session/session.h"

void grl_report_print (GtkWindow *parent, GrlSession *session, const char *name);
void grl_report_export (GtkWindow *parent, GrlSession *session, const char *name);

/* What grl_report_print runs. */
GtkPrintOperation *grl_report_print_operation_new (GtkWindow *parent, GrlSession *session,
                                                   const char *name);

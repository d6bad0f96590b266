/* Runs the real window in this process, and drives it with real pointer and key events.
 * Run under tests/with-display. Warnings and criticals are fatal.
 *
 *   TEST (speed)
 *   {
 *     g_autoptr (Harness) h = harness_open (RISING_MAIN);
 *     harness_select (h, "Pump");
 *     harness_enter (h, harness_find (h, "speed"), "90 %");
 *     HARNESS_WAIT (harness_number (h, "Pump.speed") == 0.9);
 *   }
 *
 * Each input function returns once the window has handled the events. Coordinates are the
 * widget's own. A widget in a dialog or a popover works too. */
#pragma once

#include "app/session/session.h"
#include "app/widgets/chart-view.h"
#include "support/documents.h"

typedef struct {
  GtkWindow *window;
  GrlSession *session;
} Harness;

/* In place of g_test_init, for a program with a main of its own. */
void harness_init (int *argc, char ***argv);

/* Leaks count from harness_init on, as GLib drops its first table of quarks on purpose. GTK 4.8
 * leaks in its file chooser, and on reading another program's selection. A test that does either
 * stops the watch, and comes last in its program. */
void harness_watch_leaks (gboolean watch);

/* A window on a file, absolute or from the checkout, or with NULL on a blank sheet. It is drawn,
 * solved and has the keyboard. Ctrl+S would save to that file: see harness_scratch_copy. */
Harness *harness_open (const char *path);
Harness *harness_open_document (const GrlDocument *document); /* from a scratch file */
void harness_close (Harness *h); /* asks nothing, and closes its dialogs too */
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Harness, harness_close)

/* The two halves of harness_open: a window on the welcome page, and putting it on the screen. */
Harness *harness_new (void);
void harness_show (Harness *h);

/* Paths in a folder that goes away with the display. */
char *harness_scratch_path (const char *name);
char *harness_scratch_copy (const char *path);

/* Runs the main loop until the condition holds, and fails the test after a minute. */
#define HARNESS_WAIT(condition)                                       \
  for (gint64 harness_start = g_get_monotonic_time (); !(condition);) \
  harness_turn (harness_start, G_STRLOC ": " #condition)
void harness_turn (gint64 start, const char *waiting_for);

/* Until pending events are handled, the solution is fresh and a frame is painted. */
void harness_settle (Harness *h);

/* These wait for a mapped widget in any of the program's windows, the newest window first. A name
 * is a widget's name or its id in a .ui file. Text is that of a label, or a tooltip. */
GtkWidget *harness_find (Harness *h, const char *name);
GtkWidget *harness_find_type (Harness *h, GType type);
GtkWidget *harness_find_text (Harness *h, const char *text);

/* These do not wait, and give NULL if no such widget is mapped. A NULL root is every window. */
GtkWidget *harness_descendant (GtkWidget *root, GType type);
GtkWidget *harness_label_containing (GtkWidget *root, const char *text);
GtkWidget *harness_cell_showing (GtkWidget *root, const char *text); /* in a table */

/* "profile", "pump", "surge", "steps", "moody", "table" or "time". Returns the pane. */
GtkWidget *harness_show_pane (Harness *h, const char *name);

/* Shows a pane, and returns its chart. The others take a point on a plot's nth chart. */
GrlChartView *harness_show_chart (Harness *h, const char *pane);
GrlPoint harness_chart_pixel (GrlChartView *view, guint chart, GrlPoint data);
void harness_click_chart (Harness *h, GrlChartView *view, guint chart, GrlPoint data);
gboolean harness_chart_reads (GrlChartView *view, GrlPoint data, const char *words); /* the first */

const GrlDocument *harness_document (Harness *h);
double harness_time (Harness *h); /* of the solution on show */
gboolean harness_has_problem (Harness *h, const char *code);
gboolean harness_shows_unsaved (Harness *h);

/* By id, as for grl_document_resolve. */
GrlKey harness_key_of (Harness *h, const char *id);
const GrlNode *harness_node (Harness *h, const char *id);
const GrlLink *harness_link (Harness *h, const char *id);
void harness_select (Harness *h, const char *id);
double harness_number (Harness *h, const char *address); /* "P1.diameter" */
double harness_result (Harness *h, const char *id, const char *result);

void harness_move (Harness *h, GtkWidget *widget, double x, double y);
void harness_press (Harness *h, int button); /* 1 is primary, 3 secondary, 4 and 5 the wheel */
void harness_release (Harness *h, int button);
void harness_click_at (Harness *h, GtkWidget *widget, double x, double y);
void harness_click (Harness *h, GtkWidget *widget); /* its middle, scrolled into view */
void harness_click_text (Harness *h, const char *text);
void harness_choose (Harness *h, const char *menu_name, const char *item_text);
void harness_drag (Harness *h, GtkWidget *widget, double x0, double y0, double x1, double y1);

/* In the coordinates of that GtkScale. */
graphene_point_t harness_knob_middle (GtkWidget *scale);

/* Drags the knob of the GtkScale that `widget` is or holds, to a share of its travel. */
void harness_drag_slider (Harness *h, GtkWidget *widget, double share);

/* There is no window manager to do this. A click does it too. */
void harness_give_keyboard (Harness *h, GtkWidget *widget);

/* Keys go to the window that was last clicked. They have xdotool's names: "ctrl+z Escape". */
void harness_keys (Harness *h, const char *keys);
void harness_type (Harness *h, const char *text);

/* Clicks the entry that `widget` is or holds, replaces its text, and presses Enter. */
void harness_enter (Harness *h, GtkWidget *widget, const char *text);

/* Presses Ctrl+V on this text, and waits for the message that it brings. */
void harness_paste (Harness *h, const char *text, const char *message);
char *harness_clipboard_text (Harness *h);

/* Clicks a chart to leave any entry, presses Ctrl+Z, and asserts that nothing is left to undo. */
void harness_undo_only_step (Harness *h);

/* Any other xdotool commands: "keydown shift". */
void harness_xdotool (Harness *h, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Writes the main window as a PNG. */
void harness_screenshot (Harness *h, const char *path);

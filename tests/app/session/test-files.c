#include "app/canvas/canvas.h"
#include "app/session/draft.h"
#include "app/window/pane-area.h"
#include "app/window/window.h"
#include "core/io/file.h"
#include "support/window-suites.h"

#include <signal.h>
#include <sys/resource.h>

static char *
contents_of (const char *path)
{
  char *text;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static gboolean
shows_unsaved (Harness *h)
{
  return g_str_has_prefix (gtk_window_get_title (h->window), "•");
}

static void
edit (Harness *h, const char *assignment)
{
  g_assert_true (grl_document_assign (grl_session_begin (h->session, "Edit"), assignment, NULL));
  grl_session_commit (h->session);
}

static void
test_save_and_reopen (void)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  Harness *h = harness_open (path);

  harness_select (h, "Top");
  harness_keys (h, "2 alt+2");
  g_assert_false (shows_unsaved (h));
  harness_enter (h, harness_find (h, "level"), "229");
  g_assert_true (shows_unsaved (h));
  harness_type (h, "230"); /* saving enters it */
  harness_keys (h, "ctrl+s");
  g_assert_false (shows_unsaved (h));
  harness_close (h);

  h = harness_open (path);
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 230);
  g_assert_cmpuint (grl_session_selected (h->session), ==, harness_key_of (h, "Top"));
  g_assert_cmpstr (
      grl_pane_area_get_name (GRL_PANE_AREA (harness_find_type (h, GRL_TYPE_PANE_AREA))), ==,
      "pump");
  g_assert_cmpint (grl_canvas_get_projection (GRL_CANVAS (harness_find_type (h, GRL_TYPE_CANVAS))),
                   ==, GRL_PROJECTION_SIDE);
  harness_close (h);
}

static void
test_epanet_file_is_kept (void)
{
  g_autofree char *path = harness_scratch_copy ("tests/inputs/clean.inp");
  g_autofree char *saved = harness_scratch_path ("clean.gradeline");
  g_autofree char *before = contents_of (path);
  g_autoptr (Harness) h = harness_open (path);

  harness_watch_leaks (FALSE);
  harness_keys (h, "ctrl+s");
  GtkWidget *chooser = harness_find_type (h, GTK_TYPE_FILE_CHOOSER_DIALOG);
  harness_give_keyboard (h, chooser);
  click_text (h, "Save");
  HARNESS_WAIT (g_file_test (saved, G_FILE_TEST_EXISTS));

  g_autofree char *after = contents_of (path);
  g_autoptr (GrlDocument) document = grl_file_load (saved, NULL, NULL);
  g_assert_cmpstr (after, ==, before);
  g_assert_cmpuint (grl_document_n_links (document), ==,
                    grl_document_n_links (grl_session_document (h->session)));
}

static void
test_bad_file_and_question (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  edit (h, "Top.level=230");
  grl_window_open (GRL_WINDOW (h->window), GRL_SOURCE_ROOT "/tests/inputs/cut-short.gradeline");
  harness_find_text (h, "Cannot Open “cut-short.gradeline”");
  click_text (h, "Close");
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 230);

  harness_give_keyboard (h, GTK_WIDGET (h->window));
  harness_keys (h, "ctrl+w");
  click_text (h, "Cancel");
  g_assert_true (gtk_widget_get_visible (GTK_WIDGET (h->window)));

  harness_give_keyboard (h, GTK_WIDGET (h->window));
  harness_keys (h, "ctrl+n");
  click_text (h, "Discard");
  g_assert_cmpuint (grl_document_n_nodes (grl_session_document (h->session)), ==, 0);
}

static void
test_saving_on_close (void)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = harness_open (path);

  edit (h, "Top.level=234.5");
  harness_keys (h, "ctrl+w");
  click_text (h, "Save");
  g_assert_false (gtk_widget_get_visible (GTK_WIDGET (h->window)));
  g_autofree char *saved = contents_of (path);
  g_assert_nonnull (strstr (saved, "234.5"));
}

/* Here the harness holds no reference, so the window is really freed, as in the program. */
static void
test_discarding_frees_the_window (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  Harness *closing = harness_open (RISING_MAIN);
  gpointer window = closing->window;

  edit (closing, "Top.level=234.5");
  harness_keys (closing, "ctrl+w");
  g_object_add_weak_pointer (window, &window);
  g_object_unref (closing->window);
  g_object_unref (closing->session);
  g_free (closing);
  click_text (h, "Discard");
  HARNESS_WAIT (window == NULL);
}

/* A limit on the size of files stands in for a full disk. */
static void
test_failed_save (void)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autofree char *before = contents_of (path);
  g_autoptr (Harness) h = harness_open (path);
  struct rlimit usual;

  edit (h, "Top.level=230");
  getrlimit (RLIMIT_FSIZE, &usual);
  signal (SIGXFSZ, SIG_IGN);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
  g_action_group_activate_action (G_ACTION_GROUP (h->window), "save", NULL);
  setrlimit (RLIMIT_FSIZE, &usual);

  harness_find_text (h, "Cannot Save");
  g_autofree char *after = contents_of (path);
  g_assert_cmpstr (after, ==, before);
  g_assert_true (shows_unsaved (h));
}

static void
test_changed_on_disk (void)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = harness_open (path);
  g_autoptr (GrlDocument) theirs = grl_file_load (path, NULL, NULL);

  g_assert_true (grl_document_assign (theirs, "Top.level=240", NULL));
  g_assert_true (grl_file_save (theirs, path, NULL));
  harness_find (h, "disk_bar");
  harness_keys (h, "ctrl+s");
  click_text (h, "Cancel");
  click_text (h, "Reload");
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 240);
  g_assert_null (harness_label_containing (NULL, "Another program"));
}

static gboolean
file_holds (const char *path, const char *text)
{
  g_autofree char *contents = NULL;

  return g_file_get_contents (path, &contents, NULL, NULL) && strstr (contents, text);
}

static gboolean
draft_holds (const char *text)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "gradeline", "drafts", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir && (name = g_dir_read_name (dir));) {
    g_autofree char *path = g_build_filename (folder, name, NULL);
    if (g_str_has_suffix (name, ".gradeline") && file_holds (path, text))
      return TRUE;
  }
  return FALSE;
}

/* The real program is started on a file with Top selected, edited by keyboard, and killed. */
static void
test_recovery_after_kill (void)
{
  g_autofree char *path = harness_scratch_path ("killed.gradeline");
  g_autoptr (GrlDocument) document = grl_file_load (GRL_SOURCE_ROOT "/" RISING_MAIN, NULL, NULL);
  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);
  g_autoptr (Harness) h = harness_new ();

  harness_watch_leaks (FALSE);
  settings->view.selected = grl_document_find_node (document, "Top");
  g_assert_true (grl_file_save (document, path, NULL));
  g_autoptr (GSubprocess) program = g_subprocess_new (0, NULL, g_getenv ("GRADELINE"), path, NULL);
  harness_xdotool (h, "search --sync --onlyvisible --name ^killed windowfocus --sync");
  harness_keys (h, "F2 2 3 4 period 5 Return");
  HARNESS_WAIT (draft_holds ("234.5"));
  g_assert_null (grl_draft_claim_orphan ()); /* its owner is alive */
  g_subprocess_force_exit (program);
  g_assert_true (g_subprocess_wait (program, NULL, NULL));

  harness_show (h);
  grl_window_offer_recovery (GRL_WINDOW (h->window));
  click_text (h, "Recover");
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 234.5);
  g_assert_true (shows_unsaved (h));
  harness_keys (h, "ctrl+s");
  g_autofree char *saved = contents_of (path);
  g_assert_nonnull (strstr (saved, "234.5"));
  g_assert_false (draft_holds ("234.5"));
}

/* The tests' display has no bus. A warning would end the program before it wrote anything. */
static void
test_remembers_without_session_bus (void)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autofree char *settings =
      g_build_filename (g_get_user_config_dir (), "glib-2.0", "settings", "keyfile", NULL);
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (0);

  g_subprocess_launcher_unsetenv (launcher, "GSETTINGS_BACKEND");
  g_subprocess_launcher_unsetenv (launcher, "GTK_A11Y");
  g_subprocess_launcher_setenv (launcher, "G_DEBUG", "fatal-warnings", TRUE);
  g_autoptr (GSubprocess) program =
      g_subprocess_launcher_spawn (launcher, NULL, g_getenv ("GRADELINE"), path, NULL);

  HARNESS_WAIT (file_holds (settings, path));
  g_subprocess_force_exit (program);
  g_assert_true (g_subprocess_wait (program, NULL, NULL));
}

void
add_file_tests (void)
{
  g_test_add_func ("/files/save-and-reopen", test_save_and_reopen);
  g_test_add_func ("/files/bad-file-and-question", test_bad_file_and_question);
  g_test_add_func ("/files/saving-on-close", test_saving_on_close);
  g_test_add_func ("/files/discarding-frees-the-window", test_discarding_frees_the_window);
  g_test_add_func ("/files/no-session-bus", test_remembers_without_session_bus);
  g_test_add_func ("/files/failed-save", test_failed_save);
  g_test_add_func ("/files/changed-on-disk", test_changed_on_disk);
  g_test_add_func ("/files/recovery-after-kill", test_recovery_after_kill);
  g_test_add_func ("/files/epanet-file-is-kept", test_epanet_file_is_kept);
}

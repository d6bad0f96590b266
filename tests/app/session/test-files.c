#include "app/canvas/canvas.h"
#include "app/session/draft.h"
#include "app/window/pane-area.h"
#include "app/window/window.h"
#include "core/io/file.h"
#include "support/harness.h"

static void
edit (Harness *h, const char *assignment)
{
  g_assert_true (grl_document_assign (grl_session_begin (h->session, "Edit"), assignment, NULL));
  grl_session_commit (h->session);
}

TEST (save_and_reopen)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  Harness *h = harness_open (path);

  harness_select (h, "Top");
  harness_keys (h, "2 alt+2");
  g_assert_false (harness_shows_unsaved (h));
  harness_enter (h, harness_find (h, "level"), "229");
  g_assert_true (harness_shows_unsaved (h));
  harness_type (h, "230"); /* saving enters it */
  harness_keys (h, "ctrl+s");
  g_assert_false (harness_shows_unsaved (h));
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

TEST (bad_file_and_question)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  edit (h, "Top.level=230");
  grl_window_open (GRL_WINDOW (h->window), GRL_SOURCE_ROOT "/tests/inputs/cut-short.gradeline");
  harness_find_text (h, "Cannot Open “cut-short.gradeline”");
  harness_click_text (h, "Close");
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 230);

  harness_give_keyboard (h, GTK_WIDGET (h->window));
  harness_keys (h, "ctrl+w");
  harness_click_text (h, "Cancel");
  g_assert_true (gtk_widget_get_visible (GTK_WIDGET (h->window)));

  harness_give_keyboard (h, GTK_WIDGET (h->window));
  harness_keys (h, "ctrl+n");
  harness_click_text (h, "Discard");
  g_assert_cmpuint (grl_document_n_nodes (harness_document (h)), ==, 0);
}

TEST (saving_on_close)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = harness_open (path);

  edit (h, "Top.level=234.5");
  harness_keys (h, "ctrl+w");
  harness_click_text (h, "Save");
  g_assert_false (gtk_widget_get_visible (GTK_WIDGET (h->window)));
  g_autofree char *saved = contents_of (path);
  assert_contains (saved, "234.5");
}

/* Here the harness holds no reference, so the window is really freed, as in the program. */
TEST (discarding_frees_the_window)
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
  harness_click_text (h, "Discard");
  HARNESS_WAIT (window == NULL);
}

TEST (failed_save)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autofree char *before = contents_of (path);
  g_autoptr (Harness) h = harness_open (path);

  edit (h, "Top.level=230");
  set_disk_full (TRUE);
  g_action_group_activate_action (G_ACTION_GROUP (h->window), "save", NULL);
  set_disk_full (FALSE);

  harness_find_text (h, "Cannot Save");
  g_autofree char *after = contents_of (path);
  g_assert_cmpstr (after, ==, before);
  g_assert_true (harness_shows_unsaved (h));
}

TEST (changed_on_disk)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = harness_open (path);
  g_autoptr (GrlDocument) theirs = grl_file_load (path, NULL, NULL);

  g_assert_true (grl_document_assign (theirs, "Top.level=240", NULL));
  g_assert_true (grl_file_save (theirs, path, NULL));
  harness_find (h, "disk_bar");
  harness_keys (h, "ctrl+s");
  harness_click_text (h, "Cancel");
  harness_click_text (h, "Reload");
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 240);
  g_assert_null (harness_label_containing (NULL, "Another program"));
}

static gboolean
file_holds (const char *path, const char *text)
{
  g_autofree char *contents = NULL;

  return g_file_get_contents (path, &contents, NULL, NULL) && strstr (contents, text);
}

/* The tests' display has no bus. A warning would end the program before it wrote anything. */
TEST (no_session_bus)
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
TEST (recovery_after_kill)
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
  harness_click_text (h, "Recover");
  g_assert_cmpfloat (harness_number (h, "Top.level"), ==, 234.5);
  g_assert_true (harness_shows_unsaved (h));
  harness_keys (h, "ctrl+s");
  g_autofree char *saved = contents_of (path);
  assert_contains (saved, "234.5");
  g_assert_false (draft_holds ("234.5"));
}

TEST (epanet_file_is_kept)
{
  g_autofree char *path = harness_scratch_copy ("tests/inputs/clean.inp");
  g_autofree char *saved = harness_scratch_path ("clean.gradeline");
  g_autofree char *before = contents_of (path);
  g_autoptr (Harness) h = harness_open (path);

  harness_watch_leaks (FALSE);
  harness_keys (h, "ctrl+s");
  GtkWidget *chooser = harness_find_type (h, GTK_TYPE_FILE_CHOOSER_DIALOG);
  harness_give_keyboard (h, chooser);
  harness_click_text (h, "Save");
  HARNESS_WAIT (g_file_test (saved, G_FILE_TEST_EXISTS));

  g_autofree char *after = contents_of (path);
  g_autoptr (GrlDocument) document = grl_file_load (saved, NULL, NULL);
  g_assert_cmpstr (after, ==, before);
  g_assert_cmpuint (grl_document_n_links (document), ==,
                    grl_document_n_links (harness_document (h)));
}

/* Saving through a file portal, as in a sandbox, on a session bus of the test's own.
 *
 * The document portal is the real one. This program stands in for the desktop's chooser: it grants
 * the name that the user is supposed to have typed, and answers with the portal's path for it. */
#include "core/io/file.h"
#include "support/harness.h"

#include <fcntl.h>
#include <gio/gunixfdlist.h>
#include <signal.h>
#include <sys/prctl.h>

#define PORTAL_PATH "/org/freedesktop/portal/desktop"
#define DOCUMENTS "org.freedesktop.portal.Documents"
#define DOCUMENT_PORTAL "/usr/libexec/xdg-document-portal"
#define PERMISSION_STORE "/usr/libexec/xdg-permission-store"

static GDBusConnection *desktop; /* NULL if there is no document portal */
static const char *typed_name;

static char *
grant (const char *name)
{
  int folder = open (g_get_user_data_dir (), O_PATH | O_CLOEXEC);
  g_autoptr (GUnixFDList) descriptors = g_unix_fd_list_new_from_array (&folder, 1);
  g_autoptr (GError) error = NULL;
  g_autoptr (GVariant) reply = g_dbus_connection_call_with_unix_fd_list_sync (
      desktop, DOCUMENTS, "/org/freedesktop/portal/documents", DOCUMENTS, "AddNamed",
      g_variant_new ("(h^aybb)", 0, name, TRUE, FALSE), G_VARIANT_TYPE ("(s)"),
      G_DBUS_CALL_FLAGS_NONE, -1, descriptors, NULL, NULL, &error);
  const char *id;

  g_assert_no_error (error);
  g_variant_get (reply, "(&s)", &id);
  return g_build_filename (g_get_user_runtime_dir (), "doc", id, name, NULL);
}

static void
on_save_file (GDBusConnection *bus, const char *sender, const char *object, const char *interface,
              const char *method, GVariant *arguments, GDBusMethodInvocation *call, gpointer data)
{
  g_autoptr (GVariant) options = g_variant_get_child_value (arguments, 2);
  g_autofree char *caller = g_strdelimit (g_strdup (sender + 1), ".", '_');
  g_autofree char *path = grant (typed_name);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  const char *token;

  g_assert_true (g_variant_lookup (options, "handle_token", "&s", &token));
  g_autofree char *request = g_strconcat (PORTAL_PATH "/request/", caller, "/", token, NULL);
  g_autofree char *caller_name = g_strdup (sender);
  g_dbus_method_invocation_return_value (call, g_variant_new ("(o)", request));
  g_dbus_connection_emit_signal (bus, caller_name, request, "org.freedesktop.portal.Request",
                                 "Response", g_variant_new_parsed ("(@u 0, {'uris': <[%s]>})", uri),
                                 NULL);
}

static void
offer_chooser (void)
{
  static const GDBusInterfaceVTable methods = {on_save_file};
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (
      "<node><interface name='org.freedesktop.portal.FileChooser'><method name='SaveFile'>"
      "<arg type='s'/><arg type='s'/><arg type='a{sv}'/><arg type='o' direction='out'/>"
      "</method></interface></node>",
      NULL);

  g_dbus_connection_register_object (desktop, PORTAL_PATH, node->interfaces[0], &methods, NULL,
                                     NULL, NULL);
  g_variant_unref (g_dbus_connection_call_sync (
      desktop, "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus",
      "RequestName", g_variant_new ("(su)", "org.freedesktop.portal.Desktop", 0), NULL,
      G_DBUS_CALL_FLAGS_NONE, -1, NULL, NULL));
}

static gboolean
has_portal (void)
{
  if (!desktop)
    g_test_skip ("The document portal is not installed, or cannot mount with FUSE here");
  return desktop != NULL;
}

static gboolean
starts_with (const char *path, const char *start)
{
  g_autofree char *contents = NULL;

  return g_file_get_contents (path, &contents, NULL, NULL) && g_str_has_prefix (contents, start);
}

static double
saved_level (const char *path)
{
  g_autoptr (GrlDocument) document = grl_file_load (path, NULL, NULL);

  return document
             ? grl_document_get_number (document, grl_document_find_node (document, "Top"), "level")
             : NAN;
}

TEST (save_as)
{
  if (!has_portal ())
    return;
  g_autofree char *real = harness_scratch_path (typed_name = "homework");
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Top");
  harness_enter (h, harness_find (h, "level"), "229");
  harness_keys (h, "ctrl+shift+s");
  HARNESS_WAIT (g_str_has_prefix (gtk_window_get_title (h->window), "homework"));
  g_assert_cmpfloat (saved_level (real), ==, 229);

  harness_enter (h, harness_find (h, "level"), "231");
  harness_keys (h, "ctrl+s");
  g_assert_cmpfloat (saved_level (real), ==, 231);

  g_autoptr (Harness) reopened = harness_open (real);
  harness_select (reopened, "Top");
  harness_keys (reopened, "F2 2 3 3 Return ctrl+s");
  g_assert_cmpfloat (saved_level (real), ==, 233);
}

TEST (exports)
{
  static const struct {
    const char *item, *confirmation, *name, *start;
  } exports[] = {
      {"Export as SVG…", NULL, "drawing", "<?xml"},
      {"Export as PNG…", NULL, "rev 1.2", "\x89PNG"},
      {"Report as PDF…", "Return", "report", "%PDF"},
      {"EPANET File…", "Return", "network", "[TITLE]"},
  };

  if (!has_portal ())
    return;
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  for (guint i = 0; i < G_N_ELEMENTS (exports); i++) {
    g_autofree char *real = harness_scratch_path (typed_name = exports[i].name);

    harness_choose (h, "menu_button", "Export");
    harness_click_text (h, exports[i].item);
    if (exports[i].confirmation) {
      harness_give_keyboard (h, harness_find_type (h, ADW_TYPE_MESSAGE_DIALOG));
      harness_keys (h, exports[i].confirmation);
    }
    HARNESS_WAIT (starts_with (real, exports[i].start));
  }

  g_autofree char *network = harness_scratch_path ("network");
  g_assert_cmpfloat (saved_level (network), ==, 223);
}

TEST (misleading_ending)
{
  if (!has_portal ())
    return;
  g_autofree char *real = harness_scratch_copy ("tests/inputs/clean.inp");
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  typed_name = "clean.inp";
  harness_keys (h, "ctrl+shift+s");
  harness_find_text (h, "Save under This Name?");
  g_assert_false (starts_with (real, "{"));
  harness_click_text (h, "Save Anyway");
  g_assert_cmpfloat (saved_level (real), ==, 223);
}

static void
end_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static GSubprocess *
start (const char *const *command)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);

  g_subprocess_launcher_unsetenv (launcher, "G_DEBUG");
  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  return g_subprocess_launcher_spawnv (launcher, command, NULL);
}

static void
stop (GSubprocess *process)
{
  if (!process)
    return;
  g_subprocess_send_signal (process, SIGTERM);
  g_subprocess_wait (process, NULL, NULL);
  g_object_unref (process);
}

/* The bus starts no services by itself. */
static GSubprocess *
start_bus (void)
{
  g_autofree char *config = harness_scratch_path ("bus.conf");
  g_autofree char *text = g_markup_printf_escaped (
      "<busconfig><type>session</type><listen>unix:dir=%s</listen><policy context='default'>"
      "<allow own='*'/><allow send_destination='*'/><allow receive_sender='*'/></policy></busconfig>",
      g_get_user_runtime_dir ());

  g_assert_true (g_file_set_contents (config, text, -1, NULL));
  GSubprocess *bus = start (
      (const char *const[]){"dbus-daemon", "--print-address", "--config-file", config, NULL});
  if (!bus)
    return NULL;
  g_autoptr (GDataInputStream) output =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (bus));
  g_autofree char *address = g_data_input_stream_read_line (output, NULL, NULL, NULL);
  g_assert_nonnull (address);
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", address, TRUE);
  return bus;
}

/* The portal ends if it cannot mount. */
static gboolean
wait_for_mount (GSubprocess *portal)
{
  g_autofree char *inside = g_build_filename (g_get_user_runtime_dir (), "doc", "by-app", NULL);

  HARNESS_WAIT (g_file_test (inside, G_FILE_TEST_EXISTS) || !g_subprocess_get_identifier (portal));
  return g_file_test (inside, G_FILE_TEST_EXISTS);
}

int
main (int argc, char **argv)
{
  GSubprocess *bus = start_bus ();
  GSubprocess *store = bus ? start ((const char *const[]){PERMISSION_STORE, NULL}) : NULL;
  GSubprocess *portal = store ? start ((const char *const[]){DOCUMENT_PORTAL, NULL}) : NULL;

  g_setenv ("GDK_DEBUG", "portals,gl-disable", TRUE);
  harness_init (&argc, &argv);
  harness_watch_leaks (FALSE);
  if (portal && wait_for_mount (portal)) {
    desktop = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
    g_dbus_connection_set_exit_on_close (desktop, FALSE);
    offer_chooser ();
  }

  int status = run_tests ();
  stop (portal);
  stop (store);
  stop (bus);
  return status;
}

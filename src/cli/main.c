/* gradeline-cli: finds the command, reads its options and its file, and reports how it went. */
#include "cli/base/command.h"
#include "cli/base/suter-option.h"
#include "core/io/file.h"
#include "core/model/conditions.h"
#include "core/model/field-units.h"
#include "core/study/sizing/protection.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_ANSWERED = 0, EXIT_WRONG_INPUT = 2, EXIT_NO_SOLUTION = 3 };

extern const GrlCliCommand grl_cli_solve, grl_cli_profile, grl_cli_curves, grl_cli_surge,
    grl_cli_simulate, grl_cli_seek, grl_cli_steps, grl_cli_calc, grl_cli_plot, grl_cli_report,
    grl_cli_convert, grl_cli_sweep;

static const GrlCliCommand *const commands[] = {
    &grl_cli_solve,    &grl_cli_profile, &grl_cli_curves, &grl_cli_surge,
    &grl_cli_simulate, &grl_cli_seek,    &grl_cli_sweep,  &grl_cli_steps,
    &grl_cli_calc,     &grl_cli_plot,    &grl_cli_report, &grl_cli_convert,
};

static const GOptionEntry answer_options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Answer with one JSON object, in SI units")},
    {},
};

static const GOptionEntry file_options[] = {
    {"set", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL, N_ ("Change a field first; may be repeated"),
     N_ ("ID.field=quantity")},
    {"suter", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL,
     N_ ("Give a pump a maker’s four-quadrant table; with no file, clear it"), "ID=CSV"},
    {"units", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("Show these units in place of the document’s"),
     "si|us"},
    {},
};

static void
print_help (void)
{
  g_print (
      "%s\n\n%s\n", _ ("Usage: gradeline-cli COMMAND [FILE] [OPTION…]"),
      _ ("Solves pipe networks and pump systems. FILE is a .gradeline or an EPANET .inp.\n\nCommands:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_print ("  %-9s %s\n", commands[i]->name, _ (commands[i]->summary));
  g_print ("\n%s\n", _ ("Examples:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_print ("  gradeline-cli %s\n", commands[i]->example);
  g_print (
      "\n%s\n",
      _ ("“gradeline-cli COMMAND --help” lists a command’s options, and --version gives the version.\nExit status: 0 answered, 2 the input is wrong, 3 there is no solution."));
}

/* Where GOption puts one option. */
typedef union {
  gboolean flag;
  char *text;
  char **texts;
} Slot;

static void
append_entries (GArray *entries, const GOptionEntry *more)
{
  for (; more && more->long_name; more++)
    g_array_append_val (entries, *more);
}

static char *
as_utf8 (const char *word)
{
  char *converted =
      g_utf8_validate (word, -1, NULL) ? NULL : g_locale_to_utf8 (word, -1, NULL, NULL, NULL);

  return converted ? converted : g_strdup (word);
}

/* Words are taken as bytes, so that "m³/h" also works in the C locale, and any file name works. */
static void
keep_option (GVariantDict *options, const GOptionEntry *entry, Slot *slot)
{
  if (entry->arg == G_OPTION_ARG_NONE && slot->flag) {
    g_variant_dict_insert (options, entry->long_name, "b", TRUE);
  } else if (entry->arg == G_OPTION_ARG_FILENAME && slot->text) {
    g_autofree char *given = slot->text, *text = as_utf8 (given);
    g_variant_dict_insert (options, entry->long_name, "^ay", text);
  } else if (entry->arg == G_OPTION_ARG_FILENAME_ARRAY && slot->texts) {
    g_auto (GStrv) texts = slot->texts;
    for (char **text = texts; *text; text++) {
      g_autofree char *given = *text;
      *text = as_utf8 (given);
    }
    g_variant_dict_insert (options, entry->long_name, "^aay", texts);
  }
}

static gboolean
parse_options (const GrlCliCommand *command, char ***words, GVariantDict *options, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (command->usage);
  g_autoptr (GArray) entries = g_array_new (TRUE, TRUE, sizeof (GOptionEntry));
  g_autofree char *example =
      g_strdup_printf ("%s\n  gradeline-cli %s\n", _ ("Example:"), command->example);

  append_entries (entries, command->options);
  append_entries (entries, command->takes_file ? file_options : NULL);
  append_entries (entries, answer_options);

  g_autofree Slot *slots = g_new0 (Slot, entries->len);
  for (guint i = 0; i < entries->len; i++) {
    GOptionEntry *entry = &g_array_index (entries, GOptionEntry, i);
    entry->arg_data = &slots[i];
    if (entry->arg != G_OPTION_ARG_NONE)
      entry->arg =
          entry->arg == G_OPTION_ARG_STRING ? G_OPTION_ARG_FILENAME : G_OPTION_ARG_FILENAME_ARRAY;
  }
  g_option_context_set_summary (context, _ (command->summary));
  g_option_context_set_description (context, example);
  g_option_context_add_main_entries (context, (GOptionEntry *) entries->data, GETTEXT_PACKAGE);
  if (!g_option_context_parse_strv (context, words, error))
    return FALSE;
  for (guint i = 0; i < entries->len; i++)
    keep_option (options, &g_array_index (entries, GOptionEntry, i), &slots[i]);
  return TRUE;
}

static gboolean
apply_assignments (GrlCliCall *call, GError **error)
{
  g_auto (GStrv) assignments = grl_cli_option_list (call, "set");
  g_autoptr (GrlDocument) before = assignments[0] ? grl_document_snapshot (call->document) : NULL;

  if (!grl_document_assign_all (call->document, assignments, error)) {
    g_prefix_error (error, "--set ");
    return FALSE;
  }
  if (before)
    grl_surge_size_new_devices (call->document, before);
  return TRUE;
}

static gboolean
open_file (GrlCliCall *call, GError **error)
{
  const char *preset = grl_cli_option (call, "units");

  call->document = grl_file_load (call->path, call->problems, error);
  if (!call->document || !apply_assignments (call, error) ||
      !grl_cli_apply_suter_tables (call, error))
    return FALSE;
  call->units = grl_document_units (call->document);
  if (preset && g_ascii_strcasecmp (preset, "si") != 0 && g_ascii_strcasecmp (preset, "us") != 0)
    return grl_refuse (error, _ ("“%s” is not one of %s"), preset, "si, us");
  if (preset)
    call->units =
        grl_units_preset (g_ascii_strcasecmp (preset, "us") == 0 ? GRL_UNITS_US : GRL_UNITS_SI);
  grl_units_take_fluid (&call->units, call->document);
  return TRUE;
}

/* `words` starts with the command's name. */
static gboolean
run_command (const GrlCliCommand *command, char ***words, GrlCliCall *call, GError **error)
{
  g_autoptr (GString) text = g_string_new ("{");
  g_autofree char *program = g_strconcat ("gradeline-cli ", command->name, NULL);
  GrlJsonWriter json = {text};

  g_set_prgname (program);
  if (!parse_options (command, words, call->options, error))
    return FALSE;
  call->arguments = *words + 1;
  call->arguments += g_strcmp0 (call->arguments[0], "--") == 0;
  if (command->takes_file && !*call->arguments)
    return grl_refuse (error, _ ("A file is needed: %s %s"), program, command->usage);
  if (command->takes_file)
    call->path = *call->arguments++;
  if (*call->arguments && !command->takes_arguments)
    return grl_refuse (error, _ ("“%s” is not expected here: %s %s"), *call->arguments, program,
                       command->usage);
  if (command->takes_file && !open_file (call, error))
    return FALSE;

  call->json = grl_cli_flag (call, "json") ? &json : NULL;
  gboolean answered = command->run (call, error);
  grl_cli_end_progress ();
  if (answered && call->json)
    g_print ("%s}\n", text->str);
  if (call->document && g_error_matches (*error, GRL_ERROR, GRL_ERROR_NO_SOLUTION)) {
    g_autoptr (GPtrArray) slips = grl_document_slips (call->document, &call->units);
    grl_error_add_slips (*error, slips);
  }
  if (!answered && call->path && !strstr ((*error)->message, call->path))
    g_prefix_error (error, "%s: ", call->path);
  call->json = NULL;
  return answered;
}

static int
run (const GrlCliCommand *command, char **arguments)
{
  g_auto (GStrv) words = g_strdupv (arguments);
  g_autoptr (GVariantDict) options = g_variant_dict_new (NULL);
  g_autoptr (GPtrArray) problems = grl_problems_new ();
  g_autoptr (GError) error = NULL;
  GrlCliCall call = {
      .problems = problems, .units = grl_units_preset (GRL_UNITS_SI), .options = options};
  gboolean answered = run_command (command, &words, &call, &error);

  grl_document_free (call.document);
  if (answered && (fflush (stdout) != 0 || ferror (stdout)))
    answered = grl_refuse (&error, _ ("The answer could not be written out"));
  if (answered)
    return EXIT_ANSWERED;
  g_printerr ("%s\n", error->message);
  return g_error_matches (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION) ? EXIT_NO_SOLUTION
                                                                   : EXIT_WRONG_INPUT;
}

/* GLib's own printers would turn all but ASCII into question marks in the C locale. */
static void
print_out (const char *text)
{
  grl_cli_end_progress ();
  fputs (text, stdout);
}

static void
print_error (const char *text)
{
  fputs (text, stderr);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  if (!g_get_charset (NULL))
    setlocale (LC_CTYPE, "C.UTF-8");
  bindtextdomain (GETTEXT_PACKAGE, GRL_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  g_set_print_handler (print_out);
  g_set_printerr_handler (print_error);

  if (argc < 2 || g_strv_contains ((const char *[]){"--help", "-h", "help", NULL}, argv[1])) {
    print_help ();
    return argc < 2 ? EXIT_WRONG_INPUT : EXIT_ANSWERED;
  }
  if (strcmp (argv[1], "--version") == 0) {
    g_print ("gradeline-cli %s\n", GRL_VERSION);
    return EXIT_ANSWERED;
  }
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (strcmp (argv[1], commands[i]->name) == 0)
      return run (commands[i], argv + 1);
  g_printerr (_ ("“%s” is not a command. “gradeline-cli --help” lists them.\n"), argv[1]);
  return EXIT_WRONG_INPUT;
}

#include "app/widgets/pane.h"
#include "app/window/window.h"
#include "support/harness.h"
#include "support/ladder.h"

/* The second edit cancels the first one's solve, and the answer that arrives is the second's. */
TEST (large_solve)
{
  g_autofree char *path = ladder_save (4200);
  g_autoptr (Harness) h = harness_new ();

  grl_window_open (GRL_WINDOW (h->window), path);
  HARNESS_WAIT (!grl_window_is_opening (GRL_WINDOW (h->window)) &&
                !grl_session_is_stale (h->session));
  GrlKey pipe = harness_key_of (h, "P1");
  double before = harness_result (h, "P1", "flow");

  for (int i = 1; i <= 2; i++) {
    grl_document_set_number (grl_session_begin (h->session, ""), pipe, "diameter", 0.1 / i, NULL,
                             NULL);
    grl_session_commit (h->session);
    g_assert_true (grl_session_is_stale (h->session));
    g_assert_cmpfloat (harness_result (h, "P1", "flow"), ==, before);
  }
  HARNESS_WAIT (!grl_session_is_stale (h->session));
  g_assert_true (grl_document_equal (grl_solution_document (grl_session_solution (h->session)),
                                     harness_document (h)));
  g_assert_cmpfloat (harness_result (h, "P1", "flow"), <, before / 2);
}

/* Anything that kept the session would keep the whole document too. */
TEST (closing_frees_the_session)
{
  static const char *const panes[] = {"pump", "surge", "steps", "moody", "table", "profile"};
  Harness *h = harness_open (RISING_MAIN);
  gpointer session = h->session;

  g_object_add_weak_pointer (session, &session);
  harness_select (h, "Pump");
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
    g_assert_true (GRL_IS_PANE (harness_show_pane (h, panes[i])));
  harness_close (h);
  HARNESS_WAIT (session == NULL);
}

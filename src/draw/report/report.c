#include "draw/report/report.h"
#include "draw/moody/moody-plot.h"
#include "draw/profile/profile-plot.h"
#include "draw/pump/pump-plot.h"
#include "draw/scene/scene.h"

#include "core/surge/events.h"
#include "core/surge/forces.h"
#include "core/surge/summary.h"
#include "draw/report/report-sheets.h"
#include "draw/steps/working-layout.h"
#include "draw/surge/surge-plot.h"
#include "draw/time/history-plot.h"

#include <glib/gi18n-lib.h>

#define CHART_HEIGHT 300
#define MOST_FORCES 200
#define SKETCH_NODES 40 /* a larger network gets a large plan, and no side view */

typedef struct {
  const GrlReportRequest *request;
  const GrlDocument *document;
  GrlSolution *solution;
  const GrlUnits *units;
  GrlPages *pages;
  GrlFigureRequest figure;
  GrlSurge *surge;
  gboolean suggests; /* the surge's event is not the document's */
  GrlSimulation *simulation;
  GError *steady_error, *surge_error, *simulation_error;
} Report;

static const GrlTextStyle body_style = {GRL_COLOUR_INK}, aside_style = {GRL_COLOUR_DIM};

static void
add_table (Report *report, const char *heading, GrlSheet *sheet)
{
  if (!sheet)
    return;
  if (heading)
    grl_pages_add_heading (report->pages, 2, heading);
  grl_pages_add_table (report->pages, sheet);
}

static void
paint_recording (cairo_t *cr, const GrlTheme *theme, gconstpointer recording)
{
  cairo_set_source_surface (cr, (cairo_surface_t *) recording, 0, 0);
  cairo_paint (cr);
}

/* A figure is recorded first, since only painting it tells whether there is one. */
static cairo_t *
begin_figure (const Report *report, double height)
{
  cairo_rectangle_t extents = {0, 0, ceil (grl_pages_width (report->pages)), height};
  cairo_surface_t *recording = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, &extents);
  cairo_t *cr = cairo_create (recording);

  cairo_surface_destroy (recording);
  return cr;
}

static void
end_figure (Report *report, cairo_t *cr, const char *heading, double height, gboolean painted)
{
  if (painted && cairo_status (cr) == CAIRO_STATUS_SUCCESS) {
    if (heading)
      grl_pages_add_heading (report->pages, 2, heading);
    grl_pages_add_piece (report->pages, height, paint_recording,
                         cairo_surface_reference (cairo_get_target (cr)),
                         (GDestroyNotify) cairo_surface_destroy);
    grl_pages_add_space (report->pages, 8);
  }
  cairo_destroy (cr);
}

static void
add_figure (Report *report, const char *heading, GrlFigureFunc *figure, double height)
{
  cairo_t *cr = begin_figure (report, height);
  gboolean painted = figure (cr, grl_pages_width (report->pages), height, &report->figure, NULL);
  end_figure (report, cr, heading, height, painted);
}

/* As tall as the plan's shape calls for, with room for labels. */
static double
plan_height (const Report *report)
{
  GrlPoint least = {INFINITY, INFINITY}, most = {-INFINITY, -INFINITY};
  guint count = grl_document_n_nodes (report->document);

  for (guint i = 0; i < count; i++) {
    GrlPoint at = grl_document_node_at (report->document, i)->at;
    least = (GrlPoint){fmin (least.x, at.x), fmin (least.y, at.y)};
    most = (GrlPoint){fmax (most.x, at.x), fmax (most.y, at.y)};
  }
  double shape = (most.y - least.y) / fmax (most.x - least.x, 1e-9);
  return round (fmin (200 + 560 * fmax (shape, 0), count > SKETCH_NODES ? 760 : 400));
}

/* As a network with no source does. It has no grade lines to show from the side. */
static gboolean
lacks_heads (const Report *report)
{
  for (guint i = 0; i < grl_document_n_nodes (report->document); i++)
    if (!isnan (
            grl_solution_head (report->solution, grl_document_node_at (report->document, i)->key)))
      return FALSE;
  return !report->steady_error;
}

static void
add_opening (Report *report, const char *title)
{
  const char *notes = grl_document_settings (report->document)->notes;
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *date = g_date_time_format (now, "%F");
  g_autofree char *byline = g_strdup_printf (_ ("Made with Gradeline %s on %s"), GRL_VERSION, date);

  grl_pages_add_text (report->pages, (GrlTextStyle){GRL_COLOUR_INK, 26, GRL_TEXT_BOLD}, title);
  grl_pages_add_text (report->pages, aside_style, byline);
  if (notes)
    grl_pages_add_text (report->pages, body_style, notes);
  if (grl_document_n_nodes (report->document) == 0)
    return;

  grl_pages_add_heading (report->pages, 1, _ ("Drawing"));
  if (grl_document_n_nodes (report->document) <= SKETCH_NODES && !lacks_heads (report))
    add_figure (report, _ ("Side"), grl_figure_side, CHART_HEIGHT);
  add_figure (report, _ ("Plan"), grl_figure_plan, plan_height (report));
}

static gboolean
is_listed (const GPtrArray *problems, const GrlProblem *problem)
{
  for (guint i = 0; i < problems->len; i++) {
    const GrlProblem *other = problems->pdata[i];
    if (other->element == problem->element && g_str_equal (other->message, problem->message))
      return TRUE;
  }
  return FALSE;
}

/* Returns whether there was anything to say. */
static gboolean
add_problem_list (Report *report, const char *heading, const GPtrArray *problems,
                  const GError *failure)
{
  g_autoptr (GPtrArray) fresh = g_ptr_array_new ();
  const GPtrArray *steady = grl_solution_problems (report->solution);

  for (guint i = 0; problems && i < problems->len; i++)
    if (problems == steady || !is_listed (steady, problems->pdata[i]))
      g_ptr_array_add (fresh, problems->pdata[i]);
  if (!failure && fresh->len == 0)
    return FALSE;

  grl_pages_add_heading (report->pages, 2, heading);
  if (failure)
    grl_pages_add_text (report->pages, body_style, failure->message);
  add_table (report, NULL, grl_report_problems (report->document, fresh, report->units));
  if (report->request->problems && problems != report->request->problems)
    grl_problems_add_all (report->request->problems, fresh);
  return TRUE;
}

static void
add_problems (Report *report)
{
  grl_pages_add_heading (report->pages, 1, _ ("Problems"));
  gboolean any = add_problem_list (report, _ ("In the file"), report->request->problems, NULL);
  any |= add_problem_list (report, _ ("In steady flow"), grl_solution_problems (report->solution),
                           report->steady_error);
  any |= add_problem_list (report, _ ("In the surge"),
                           report->surge ? report->surge->problems : NULL, report->surge_error);
  any |= add_problem_list (report, _ ("Over time"),
                           report->simulation ? grl_simulation_problems (report->simulation) : NULL,
                           report->simulation_error);
  if (!any)
    grl_pages_add_text (report->pages, body_style, _ ("None were found."));
}

static void
add_inputs (Report *report)
{
  /* Inputs are quoted as they were given, not rounded like results. */
  GrlUnits exact = *report->units;
  exact.digits = MAX (exact.digits, 6);

  grl_pages_add_heading (report->pages, 1, _ ("Inputs and assumptions"));
  grl_pages_add_text (
      report->pages, body_style,
      _ ("The pipes run full, unless a problem says otherwise, and the liquid has one density. A node’s head is its total head, and pressures are gauge unless marked. A pressure is static unless it is called total, or the document has EPANET’s conventions. The only minor losses are those of the valves, equipment, fittings and changes of bore listed."));
  add_table (report, NULL, grl_report_assumptions (report->document, report->units));
  add_table (report, _ ("Chosen by Gradeline, and not confirmed"),
             grl_report_assumed_values (report->document, &exact));
  for (GrlKind kind = 0; kind < GRL_KIND_NOTE; kind++)
    add_table (report, _ (grl_kind_info (kind)->plural),
               grl_report_inputs (report->document, kind, &exact));
  add_table (report, _ ("Curves, profiles and fittings"),
             grl_report_details (report->document, &exact));
}

static gboolean
has_link (const GrlDocument *document, GrlKind kind, gboolean with_roughness)
{
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    if (link->kind == kind && !(with_roughness && isnan (grl_pipe_roughness (link))))
      return TRUE;
  }
  return FALSE;
}

static void
add_results (Report *report)
{
  grl_pages_add_heading (report->pages, 1,
                         report->simulation ? _ ("Results at time zero") : _ ("Steady results"));
  add_figure (report, _ ("Grade lines"), grl_figure_profile, CHART_HEIGHT);
  if (has_link (report->document, GRL_KIND_PUMP, FALSE))
    add_figure (report, _ ("Pump and system curves"), grl_figure_pump, CHART_HEIGHT + 30);
  for (GrlKind kind = 0; kind < GRL_KIND_NOTE; kind++)
    add_table (report, _ (grl_kind_info (kind)->plural),
               grl_report_results (report->solution, kind, report->units));
  if (has_link (report->document, GRL_KIND_PIPE, TRUE))
    add_figure (report, _ ("Moody chart"), grl_figure_moody, CHART_HEIGHT + 60);
}

static GrlSheet *
surge_envelope_sheet (const Report *report)
{
  GrlSheet *sheet = grl_sheet_new (report->units);

  grl_sheet_add_column (sheet, _ ("Node"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("Chainage"), GRL_QUANTITY_LENGTH);
  grl_sheet_add_column (sheet, _ ("Elevation"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("Steady head"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("Highest head"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("Lowest head"), GRL_QUANTITY_HEAD);
  for (guint i = 0; i < grl_document_n_nodes (report->document); i++) {
    const GrlNode *node = grl_document_node_at (report->document, i);
    grl_sheet_add_text (sheet, node->id);
    grl_sheet_add_number (sheet, grl_chainage (report->surge->main, node->key, NAN));
    grl_sheet_add_number (sheet, node->elevation);
    grl_sheet_add_number (sheet, report->surge->nodes[i].steady_head);
    grl_sheet_add_number (sheet, report->surge->nodes[i].max_head);
    grl_sheet_add_number (sheet, report->surge->nodes[i].min_head);
  }
  return sheet;
}

static void
add_surge_figure (Report *report, gboolean pressure)
{
  GrlFigureRequest request = report->figure;
  cairo_t *cr = begin_figure (report, CHART_HEIGHT);

  request.pressure = pressure;
  end_figure (report, cr, NULL, CHART_HEIGHT,
              grl_surge_figure_paint (cr, grl_pages_width (report->pages), CHART_HEIGHT,
                                      report->surge, &request, NULL));
}

static void
add_surge (Report *report)
{
  grl_pages_add_heading (report->pages, 1,
                         report->suggests ? _ ("Water hammer, for a suggested event")
                                          : _ ("Water hammer"));
  add_surge_figure (report, FALSE);
  add_surge_figure (report, TRUE);
  add_table (report, NULL, grl_surge_summary (report->surge, report->units));
  add_table (report, _ ("Extremes at the nodes"), surge_envelope_sheet (report));

  GrlSheet *forces = grl_surge_forces_sheet (report->surge, report->units, MOST_FORCES);
  g_autofree char *explanation =
      forces ? grl_surge_explain_forces (report->surge, MOST_FORCES) : NULL;
  add_table (report, _ ("Unbalanced forces"), forces);
  if (explanation)
    grl_pages_add_text (report->pages, aside_style, explanation);
}

static void
add_simulation (Report *report)
{
  g_autoptr (GArray) traces =
      grl_history_traces (report->document, NULL, 0, GRL_HISTORY_VIEW_LEVELS);
  g_autoptr (GrlPlot) plot = grl_history_plot (report->simulation, NULL, traces, 0, report->units);
  GrlRect area = {0, 0, grl_pages_width (report->pages), CHART_HEIGHT + 80};
  cairo_t *cr = begin_figure (report, area.height);

  grl_pages_add_heading (report->pages, 1, _ ("Levels and flows over time"));
  grl_plot_paint (plot, cr, area, report->figure.theme);
  end_figure (report, cr, NULL, area.height, TRUE);
  if (has_link (report->document, GRL_KIND_PUMP, FALSE))
    add_table (report, _ ("Energy"), grl_history_energy_sheet (report->simulation, report->units));
  if (grl_simulation_changes (report->simulation)->len > 0)
    add_table (report, _ ("Changes"),
               grl_history_changes_sheet (report->simulation, report->units));
}

typedef struct {
  const GrlWorkingLayout *layout;
  guint first, end;
} WorkingRun;

static void
paint_working (cairo_t *cr, const GrlTheme *theme, gconstpointer data)
{
  const WorkingRun *run = data;
  grl_working_layout_paint (run->layout, cr, run->first, run->end, 0, 0);
}

static void
add_working (Report *report)
{
  GrlPages *pages = report->pages;
  g_autoptr (GError) error = NULL;
  GrlWorkingRequest request =
      grl_working_request (&report->request->steps, report->request->subject);
  GrlWorking *working = grl_working_new (report->solution, &request, report->units, &error);

  grl_pages_add_heading (pages, 1, _ ("Working"));
  if (!working) {
    grl_pages_add_text (pages, body_style, error->message);
    return;
  }

  GrlWorkingLayout *layout =
      grl_working_layout_new (working, report->figure.theme, grl_pages_width (pages));
  grl_pages_keep (pages, working, (GDestroyNotify) grl_working_free);
  grl_pages_keep (pages, layout, (GDestroyNotify) grl_working_layout_free);
  for (guint first = 0, end; first < grl_working_layout_n_pieces (layout); first = end) {
    if (first > 0 || grl_working_layout_fit (layout, first, grl_pages_room (pages)) == first)
      grl_pages_turn (pages);
    end = grl_working_layout_fit (layout, first, grl_pages_room (pages));
    end = MAX (end, first + 1);
    grl_pages_add_piece (
        pages,
        grl_working_layout_piece_top (layout, end) - grl_working_layout_piece_top (layout, first),
        paint_working, g_memdup2 (&(WorkingRun){layout, first, end}, sizeof (WorkingRun)), g_free);
  }
}

static void
run_studies (Report *report)
{
  const GrlReportRequest *request = report->request;

  if (!grl_solution_check (report->solution, &report->steady_error))
    return;
  if (grl_events_any (report->document)) {
    report->surge = grl_surge_figure_run (&report->figure, &report->surge_error);
  } else if (request->suggested && request->suggested->len > 0) {
    GrlFigureRequest figure = report->figure;
    figure.subjects = (const GrlKey *) request->suggested->data;
    figure.n_subjects = request->suggested->len;
    report->surge = grl_surge_figure_run (&figure, &report->surge_error);
    report->suggests = TRUE;
  }
  if (grl_document_settings (report->document)->simulation.duration > 0)
    report->simulation = grl_simulate (report->document, report->units, request->progress, NULL,
                                       NULL, &report->simulation_error);
}

GrlPages *
grl_report_new (GrlSolution *solution, const GrlReportRequest *request)
{
  const GrlDocument *document = grl_solution_document (solution);
  const char *title = grl_document_settings (document)->title;
  GrlPages *pages =
      grl_pages_new (request->paper.x, request->paper.y, title ? title : request->name);
  Report report = {request,
                   document,
                   solution,
                   &request->units,
                   pages,
                   {solution, grl_pages_theme (pages), &request->units, &request->subject,
                    request->subject != GRL_NO_KEY}};

  run_studies (&report);
  add_opening (&report, title ? title : request->name);
  add_problems (&report);
  add_inputs (&report);
  if (!report.steady_error)
    add_results (&report);
  if (report.surge)
    add_surge (&report);
  if (report.simulation)
    add_simulation (&report);
  if (request->working && !report.steady_error)
    add_working (&report);

  g_clear_pointer (&report.surge, grl_surge_unref);
  g_clear_pointer (&report.simulation, grl_simulation_unref);
  g_clear_error (&report.steady_error);
  g_clear_error (&report.surge_error);
  g_clear_error (&report.simulation_error);
  return pages;
}

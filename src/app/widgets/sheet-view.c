#include "app/widgets/sheet-view.h"

#define NUMBER_WIDTH 9 /* characters */
#define TEXT_WIDTH 13

void
grl_sheet_view_style (GtkColumnView *grid)
{
  GdkDisplay *display = gtk_widget_get_display (GTK_WIDGET (grid));
  GtkCssProvider *provider;

  gtk_widget_add_css_class (GTK_WIDGET (grid), "sheet");
  gtk_column_view_set_reorderable (grid, FALSE);
  gtk_column_view_set_show_column_separators (grid, TRUE);
  if (g_object_get_data (G_OBJECT (display), "grl-sheet-style"))
    return;
  provider = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (provider, GRL_RESOURCES "widgets/sheet-view.css");
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_set_data_full (G_OBJECT (display), "grl-sheet-style", provider, g_object_unref);
}

void
grl_sheet_view_remove_columns (GtkColumnView *grid)
{
  GtkColumnViewColumn *column;

  while ((column = g_list_model_get_item (gtk_column_view_get_columns (grid), 0))) {
    gtk_column_view_remove_column (grid, column);
    g_object_unref (column);
  }
}

static void
on_setup (GtkListItemFactory *factory, GtkListItem *item, gpointer numeric)
{
  guint width = numeric ? NUMBER_WIDTH : TEXT_WIDTH;
  GtkWidget *cell = g_object_new (GTK_TYPE_INSCRIPTION, "min-chars", width, "nat-chars", width,
                                  "xalign", numeric ? 1.0 : 0.0, "text-overflow",
                                  GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_MIDDLE, NULL);

  gtk_widget_add_css_class (cell, "value");
  gtk_list_item_set_child (item, cell);
}

/* A heading stands over its numbers, on the right. GTK has no property for that. */
static void
align_last_heading (GtkColumnView *grid)
{
  GtkWidget *heading = gtk_widget_get_last_child (gtk_widget_get_first_child (GTK_WIDGET (grid)));
  GtkWidget *box = heading ? gtk_widget_get_first_child (heading) : NULL;

  if (!GTK_IS_BOX (box))
    return;
  gtk_widget_set_halign (box, GTK_ALIGN_END);
  for (GtkWidget *child = gtk_widget_get_first_child (box); child;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_LABEL (child))
      gtk_label_set_justify (GTK_LABEL (child), GTK_JUSTIFY_RIGHT);
}

GtkColumnViewColumn *
grl_sheet_view_add_column (GtkColumnView *grid, gboolean numeric)
{
  guint index = g_list_model_get_n_items (gtk_column_view_get_columns (grid));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (NULL, factory);

  g_object_set_data (G_OBJECT (factory), "column", GUINT_TO_POINTER (index));
  g_signal_connect (factory, "setup", G_CALLBACK (on_setup), GINT_TO_POINTER (numeric));
  g_object_set (column, "resizable", TRUE, "expand", TRUE, NULL);
  gtk_column_view_append_column (grid, column);
  if (numeric)
    align_last_heading (grid);
  return column;
}

guint
grl_sheet_view_column_of (GtkListItemFactory *factory)
{
  return GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (factory), "column"));
}

static void
on_bind (GtkListItemFactory *factory, GtkListItem *item, GrlSheet *sheet)
{
  g_autofree char *text =
      grl_sheet_show (sheet, gtk_list_item_get_position (item), grl_sheet_view_column_of (factory));

  gtk_inscription_set_text (GTK_INSCRIPTION (gtk_list_item_get_child (item)), text);
}

/* The unit goes under the title, which keeps the columns narrow. */
static char *
break_heading (const char *heading)
{
  const char *unit = strrchr (heading, '(');

  if (!unit || unit == heading || !g_str_has_suffix (unit, ")"))
    return g_strconcat (heading, "\n", NULL);
  return g_strdup_printf ("%.*s\n%.*s", (int) (unit - heading - 1), heading,
                          (int) strlen (unit) - 2, unit + 1);
}

void
grl_sheet_view_show (GtkColumnView *grid, GrlSheet *sheet)
{
  GtkStringList *rows = gtk_string_list_new (NULL);
  g_autoptr (GtkNoSelection) model = NULL;

  gtk_column_view_set_model (grid, NULL);
  grl_sheet_view_remove_columns (grid);
  g_object_set_data_full (G_OBJECT (grid), "sheet", sheet, (GDestroyNotify) grl_sheet_free);

  for (guint i = 0; i < grl_sheet_n_columns (sheet); i++) {
    GtkColumnViewColumn *column =
        grl_sheet_view_add_column (grid, !grl_sheet_is_text (sheet, 0, i));
    g_autofree char *title = break_heading (grl_sheet_heading (sheet, i));

    gtk_column_view_column_set_title (column, title);
    g_signal_connect (gtk_column_view_column_get_factory (column), "bind", G_CALLBACK (on_bind),
                      sheet);
  }
  for (guint i = 0; i < grl_sheet_n_rows (sheet); i++)
    gtk_string_list_append (rows, "");
  model = gtk_no_selection_new (G_LIST_MODEL (rows));
  gtk_column_view_set_model (grid, GTK_SELECTION_MODEL (model));
}

#include "app/widgets/markdown-view.h"

#include <md4c.h>

#define MAX_LIST_DEPTH 8
#define PICTURE_WIDTH 620

typedef struct {
  const char *folder;
  GCallback follow;
  gpointer follow_data;

  GtkBox *page;
  GString *markup; /* of the block in hand */
  GtkGrid *table;
  int row, column;
  int list_depth;
  unsigned next_number[MAX_LIST_DEPTH]; /* zero in a list of bullets */
  char bullet[16];                      /* for the item's first paragraph */
  GtkWidget *picture;                   /* whose description is being read */
} Builder;

static GtkWidget *
take_label (Builder *builder, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "use-markup", TRUE, "label", g_strchomp (builder->markup->str),
                    "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0,
                    "selectable", TRUE, "focus-on-click", FALSE, "hexpand", TRUE, NULL);

  g_string_truncate (builder->markup, 0);
  g_signal_connect_swapped (label, "activate-link", builder->follow, builder->follow_data);
  if (style)
    gtk_widget_add_css_class (label, style);
  return label;
}

static void
end_paragraph (Builder *builder)
{
  if (builder->markup->len == 0)
    return;

  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  if (builder->list_depth > 0) {
    gtk_widget_set_margin_start (row, 24 * (builder->list_depth - 1));
    gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", builder->bullet,
                                                 "width-chars", 3, "yalign", 0.0, NULL));
    builder->bullet[0] = '\0';
  }
  gtk_box_append (GTK_BOX (row), take_label (builder, NULL));
  gtk_box_append (builder->page, row);
}

static void
append_card (Builder *builder, GtkWidget *content)
{
  GtkWidget *card = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  g_object_set (content, "margin-start", 12, "margin-end", 12, "margin-top", 10, "margin-bottom",
                10, NULL);
  gtk_widget_add_css_class (card, "card");
  gtk_box_append (GTK_BOX (card), content);
  gtk_box_append (builder->page, card);
}

static unsigned *
list_number (Builder *builder)
{
  return &builder->next_number[CLAMP (builder->list_depth, 1, MAX_LIST_DEPTH) - 1];
}

static int
enter_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Builder *builder = data;

  end_paragraph (builder);
  if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
    builder->list_depth++;
    *list_number (builder) = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *) detail)->start : 0;
  } else if (type == MD_BLOCK_LI && *list_number (builder) > 0) {
    g_snprintf (builder->bullet, sizeof builder->bullet, "%u.", (*list_number (builder))++);
  } else if (type == MD_BLOCK_LI) {
    g_strlcpy (builder->bullet, "•", sizeof builder->bullet);
  } else if (type == MD_BLOCK_TABLE) {
    builder->table = g_object_new (GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 16, NULL);
    builder->row = builder->column = 0;
    append_card (builder, GTK_WIDGET (builder->table));
  }
  return 0;
}

static void
end_cell (Builder *builder, gboolean is_heading)
{
  GtkWidget *label = take_label (builder, is_heading ? "heading" : NULL);
  glong length = g_utf8_strlen (gtk_label_get_text (GTK_LABEL (label)), -1);

  /* Long cells take the spare width, and short ones keep to one line. */
  g_object_set (label, "width-chars", (int) MIN (length, 12), "max-width-chars", 50, "hexpand",
                length > 30, NULL);
  gtk_grid_attach (builder->table, label, builder->column++, builder->row, 1, 1);
}

static int
leave_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Builder *builder = data;

  if (type == MD_BLOCK_H) {
    unsigned level = ((MD_BLOCK_H_DETAIL *) detail)->level;
    GtkWidget *label = take_label (builder, level == 1   ? "title-1"
                                            : level == 2 ? "title-3"
                                                         : "heading");
    gtk_widget_set_margin_top (label, level == 1 ? 0 : 12);
    gtk_box_append (builder->page, label);
  } else if (type == MD_BLOCK_CODE) {
    append_card (builder, take_label (builder, "monospace"));
  } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
    end_cell (builder, type == MD_BLOCK_TH);
  } else if (type == MD_BLOCK_TR) {
    builder->row++;
    builder->column = 0;
  } else {
    end_paragraph (builder);
    builder->list_depth -= type == MD_BLOCK_UL || type == MD_BLOCK_OL;
  }
  return 0;
}

static void
append_escaped (GString *markup, const char *text, gsize size)
{
  g_autofree char *escaped = g_markup_escape_text (text, (gssize) size);

  g_string_append (markup, escaped);
}

static void
start_picture (Builder *builder, const MD_ATTRIBUTE *source)
{
  g_autofree char *path =
      g_strdup_printf ("%s/%.*s", builder->folder, (int) source->size, source->text);

  end_paragraph (builder);
  builder->picture = gtk_picture_new_for_resource (path);

  GdkPaintable *image = gtk_picture_get_paintable (GTK_PICTURE (builder->picture));
  if (image)
    gtk_widget_set_size_request (
        builder->picture, -1,
        (int) (PICTURE_WIDTH / gdk_paintable_get_intrinsic_aspect_ratio (image)));
  gtk_box_append (builder->page, builder->picture);
}

static const char *
tag_of (MD_SPANTYPE type)
{
  return type == MD_SPAN_STRONG ? "b" : type == MD_SPAN_CODE ? "tt" : type == MD_SPAN_A ? "a" : "i";
}

static int
enter_span (MD_SPANTYPE type, void *detail, void *data)
{
  Builder *builder = data;

  if (type == MD_SPAN_IMG) {
    start_picture (builder, &((MD_SPAN_IMG_DETAIL *) detail)->src);
  } else if (type == MD_SPAN_A) {
    const MD_ATTRIBUTE *target = &((MD_SPAN_A_DETAIL *) detail)->href;
    g_string_append (builder->markup, "<a href=\"");
    append_escaped (builder->markup, target->text, target->size);
    g_string_append (builder->markup, "\">");
  } else {
    g_string_append_printf (builder->markup, "<%s>", tag_of (type));
  }
  return 0;
}

static int
leave_span (MD_SPANTYPE type, void *detail, void *data)
{
  Builder *builder = data;

  if (type == MD_SPAN_IMG) {
    gtk_picture_set_alternative_text (GTK_PICTURE (builder->picture), builder->markup->str);
    g_string_truncate (builder->markup, 0);
  } else {
    g_string_append_printf (builder->markup, "</%s>", tag_of (type));
  }
  return 0;
}

static int
add_text (MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
  Builder *builder = data;

  if (type == MD_TEXT_SOFTBR)
    g_string_append_c (builder->markup, ' ');
  else
    append_escaped (builder->markup, text, size);
  return 0;
}

GtkWidget *
grl_markdown_view_new (const char *text, const char *folder, GCallback follow, gpointer data)
{
  static const MD_PARSER parser = {
      0,       MD_FLAG_TABLES | MD_FLAG_NOHTML, enter_block, leave_block, enter_span, leave_span,
      add_text};
  g_autoptr (GString) markup = g_string_new (NULL);
  Builder builder = {folder, follow, data, GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 10)),
                     markup};

  md_parse (text, strlen (text), &parser, &builder);
  return GTK_WIDGET (builder.page);
}

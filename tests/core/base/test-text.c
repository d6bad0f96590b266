#include "core/base/text.h"
#include "support/test.h"

TEST (encodings)
{
  static const char *const encodings[] = {"UTF-8",    "UTF-16LE", "UTF-16BE",
                                          "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (encodings) - 1; i++) {
    gsize size;
    char *data = g_convert (i % 2 ? "\ufeffÉcole €1\r\nb\rc\n" : "École €1\r\nb\rc\n", -1,
                            encodings[i / 2], "UTF-8", NULL, &size, NULL);
    g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);
    g_autoptr (GString) text = grl_text_decode (bytes, "f", NULL, NULL);
    g_assert_cmpstr (text->str, ==, "École €1\nb\nc\n");
  }

  g_autoptr (GBytes) binary = g_bytes_new_static ("PK\3\4\24\0\6\1abcdefgh", 16);
  g_assert_null (grl_text_decode (binary, "f", NULL, NULL));
}

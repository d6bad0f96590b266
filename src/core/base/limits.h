/* Input past these is refused at once. */
#pragma once

#define GRL_MAX_FILE_SIZE ((gsize) 1 << 30)
#define GRL_MAX_NODES 2000000
#define GRL_MAX_LINKS 4000000
#define GRL_MAX_LINE_LENGTH 65536 /* .inp and CSV */
#define GRL_MAX_JSON_DEPTH 64
#define GRL_MAX_ERRORS 20 /* reported at once */

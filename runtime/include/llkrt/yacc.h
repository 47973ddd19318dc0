/* What the C files of release 1.0.0's `llk-tables --format=yacc` call; later ones need no library.
   The generated file keeps the values and runs the actions. These functions only say what comes
   next, and never call the scanner or an action.
   Terminals are the table's ids, not the scanner's numbers. C99 or C++. */
#ifndef LLKRT_YACC_H
#define LLKRT_YACC_H

#include <llkrt/export.h>

/* A generated parser leaves names such as NULL and wchar_t free for the grammar, as Bison's does.
 */
#if defined LLKRT_YACC_NO_STDDEF && defined __SIZE_TYPE__
typedef __SIZE_TYPE__ llkrt_yacc_size;
#else
#include <stddef.h>
typedef size_t llkrt_yacc_size;
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* A binary table with k = 1. `loaded` starts as null. The first parse loads the table, once for all
   threads, and it stays loaded until the program ends. */
typedef struct llkrt_yacc_table {
  const char* bytes;
  llkrt_yacc_size size;
  void* loaded;
} llkrt_yacc_table;

/* Room for a parser, which must not be moved or copied. Only a deep parse allocates, so that
   leaving a shallow one by `return`, `longjmp` or an exception leaks nothing. */
typedef union llkrt_yacc_parser {
  long double alignment;
  void* room[2048];
} llkrt_yacc_parser;

/* The moves. A positive one is a reduction by the rule of that number. */
enum {
  LLKRT_YACC_NEED_TOKEN = 0,
  LLKRT_YACC_SHIFT = -1,
  LLKRT_YACC_ERROR = -2,
  LLKRT_YACC_ACCEPT = -3,
  /* The parse cannot go on: see llkrt_yacc_failure. */
  LLKRT_YACC_FAILED = -4
};

/* To be paired with llkrt_yacc_end. If it fails, so does the first step. */
LLKRT_API void llkrt_yacc_begin(llkrt_yacc_parser* parser, llkrt_yacc_table* table,
                                void* (*allocate)(llkrt_yacc_size), void (*release)(void*));
LLKRT_API void llkrt_yacc_end(llkrt_yacc_parser* parser);
/* Why a call failed, valid until the end; or an empty string. */
LLKRT_API const char* llkrt_yacc_failure(const llkrt_yacc_parser* parser);
/* Whether a call failed because `allocate` or the system had no memory. */
LLKRT_API int llkrt_yacc_is_out_of_memory(const llkrt_yacc_parser* parser);

/* Makes one move. A negative `terminal` says that none has been read. */
LLKRT_API int llkrt_yacc_step(llkrt_yacc_parser* parser, int terminal);
/* The first move other than a reduction that `terminal` would lead to. Changes nothing. */
LLKRT_API int llkrt_yacc_foresee(llkrt_yacc_parser* parser, int terminal);
/* Shifts `error` if that takes no reduction first; else gives LLKRT_YACC_ERROR. */
LLKRT_API int llkrt_yacc_shift_error(llkrt_yacc_parser* parser);
/* Pops a grammar symbol. */
LLKRT_API void llkrt_yacc_pop(llkrt_yacc_parser* parser);
/* Whether `terminal` has a move here other than the default reduction, as yacc's messages ask. */
LLKRT_API int llkrt_yacc_expects(llkrt_yacc_parser* parser, int terminal);

#ifdef __cplusplus
}
#endif

#endif

/* What a yacc parser made with --explain-errors calls. That parser declares these functions itself,
   so their meanings never change. It parses by its own code, and only tells the library which
   tokens it has shifted. No function here calls the scanner, an action or yyerror. C99 or C++.

   `state` is two pointers in the frame of yyparse, both null at first. `state[1]` is not null once
   llkrt_explain_begin has been called. Kinds are the table's terminals, and a line of 0 is unknown.
   After a failure, such as a lack of memory, the functions give null or 0. */
#ifndef LLKRT_EXPLAIN_H
#define LLKRT_EXPLAIN_H

#include <llkrt/export.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What llkrt_explain_follow takes in place of a token's kind. */
enum {
  /* The symbol of an empty rule was pushed. */
  LLKRT_EXPLAIN_EMPTY = 65534,
  /* One symbol or more was thrown away. */
  LLKRT_EXPLAIN_POPPED = 65535
};

/* `table` is a binary table, in which each terminal has the name that messages are to show.
   `*loaded` starts as null. The table is loaded when first needed, once for all threads, and stays
   until the program ends. If a parse is left without llkrt_explain_end, as by longjmp, its memory
   is freed when another begins with its `state` at the same address. */
LLKRT_API void llkrt_explain_begin(void** state, const char* table, size_t size, void** loaded);
LLKRT_API void llkrt_explain_end(void** state);

/* Tells of the parser's next `count` steps. `depths` has the number of symbols on the stack after
   each. It is null in all calls or in none, and so is `lines`. Without depths, all steps are
   shifts. */
LLKRT_API void llkrt_explain_follow(void** state, const unsigned short* kinds,
                                    const unsigned* depths, const int* lines, size_t count);

/* The message for a wrong token after those steps, or null. It has no '%' and no line break. The
   caller may change it, and it lasts until the next call. */
LLKRT_API char* llkrt_explain_error(void** state, int kind, int line);

/* After that message, these two check the rest of the input. The first says whether to read another
   token. With `may_accept_early`, it says no as soon as only the end of input could follow. The
   second takes that token, and gives a message if it is wrong. Kind 1 stands for an error that the
   scanner has reported itself, and gets no message. */
LLKRT_API int llkrt_explain_wants_token(void** state, int may_accept_early);
LLKRT_API char* llkrt_explain_check(void** state, int kind, int line);

#ifdef __cplusplus
}
#endif

#endif

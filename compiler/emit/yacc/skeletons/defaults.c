//@@ Defaults for what a prologue may define: the sizes of stacks, how locations are merged and
//@@ printed, and where traces go.
#ifdef yyoverflow
#error "llk-tables --format=yacc does not support yyoverflow; define YYMALLOC and YYFREE"
#endif
#ifndef YYINITDEPTH
#define YYINITDEPTH 200
#endif
#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif
//@@ So many reductions in a row, beyond one for each symbol, mean that rules form a cycle.
#define YYLLK_MOST_SPINS 1000000
#ifndef YY_
#define YY_(yyllk_text) yyllk_text
#endif
#ifdef __cplusplus
#define YYLLK_MOVABLE(yyllk_type) __is_trivially_copyable(yyllk_type)
#else
#define YYLLK_MOVABLE(yyllk_type) 1
#endif

/* YYSTYPE and YYLTYPE may be macros for text such as `char *` or `std::pair<int, int>`, which is
   not safe in a declaration of several names, after `const`, or as the argument of a macro. */
typedef YYSTYPE yyllk_value_type;
#if YYLLK_LOCATIONS
typedef YYLTYPE yyllk_location_type;
#endif

#if YYLLK_LOCATIONS
#define YYLLK_LOCATED(...) __VA_ARGS__
#ifndef YYRHSLOC
#define YYRHSLOC(yyllk_rhs, yyllk_at) ((yyllk_rhs)[yyllk_at])
#endif
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(yyllk_whole, yyllk_rhs, yyllk_count) \
  do { \
    (yyllk_whole).first_line = \
        (yyllk_count) ? YYRHSLOC (yyllk_rhs, 1).first_line : YYRHSLOC (yyllk_rhs, 0).last_line; \
    (yyllk_whole).first_column = (yyllk_count) ? YYRHSLOC (yyllk_rhs, 1).first_column \
                                               : YYRHSLOC (yyllk_rhs, 0).last_column; \
    (yyllk_whole).last_line = YYRHSLOC (yyllk_rhs, yyllk_count).last_line; \
    (yyllk_whole).last_column = YYRHSLOC (yyllk_rhs, yyllk_count).last_column; \
  } while (0)
#endif
#else
#define YYLLK_LOCATED(...)
#endif

#if YYLLK_TRACE
#ifndef YYFPRINTF
#include <stdio.h>
#define YYFPRINTF fprintf
#endif
int yydebug;
#define YYLLK_TRACING yydebug
#define YYDPRINTF(yyllk_arguments) \
  do { \
    if (yydebug) \
      YYFPRINTF yyllk_arguments; \
  } while (0)
#else
#define YYLLK_TRACING 0
#define YYDPRINTF(yyllk_arguments) ((void) 0)
#endif

#if YYLLK_TRACE && YYLLK_LOCATIONS && !defined YYLOCATION_PRINT
#if defined YY_LOCATION_PRINT
#define YYLOCATION_PRINT(yyo, yyllk_where) YY_LOCATION_PRINT (yyo, *(yyllk_where))
#elif YYLLK_PLAIN_LOCATIONS
/* A negative part is unknown, and the last column is one past the text. */
YY_ATTRIBUTE_UNUSED static void yyllk_print_location (FILE *yyo,
                                                      const yyllk_location_type *yyllk_where)
{
  const int yyllk_last = yyllk_where->last_column - (yyllk_where->last_column != 0);
  if (yyllk_where->first_line >= 0)
    YYFPRINTF (yyo, "%d", yyllk_where->first_line);
  if (yyllk_where->first_line >= 0 && yyllk_where->first_column >= 0)
    YYFPRINTF (yyo, ".%d", yyllk_where->first_column);
  if (yyllk_where->last_line < 0)
    return;
  if (yyllk_where->first_line < yyllk_where->last_line)
    YYFPRINTF (yyo, "-%d", yyllk_where->last_line);
  if (yyllk_last >= 0 && yyllk_where->first_line < yyllk_where->last_line)
    YYFPRINTF (yyo, ".%d", yyllk_last);
  else if (yyllk_last >= 0 && yyllk_where->first_column < yyllk_last)
    YYFPRINTF (yyo, "-%d", yyllk_last);
}
#define YYLOCATION_PRINT yyllk_print_location
#else
#define YYLOCATION_PRINT(yyo, yyllk_where) ((void) 0)
#endif
#ifndef YY_LOCATION_PRINT
#define YY_LOCATION_PRINT(yyo, yyllk_where) YYLOCATION_PRINT (yyo, &(yyllk_where))
#endif
#endif

static void *yyllk_allocate (yyllk_size_type yyllk_size) { return YYMALLOC (yyllk_size); }
static void yyllk_release (void *yyllk_block) { YYFREE (yyllk_block); }

// The parts of a yacc parser that are the same for every grammar and come before `yyparse`. They
// are C99 and C++ at once. The macros named YYLLK_ say what the grammar asked for; every other name
// starts with `yy` or `YY` too, so that none can meet one of the user's.
#pragma once

#include <string_view>

namespace llk {

/// Defaults for what a prologue may define.
inline constexpr std::string_view yacc_defaults = R"c(
#ifdef yyoverflow
#error "llk-tables --format=yacc does not support yyoverflow; define YYMALLOC and YYFREE"
#endif
#if !defined YYMALLOC || !defined YYFREE
#include <stdlib.h>
#endif
#ifndef YYMALLOC
#define YYMALLOC malloc
#endif
#ifndef YYFREE
#define YYFREE free
#endif
#ifndef YYINITDEPTH
#define YYINITDEPTH 200
#endif
#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif
#ifndef YYSIZE_T
#define YYSIZE_T size_t
#endif
#ifndef YYPTRDIFF_T
#define YYPTRDIFF_T ptrdiff_t
#endif
#ifndef YY_
#define YY_(yytext) yytext
#endif
#ifndef YY_NULLPTR
#define YY_NULLPTR NULL
#endif
#define YY_USE(yyvalue) ((void) (yyvalue))
#ifdef __GNUC__
#define YYLLK_UNUSED __attribute__ ((__unused__))
#else
#define YYLLK_UNUSED
#endif
#ifdef __cplusplus
#define YYLLK_CAST(yytype, yyvalue) static_cast<yytype> (yyvalue)
#define YYLLK_MOVABLE(yytype) __is_trivially_copyable (yytype)
#else
#define YYLLK_CAST(yytype, yyvalue) ((yytype) (yyvalue))
#define YYLLK_MOVABLE(yytype) 1
#endif

#if YYLLK_LOCATIONS
#define YYLLK_LOCATED(...) __VA_ARGS__
#ifndef YYRHSLOC
#define YYRHSLOC(yyrhs, yyat) ((yyrhs)[yyat])
#endif
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(yywhole, yyrhs, yycount) \
  do { \
    (yywhole).first_line = (yycount) ? YYRHSLOC (yyrhs, 1).first_line \
                                     : YYRHSLOC (yyrhs, 0).last_line; \
    (yywhole).first_column = (yycount) ? YYRHSLOC (yyrhs, 1).first_column \
                                       : YYRHSLOC (yyrhs, 0).last_column; \
    (yywhole).last_line = YYRHSLOC (yyrhs, yycount).last_line; \
    (yywhole).last_column = YYRHSLOC (yyrhs, yycount).last_column; \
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
#define YYDPRINTF(yyarguments) do { if (yydebug) YYFPRINTF yyarguments; } while (0)
#else
#define YYLLK_TRACING 0
#define YYDPRINTF(yyarguments) ((void) 0)
#endif

#if YYLLK_TRACE && YYLLK_LOCATIONS && !defined YYLOCATION_PRINT
#if defined YY_LOCATION_PRINT
#define YYLOCATION_PRINT(yyo, yywhere) YY_LOCATION_PRINT (yyo, *(yywhere))
#elif YYLLK_PLAIN_LOCATIONS
/* A negative part is unknown, and the last column is one past the text. */
YYLLK_UNUSED static void yy_print_location (FILE *yyo, const YYLTYPE *yywhere)
{
  const int yylast = yywhere->last_column - (yywhere->last_column != 0);
  if (yywhere->first_line >= 0)
    YYFPRINTF (yyo, "%d", yywhere->first_line);
  if (yywhere->first_line >= 0 && yywhere->first_column >= 0)
    YYFPRINTF (yyo, ".%d", yywhere->first_column);
  if (yywhere->last_line < 0)
    return;
  if (yywhere->first_line < yywhere->last_line)
    YYFPRINTF (yyo, "-%d", yywhere->last_line);
  if (yylast >= 0 && yywhere->first_line < yywhere->last_line)
    YYFPRINTF (yyo, ".%d", yylast);
  else if (yylast >= 0 && yywhere->first_column < yylast)
    YYFPRINTF (yyo, "-%d", yylast);
}
#define YYLOCATION_PRINT yy_print_location
#else
#define YYLOCATION_PRINT(yyo, yywhere) ((void) 0)
#endif
#ifndef YY_LOCATION_PRINT
#define YY_LOCATION_PRINT(yyo, yywhere) YYLOCATION_PRINT (yyo, &(yywhere))
#endif
#endif

static void *yy_allocate (size_t yysize) { return YYMALLOC (yysize); }
static void yy_release (void *yyblock) { YYFREE (yyblock); }
)c";

/// Follows the tables of names, `yy_print_value` and `yy_destroy_value`.
inline constexpr std::string_view yacc_helpers = R"c(
#if YYLLK_TRACE
static void yy_trace_symbol (const char *yytitle, yysymbol_kind_t yykind, YYSTYPE *yyvaluep
                             YYLLK_LOCATED (, YYLTYPE *yylocationp) YYLLK_FORMALS)
{
  YYFPRINTF (stderr, "%s %s %s (", yytitle, yykind < YYNTOKENS ? "token" : "nterm",
             yysymbol_name (yykind));
#if YYLLK_LOCATIONS
  YYLOCATION_PRINT (stderr, yylocationp);
  YYFPRINTF (stderr, ": ");
#endif
  yy_print_value (stderr, yykind, yyvaluep YYLLK_LOCATED (, yylocationp) YYLLK_ARGUMENTS);
  YYFPRINTF (stderr, ")\n");
}
#define YYLLK_SHOW(yytitle, yykind, yyvalue, yywhere) \
  do { \
    if (yydebug) \
      yy_trace_symbol (yytitle, yykind, yyvalue YYLLK_LOCATED (, yywhere) YYLLK_ARGUMENTS); \
  } while (0)
#else
#define YYLLK_SHOW(yytitle, yykind, yyvalue, yywhere) ((void) 0)
#endif

#define YYLLK_DISCARD(yytitle, yykind, yyvalue, yywhere) \
  do { \
    YYLLK_SHOW (yytitle, yykind, yyvalue, yywhere); \
    yy_destroy_value (yykind, yyvalue YYLLK_LOCATED (, yywhere) YYLLK_ARGUMENTS); \
  } while (0)

/* A copy of a stack with room for more, or null. The old one is freed unless it is `yyfirst`. */
static void *yy_enlarge (void *yyold, const void *yyfirst, size_t yyused, size_t yysize)
{
  unsigned char *yynew = YYLLK_CAST (unsigned char *, yy_allocate (yysize));
  if (!yynew)
    return yynew;
  while (yyused-- > 0)
    yynew[yyused] = YYLLK_CAST (const unsigned char *, yyold)[yyused];
  if (yyold != yyfirst)
    yy_release (yyold);
  return yynew;
}

#if YYLLK_MESSAGES
typedef struct {
  llkrt_yacc_parser *yyparser;
  yysymbol_kind_t yytoken;
  YYLLK_LOCATED (YYLTYPE *yywhere;)
} yypcontext_t;

YYLLK_UNUSED static yysymbol_kind_t yypcontext_token (const yypcontext_t *yycontext)
{
  return yycontext->yytoken;
}

#if YYLLK_LOCATIONS
YYLLK_UNUSED static YYLTYPE *yypcontext_location (const yypcontext_t *yycontext)
{
  return yycontext->yywhere;
}
#endif

/* Their number, or 0 if `yyroom` is too small. Without `yykinds` it only counts. */
YYLLK_UNUSED static int yypcontext_expected_tokens (const yypcontext_t *yycontext,
                                                    yysymbol_kind_t yykinds[], int yyroom)
{
  int yycount = 0;
  int yykind;
  /* Kinds 1 and 2 are `error` and the invalid token. */
  for (yykind = 0; yykind < YYNTOKENS; yykind += yykind ? 1 : 3) {
#if YYLLK_CORRECTION
    const int yymove = llkrt_yacc_foresee (yycontext->yyparser, yykind);
    if (yymove != LLKRT_YACC_SHIFT && yymove != LLKRT_YACC_ACCEPT)
      continue;
#else
    if (!llkrt_yacc_expects (yycontext->yyparser, yykind))
      continue;
#endif
    if (yykinds && yycount == yyroom)
      return 0;
    if (yykinds)
      yykinds[yycount] = YYLLK_CAST (yysymbol_kind_t, yykind);
    ++yycount;
  }
  if (yykinds && yycount == 0 && yyroom > 0)
    yykinds[0] = YYLLK_NO_KIND;
  return yycount;
}
#endif

#if YYLLK_MESSAGES == YYLLK_CUSTOM
static int yyreport_syntax_error (const yypcontext_t *yycontext YYLLK_FORMALS);
#elif YYLLK_MESSAGES
/* These write at `yyat` in `yyout`, unless that is null, and give the new length. */
static size_t yy_append (char *yyout, size_t yyat, const char *yytext)
{
  for (; *yytext; ++yytext, ++yyat)
    if (yyout)
      yyout[yyat] = *yytext;
  if (yyout)
    yyout[yyat] = '\0';
  return yyat;
}

#ifndef yystpcpy
YYLLK_UNUSED static char *yystpcpy (char *yyout, const char *yytext)
{
  return yyout + yy_append (yyout, 0, yytext);
}
#endif

static size_t yy_append_name (char *yyout, size_t yyat, yysymbol_kind_t yykind)
{
#if YYLLK_MESSAGES == YYLLK_VERBOSE && defined yytnamerr
  return yyat + YYLLK_CAST (size_t, yytnamerr (yyout ? yyout + yyat : yyout, yytname[yykind]));
#else
  return yy_append (yyout, yyat, yy_message_names[yykind]);
#endif
}

static size_t yy_compose (char *yyout, yysymbol_kind_t yytoken, const yysymbol_kind_t *yyexpected,
                          int yycount)
{
  size_t yyat = yy_append_name (yyout, yy_append (yyout, 0, "syntax error, unexpected "), yytoken);
  int yyeach;
  for (yyeach = 0; yyeach < yycount; ++yyeach) {
    yyat = yy_append (yyout, yyat, yyeach ? " or " : ", expecting ");
    yyat = yy_append_name (yyout, yyat, yyexpected[yyeach]);
  }
  return yy_append (yyout, yyat, "");
}

/* In `yyshort` if it fits there, else allocated; null if that fails. */
static char *yy_describe (const yypcontext_t *yycontext, char *yyshort, size_t yyroom)
{
  yysymbol_kind_t yyexpected[4];
  const int yycount = yypcontext_expected_tokens (yycontext, yyexpected, 4);
  const size_t yysize = yy_compose (YY_NULLPTR, yycontext->yytoken, yyexpected, yycount) + 1;
  char *yyout = yysize <= yyroom ? yyshort : YYLLK_CAST (char *, yy_allocate (yysize));
  if (yyout)
    yy_compose (yyout, yycontext->yytoken, yyexpected, yycount);
  return yyout;
}
#endif

#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = YYLLK_NO_TOKEN)
#define YYRECOVERING() (yyerrstatus != 0)
#define YYACCEPT goto yy_accept
#define YYABORT goto yy_abort
#define YYNOMEM goto yy_exhausted
#define YYERROR goto yy_refuse_rule
#define YYBACKUP(yynumber, yyvalue) \
  do { \
    if (yychar != YYLLK_NO_TOKEN) { \
      YYLLK_REPORT (YY_ ("syntax error: cannot back up")); \
      YYERROR; \
    } \
    yychar = (yynumber); \
    yylval = (yyvalue); \
    YYLLK_POP (yylen); \
    yylen = 0; \
    llkrt_yacc_pop (&yyparser); \
    goto yy_next; \
  } while (0)
#define YYLLK_POP(yycount) (yyksp -= (yycount), yyvsp -= (yycount) YYLLK_LOCATED (, yylsp -= (yycount)))

#if YYLLK_PLAIN_LOCATIONS
#define YYLLK_FIRST_LOCATION = {1, 1, 1, 1}
#else
#define YYLLK_FIRST_LOCATION
#endif
#if !YYLLK_PURE
int yychar;
int yynerrs;
YYSTYPE yylval;
#if YYLLK_LOCATIONS
YYLTYPE yylloc YYLLK_FIRST_LOCATION;
#endif
#endif

)c";

}  // namespace llk

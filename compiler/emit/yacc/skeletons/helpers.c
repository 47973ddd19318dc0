//@@ What yyparse needs beside the grammar's tables: tracing, wording an error, the
//@@ macros that actions use, and the globals of a parser that is not pure.
#if YYLLK_TRACE
static void yyllk_trace_symbol (const char *yyllk_title, yysymbol_kind_t yykind,
                                YYSTYPE *yyvaluep YYLLK_LOCATED (, YYLTYPE *yylocationp)
                                    YYLLK_FORMALS)
{
  YYFPRINTF (stderr, "%s %s %s (", yyllk_title, yykind < YYNTOKENS ? "token" : "nterm",
             yysymbol_name (yykind));
#if YYLLK_LOCATIONS
  YYLOCATION_PRINT (stderr, yylocationp);
  YYFPRINTF (stderr, ": ");
#endif
  yyllk_print_value (stderr, yykind, yyvaluep YYLLK_LOCATED (, yylocationp) YYLLK_ARGUMENTS);
  YYFPRINTF (stderr, ")\n");
}
#define YYLLK_SHOW(yyllk_title, yykind, yyllk_value, yyllk_where) \
  do { \
    if (yydebug) \
      yyllk_trace_symbol (yyllk_title, yykind, \
                          yyllk_value YYLLK_LOCATED (, yyllk_where) YYLLK_ARGUMENTS); \
  } while (0)
#else
#define YYLLK_SHOW(yyllk_title, yykind, yyllk_value, yyllk_where) ((void) 0)
#endif

#define YYLLK_DISCARD(yyllk_title, yykind, yyllk_value, yyllk_where) \
  do { \
    YYLLK_SHOW (yyllk_title, yykind, yyllk_value, yyllk_where); \
    yyllk_destroy_value (yykind, yyllk_value YYLLK_LOCATED (, yyllk_where) YYLLK_ARGUMENTS); \
  } while (0)

#define YY_SYMBOL_PRINT YYLLK_SHOW

YY_ATTRIBUTE_UNUSED static void yydestruct (const char *yyllk_title, yysymbol_kind_t yykind,
                                            YYSTYPE *yyvaluep YYLLK_LOCATED (, YYLTYPE *yylocationp)
                                                YYLLK_FORMALS)
{
  YY_USE (yyllk_title);
  YYLLK_DISCARD (yyllk_title ? yyllk_title : "Deleting", yykind, yyvaluep, yylocationp);
}

#if YYLLK_MESSAGES
typedef struct {
  yyllk_stacks_type *yyllk_stacks;
  yyllk_entry_type **yyllk_top;
  /* That of the symbol on top. It is null if no token could have come after that. */
  const yyllk_note_type *yyllk_note;
  yysymbol_kind_t yytoken;
  YYLLK_LOCATED (YYLTYPE *yyllk_where;)
} yypcontext_t;

#if YYLLK_MESSAGES == YYLLK_CUSTOM
YY_ATTRIBUTE_UNUSED static yysymbol_kind_t yypcontext_token (const yypcontext_t *yyllk_context)
{
  return yyllk_context->yytoken;
}

#if YYLLK_LOCATIONS
YY_ATTRIBUTE_UNUSED static YYLTYPE *yypcontext_location (const yypcontext_t *yyllk_context)
{
  return yyllk_context->yyllk_where;
}
#endif
#endif

static int yyllk_expects (const yypcontext_t *yyllk_context, int yykind)
{
#define YYLLK_TRY(yyllk_token) \
  yyllk_try (yyllk_context->yyllk_stacks, yyllk_context->yyllk_top, yyllk_context->yyllk_note, \
             yyllk_token, YYLLK_CORRECTION ? YYLLK_PAST_REDUCTIONS : YYLLK_FIRST_MOVE)
  const yyllk_word_type *yyllk_move = yyllk_context->yyllk_note ? YYLLK_TRY (yykind) : YY_NULLPTR;
  const yyllk_word_type *yyllk_default;
  if (YYLLK_FAILS (yyllk_move))
    return 0;
  /* A default reduction is made on any token, even the invalid one. It shows nothing. */
  yyllk_default = YYLLK_TRY (2);
  return YYLLK_FAILS (yyllk_default) || yyllk_default[0] != yyllk_move[0] ||
         yyllk_default[1] != yyllk_move[1];
}

/* Their number, or 0 if `yyllk_room` is too small. Without `yyllk_kinds` it only counts. */
YY_ATTRIBUTE_UNUSED static int yypcontext_expected_tokens (const yypcontext_t *yyllk_context,
                                                           yysymbol_kind_t yyllk_kinds[],
                                                           int yyllk_room)
{
  int yyllk_count = 0;
  int yykind;
  /* Kinds 1 and 2 are `error` and the invalid token. */
  for (yykind = 0; yykind < YYNTOKENS; yykind += yykind ? 1 : 3) {
    if (!yyllk_expects (yyllk_context, yykind))
      continue;
    if (yyllk_kinds && yyllk_count == yyllk_room)
      return 0;
    if (yyllk_kinds)
      yyllk_kinds[yyllk_count] = YY_CAST (yysymbol_kind_t, yykind);
    ++yyllk_count;
  }
  if (yyllk_kinds && yyllk_count == 0 && yyllk_room > 0)
    yyllk_kinds[0] = YYLLK_NO_KIND;
  return yyllk_count;
}
#endif

#if YYLLK_MESSAGES == YYLLK_CUSTOM
static int yyreport_syntax_error (const yypcontext_t *yyllk_context YYLLK_FORMALS);
#elif YYLLK_MESSAGES
/* These write at `yyllk_at` in `yyllk_out`, unless that is null, and give the new length. */
static yyllk_size_type yyllk_append (char *yyllk_out, yyllk_size_type yyllk_at,
                                     const char *yyllk_text)
{
  for (; *yyllk_text; ++yyllk_text, ++yyllk_at)
    if (yyllk_out)
      yyllk_out[yyllk_at] = *yyllk_text;
  if (yyllk_out)
    yyllk_out[yyllk_at] = '\0';
  return yyllk_at;
}

#ifndef yystpcpy
YY_ATTRIBUTE_UNUSED static char *yystpcpy (char *yyllk_out, const char *yyllk_text)
{
  return yyllk_out + yyllk_append (yyllk_out, 0, yyllk_text);
}
#endif

#ifndef yystrlen
YY_ATTRIBUTE_UNUSED static YYPTRDIFF_T yystrlen (const char *yyllk_text)
{
  return YY_CAST (YYPTRDIFF_T, yyllk_append (YY_NULLPTR, 0, yyllk_text));
}
#endif

#if YYLLK_MESSAGES == YYLLK_VERBOSE && !defined yytnamerr
/* Writes an entry of yytname as messages show it, unless `yyllk_out` is null. Gives the length. */
YY_ATTRIBUTE_UNUSED static YYPTRDIFF_T yytnamerr (char *yyllk_out, const char *yyllk_text)
{
  int yykind;
  for (yykind = 0; yykind < YYNTOKENS; ++yykind) {
    const char *yyllk_name = yytname[yykind];
    int yyllk_at = 0;
    while (yyllk_name[yyllk_at] && yyllk_name[yyllk_at] == yyllk_text[yyllk_at])
      ++yyllk_at;
    if (yyllk_name[yyllk_at] == yyllk_text[yyllk_at])
      return YY_CAST (YYPTRDIFF_T, yyllk_append (yyllk_out, 0, yyllk_message_names[yykind]));
  }
  return YY_CAST (YYPTRDIFF_T, yyllk_append (yyllk_out, 0, yyllk_text));
}
#endif

static yyllk_size_type yyllk_append_name (char *yyllk_out, yyllk_size_type yyllk_at,
                                          yysymbol_kind_t yykind)
{
#if YYLLK_MESSAGES == YYLLK_VERBOSE && defined yytnamerr
  char *yyllk_to = yyllk_out ? yyllk_out + yyllk_at : yyllk_out;
  return yyllk_at + YY_CAST (yyllk_size_type, yytnamerr (yyllk_to, yytname[yykind]));
#else
  return yyllk_append (yyllk_out, yyllk_at, yyllk_message_names[yykind]);
#endif
}

static yyllk_size_type yyllk_compose (char *yyllk_out, yysymbol_kind_t yytoken,
                                      const yysymbol_kind_t *yyllk_expected, int yyllk_count)
{
  yyllk_size_type yyllk_at = yyllk_append (yyllk_out, 0, "syntax error");
  int yyllk_each;
  if (yytoken == YYLLK_NO_KIND)
    return yyllk_at;
  yyllk_at = yyllk_append (yyllk_out, yyllk_at, ", unexpected ");
  yyllk_at = yyllk_append_name (yyllk_out, yyllk_at, yytoken);
  for (yyllk_each = 0; yyllk_each < yyllk_count; ++yyllk_each) {
    yyllk_at = yyllk_append (yyllk_out, yyllk_at, yyllk_each ? " or " : ", expecting ");
    yyllk_at = yyllk_append_name (yyllk_out, yyllk_at, yyllk_expected[yyllk_each]);
  }
  return yyllk_append (yyllk_out, yyllk_at, "");
}

/* In `yyllk_short` if it fits there, else allocated; null if that fails. */
static char *yyllk_describe (const yypcontext_t *yyllk_context, char *yyllk_short,
                             yyllk_size_type yyllk_room)
{
  yysymbol_kind_t yyllk_expected[4];
  const int yyllk_count = yypcontext_expected_tokens (yyllk_context, yyllk_expected, 4);
  const yyllk_size_type yyllk_size =
      yyllk_compose (YY_NULLPTR, yyllk_context->yytoken, yyllk_expected, yyllk_count) + 1;
  char *yyllk_out =
      yyllk_size <= yyllk_room ? yyllk_short : YY_CAST (char *, yyllk_allocate (yyllk_size));
  if (yyllk_out)
    yyllk_compose (yyllk_out, yyllk_context->yytoken, yyllk_expected, yyllk_count);
  return yyllk_out;
}
#endif

#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = YYLLK_NO_TOKEN)
#define YYRECOVERING() (yyerrstatus != 0)
#define YYACCEPT goto yyacceptlab
#define YYABORT goto yyabortlab
#define YYNOMEM goto yyexhaustedlab
#define YYERROR goto yyerrorlab
//@@ The parser can go back only if it makes notes all the time, and it does that only if the grammar
//@@ file itself has the word.
#if YYLLK_BACKS_UP
#define YYBACKUP(yyllk_number, yyllk_value) \
  do { \
    if (yychar != YYLLK_NO_TOKEN) { \
      YYLLK_REPORT (YY_ ("syntax error: cannot back up")); \
      YYERROR; \
    } \
    yychar = (yyllk_number); \
    yylval = (yyllk_value); \
    YYLLK_ABANDON_RULE (); \
    goto yyllk_back_up; \
  } while (0)
#else
#define YYBACKUP(yyllk_number, yyllk_value) yyllk_name_YYBACKUP_in_the_grammar_file_to_use_it
#endif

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

// The body of `yyparse`, in three pieces, between which go `%initial-action` and the actions. The
// library chooses each move; this keeps the stacks of kinds, values and locations, and does what
// yacc does about an error. Actions run inside the function, since they use its parameters and
// leave by `goto`.
#pragma once

#include <string_view>

namespace llk {

inline constexpr std::string_view yacc_loop_start = R"c(
{
  static YYSTYPE yyno_value;
#if YYLLK_PURE
  int yychar;
  int yynerrs = 0;
  YYSTYPE yylval = yyno_value;
#if YYLLK_LOCATIONS
  static YYLTYPE yyfirst_location YYLLK_FIRST_LOCATION;
  YYLTYPE yylloc = yyfirst_location;
#endif
#endif
  llkrt_yacc_parser yyparser;
  /* The stacks start here, and move to the heap if they outgrow it. Entry 0 is no symbol. */
  yysymbol_kind_t yyksa[YYINITDEPTH], *yyks = yyksa, *yyksp = yyksa;
  YYSTYPE yyvsa[YYINITDEPTH], *yyvs = yyvsa, *yyvsp = yyvsa;
  YYSTYPE yyval = yyno_value;
#if YYLLK_LOCATIONS
  YYLTYPE yylsa[YYINITDEPTH], *yyls = yylsa, *yylsp = yylsa;
  YYLTYPE yyloc;
  /* Entries 1 and 2 are the first and the last thing that `error` stands for. */
  YYLTYPE yyerror_range[3];
#endif
  size_t yycapacity = YYINITDEPTH;
  yysymbol_kind_t yytoken = YYLLK_NO_KIND;
#if YYLLK_CORRECTION
  /* The token that the reductions under way are known to lead to a shift of. */
  yysymbol_kind_t yyforeseen = YYLLK_NO_KIND;
#endif
  /* How many tokens must be shifted before errors are reported again. */
  int yyerrstatus = 0;
  /* The length of the rule whose action is running, else 0. */
  int yylen = 0;
  int yymove;
  int yyresult;

  llkrt_yacc_begin (&yyparser, &yy_table, yy_allocate, yy_release);
  YYDPRINTF ((stderr, "Starting parse\n"));
  yychar = YYLLK_NO_TOKEN;
  YY_USE (yynerrs);
  YYLLK_USE_ARGUMENTS
)c";

inline constexpr std::string_view yacc_loop_middle = R"c(
  *yyksp = YYLLK_NO_KIND;
  *yyvsp = yyno_value;
  YYLLK_LOCATED (*yylsp = yylloc;)

yy_next:
  if (YYLLK_CAST (size_t, yyksp - yyks) + 1 >= yycapacity) {
    const size_t yyused = yycapacity;
    const size_t yymost = YYLLK_CAST (size_t, YYMAXDEPTH);
    void *yyblock;
    if (yyused >= yymost || !YYLLK_MOVABLE (YYSTYPE) YYLLK_LOCATED (|| !YYLLK_MOVABLE (YYLTYPE)))
      goto yy_exhausted;
    yycapacity = yyused < yymost / 2 ? 2 * yyused : yymost;
#define YYLLK_ENLARGE(yytype, yyfirst, yybottom, yytop) \
    yyblock = yy_enlarge (yybottom, yyfirst, yyused * sizeof *yytop, yycapacity * sizeof *yytop); \
    if (!yyblock) \
      goto yy_exhausted; \
    yybottom = YYLLK_CAST (yytype *, yyblock); \
    yytop = yybottom + (yyused - 1);
    YYLLK_ENLARGE (yysymbol_kind_t, yyksa, yyks, yyksp)
    YYLLK_ENLARGE (YYSTYPE, yyvsa, yyvs, yyvsp)
    YYLLK_LOCATED (YYLLK_ENLARGE (YYLTYPE, yylsa, yyls, yylsp))
  }

  /* A token at hand is given at once, unless more must be done when it is looked at. */
  yytoken = yychar >= 0 && yychar != YYERRCODE && !YYLLK_TRACING && !YYLLK_CORRECTION
                ? YYTRANSLATE (yychar) : YYLLK_NO_KIND;
  yymove = llkrt_yacc_step (&yyparser, yytoken);
  if (yymove == LLKRT_YACC_NEED_TOKEN) {
    if (yychar == YYLLK_NO_TOKEN) {
      YYDPRINTF ((stderr, "Reading a token\n"));
      yychar = YYLLK_SCAN;
    }
    if (yychar == YYERRCODE) {
      /* The scanner has reported an error itself. */
      yychar = YYLLK_INVALID_TOKEN;
      YYLLK_LOCATED (yyerror_range[1] = yylloc;)
      goto yy_recover;
    }
    if (yychar < 0)
      yychar = 0;
    yytoken = YYTRANSLATE (yychar);
    if (yychar == 0)
      YYDPRINTF ((stderr, "Now at end of input.\n"));
    else
      YYLLK_SHOW ("Next token is", yytoken, &yylval, &yylloc);
#if YYLLK_CORRECTION
    if (yytoken != yyforeseen && llkrt_yacc_foresee (&yyparser, yytoken) == LLKRT_YACC_ERROR)
      goto yy_syntax_error;
    yyforeseen = yytoken;
#endif
    yymove = llkrt_yacc_step (&yyparser, yytoken);
  }
  if (yymove == LLKRT_YACC_ERROR)
    goto yy_syntax_error;
  if (yymove == LLKRT_YACC_FAILED)
    goto yy_failed;
  if (yymove < 0) {
    YYLLK_SHOW ("Shifting", yytoken, &yylval, &yylloc);
    *++yyksp = yytoken;
    *++yyvsp = yylval;
    YYLLK_LOCATED (*++yylsp = yylloc;)
    yychar = YYLLK_NO_TOKEN;
    yyerrstatus -= yyerrstatus > 0;
#if YYLLK_CORRECTION
    yyforeseen = YYLLK_NO_KIND;
#endif
    if (yymove == LLKRT_YACC_ACCEPT)
      goto yy_accept;
    goto yy_next;
  }

  yylen = yy_rule_lengths[yymove];
  yyval = yylen ? yyvsp[1 - yylen] : yyno_value;
#if YYLLK_LOCATIONS
  YYLLOC_DEFAULT (yyloc, (yylsp - yylen), yylen);
  yyerror_range[1] = yyloc;
#endif
#if YYLLK_TRACE
  if (yydebug) {
    int yyat;
    YYFPRINTF (stderr, "Reducing stack by rule %d (line %d):\n", yymove, yy_rule_lines[yymove]);
    for (yyat = 1 - yylen; yyat <= 0; ++yyat) {
      YYFPRINTF (stderr, "   $%d ", yyat + yylen);
      YYLLK_SHOW ("=", yyksp[yyat], yyvsp + yyat, yylsp + yyat);
    }
  }
#endif
  switch (yymove) {
)c";

inline constexpr std::string_view yacc_loop_end = R"c(  default:
    break;
  }
  YYLLK_POP (yylen);
  yylen = 0;
  *++yyksp = YYLLK_CAST (yysymbol_kind_t, yy_rule_kinds[yymove]);
  *++yyvsp = yyval;
  YYLLK_LOCATED (*++yylsp = yyloc;)
  YYLLK_SHOW ("-> $$ =", *yyksp, yyvsp, yylsp);
  goto yy_next;

yy_syntax_error:
  if (yyerrstatus == 0) {
#if YYLLK_MESSAGES
    const yypcontext_t yycontext = {&yyparser, yytoken YYLLK_LOCATED (, &yylloc)};
#endif
#if YYLLK_MESSAGES == YYLLK_CUSTOM
    ++yynerrs;
    if (yyreport_syntax_error (&yycontext YYLLK_ARGUMENTS) == 2)
      goto yy_exhausted;
#elif YYLLK_MESSAGES
    char yyshort[256];
    char *yymessage = yy_describe (&yycontext, yyshort, sizeof yyshort);
    ++yynerrs;
    if (!yymessage) {
      YYLLK_REPORT (YY_ ("syntax error"));
      goto yy_exhausted;
    }
    YYLLK_REPORT (yymessage);
    if (yymessage != yyshort)
      yy_release (yymessage);
#else
    ++yynerrs;
    YYLLK_REPORT (YY_ ("syntax error"));
#endif
  }
  YYLLK_LOCATED (yyerror_range[1] = yylloc;)
  /* Nothing has been shifted since `error`, so this token can only go. */
  if (yyerrstatus == 3 && yychar == 0)
    goto yy_abort;
  if (yyerrstatus == 3 && yychar > 0) {
    YYLLK_DISCARD ("Error: discarding", yytoken, &yylval, &yylloc);
    yychar = YYLLK_NO_TOKEN;
  }
  /* Keeps the label in use where no action has YYERROR. */
  if (0)
    goto yy_refuse_rule;
  goto yy_recover;

yy_refuse_rule:
  /* The action owns the values of the right side. The library has the left side in its place. */
  ++yynerrs;
  YYLLK_POP (yylen);
  yylen = 0;
  llkrt_yacc_pop (&yyparser);

yy_recover:
  yyerrstatus = 3;
  while ((yymove = llkrt_yacc_shift_error (&yyparser)) != LLKRT_YACC_SHIFT) {
    if (yymove == LLKRT_YACC_FAILED)
      goto yy_failed;
    if (yyksp == yyks)
      goto yy_abort;
    YYLLK_LOCATED (yyerror_range[1] = *yylsp;)
    YYLLK_DISCARD ("Error: popping", *yyksp, yyvsp, yylsp);
    YYLLK_POP (1);
    llkrt_yacc_pop (&yyparser);
  }
#if YYLLK_CORRECTION
  yyforeseen = YYLLK_NO_KIND;
#endif
  *++yyksp = YYLLK_CAST (yysymbol_kind_t, 1);
  *++yyvsp = yylval;
#if YYLLK_LOCATIONS
  yyerror_range[2] = yylloc;
  ++yylsp;
  YYLLOC_DEFAULT (*yylsp, yyerror_range, 2);
#endif
  YYLLK_SHOW ("Shifting", *yyksp, yyvsp, yylsp);
  goto yy_next;

yy_accept:
  yyresult = 0;
  goto yy_clean_up;
yy_abort:
  yyresult = 1;
  goto yy_clean_up;
yy_failed:
  YYLLK_REPORT (llkrt_yacc_failure (&yyparser));
  yyresult = 2;
  goto yy_clean_up;
yy_exhausted:
  YYLLK_REPORT (YY_ ("memory exhausted"));
  yyresult = 2;

yy_clean_up:
  if (yychar != YYLLK_NO_TOKEN)
    YYLLK_DISCARD ("Cleanup: discarding lookahead", YYTRANSLATE (yychar), &yylval, &yylloc);
  for (YYLLK_POP (yylen); yyksp != yyks; YYLLK_POP (1))
    YYLLK_DISCARD ("Cleanup: popping", *yyksp, yyvsp, yylsp);
  if (yyks != yyksa)
    yy_release (yyks);
  if (yyvs != yyvsa)
    yy_release (yyvs);
#if YYLLK_LOCATIONS
  if (yyls != yylsa)
    yy_release (yyls);
#endif
  llkrt_yacc_end (&yyparser);
  return yyresult;
}
)c";

}  // namespace llk

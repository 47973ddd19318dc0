//@@ The library chooses each shift and reduction. This function keeps the stacks of kinds, values
//@@ and locations, and does what yacc does about an error. The actions stand inside it, since they
//@@ use its parameters and may leave by `goto`.
int $link$parse ($parameters$)
{
  static yyllk_value_type yyllk_no_value;
#if YYLLK_PURE
  int yychar;
  int yynerrs = 0;
  yyllk_value_type yylval = yyllk_no_value;
#if YYLLK_LOCATIONS
  static yyllk_location_type yyllk_first_location YYLLK_FIRST_LOCATION;
  yyllk_location_type yylloc = yyllk_first_location;
#endif
#endif
  llkrt_yacc_parser yyllk_parser;
  /* The stacks start here, and move to the heap if they outgrow it. Entry 0 is no symbol. */
  yysymbol_kind_t yyllk_first_kinds[YYINITDEPTH];
  yysymbol_kind_t *yyllk_kinds = yyllk_first_kinds;
  yysymbol_kind_t *yyllk_top_kind = yyllk_first_kinds;
  yyllk_value_type yyvsa[YYINITDEPTH];
  yyllk_value_type *yyvs = yyvsa;
  yyllk_value_type *yyvsp = yyvsa;
  yyllk_value_type yyval = yyllk_no_value;
#if YYLLK_LOCATIONS
  yyllk_location_type yylsa[YYINITDEPTH];
  yyllk_location_type *yyls = yylsa;
  yyllk_location_type *yylsp = yylsa;
  yyllk_location_type yyloc;
  /* Entries 1 and 2 are the first and the last thing that `error` stands for. */
  yyllk_location_type yyerror_range[3];
#endif
  llkrt_yacc_size yyllk_capacity = YYINITDEPTH;
  yysymbol_kind_t yytoken = YYLLK_NO_KIND;
#if YYLLK_CORRECTION
  /* The token that the reductions under way are known to lead to a shift of. */
  yysymbol_kind_t yyllk_foreseen = YYLLK_NO_KIND;
#endif
  /* How many tokens must be shifted before errors are reported again. */
  int yyerrstatus = 0;
  /* The length of the rule whose action is running, else 0. */
  int yylen = 0;
  int yyllk_move;
  int yyresult;
  //@ if has_copies
  /* Where something was written out in a rule, the library reduces by a copy of the rule. Its
     symbols are then set aside, and the steps of the original rules run in its place: 0 puts a
     symbol back, and any other is a reduction. */
  const int *yyllk_step = YY_NULLPTR;
  struct {
    yysymbol_kind_t yyllk_kind;
    yyllk_value_type yyllk_value;
    YYLLK_LOCATED (yyllk_location_type yyllk_location;)
  } yyllk_aside[$most_steps$];
  int yyllk_aside_count = 0;
  /* How many symbols lie under those of the copy. */
  llkrt_yacc_size yyllk_under_copy = 0;
#define YYLLK_DISCARD_ASIDE(yyllk_title) \
  while (yyllk_aside_count > 0) { \
    --yyllk_aside_count; \
    YYLLK_DISCARD (yyllk_title, yyllk_aside[yyllk_aside_count].yyllk_kind, \
                   &yyllk_aside[yyllk_aside_count].yyllk_value, \
                   &yyllk_aside[yyllk_aside_count].yyllk_location); \
  }
  //@ end

  llkrt_yacc_begin (&yyllk_parser, &yyllk_table, yyllk_allocate, yyllk_release);
  YYDPRINTF ((stderr, "Starting parse\n"));
  yychar = YYLLK_NO_TOKEN;
  YY_USE (yynerrs);
  YYLLK_USE_ARGUMENTS
  //@ insert initial_actions

  *yyllk_top_kind = YYLLK_NO_KIND;
  *yyvsp = yyllk_no_value;
  YYLLK_LOCATED (*yylsp = yylloc;)

yyllk_next:
  if (YY_CAST (llkrt_yacc_size, yyllk_top_kind - yyllk_kinds) + 1 >= yyllk_capacity) {
    const llkrt_yacc_size yyllk_used = yyllk_capacity;
    const llkrt_yacc_size yyllk_most = YY_CAST (llkrt_yacc_size, YYMAXDEPTH);
    void *yyllk_block;
    if (yyllk_used >= yyllk_most || !YYLLK_MOVABLE (yyllk_value_type)
                                        YYLLK_LOCATED (|| !YYLLK_MOVABLE (yyllk_location_type)))
      goto yyexhaustedlab;
    yyllk_capacity = yyllk_used < yyllk_most / 2 ? 2 * yyllk_used : yyllk_most;
#define YYLLK_ENLARGE(yyllk_type, yyllk_first, yyllk_bottom, yyllk_top) \
  yyllk_block = yyllk_enlarge (yyllk_bottom, yyllk_first, yyllk_used * sizeof *yyllk_top, \
                               yyllk_capacity * sizeof *yyllk_top); \
  if (!yyllk_block) \
    goto yyexhaustedlab; \
  yyllk_bottom = YY_CAST (yyllk_type *, yyllk_block); \
  yyllk_top = yyllk_bottom + (yyllk_used - 1);
    YYLLK_ENLARGE (yysymbol_kind_t, yyllk_first_kinds, yyllk_kinds, yyllk_top_kind)
    YYLLK_ENLARGE (yyllk_value_type, yyvsa, yyvs, yyvsp)
    YYLLK_LOCATED (YYLLK_ENLARGE (yyllk_location_type, yylsa, yyls, yylsp))
  }

  //@ if has_copies
  if (yyllk_step && *yyllk_step < 0)
    yyllk_step = YY_NULLPTR;
  if (yyllk_step) {
    yyllk_move = *yyllk_step++;
    if (yyllk_move > 0)
      goto yyllk_reduce;
    --yyllk_aside_count;
    *++yyllk_top_kind = yyllk_aside[yyllk_aside_count].yyllk_kind;
    *++yyvsp = yyllk_aside[yyllk_aside_count].yyllk_value;
    YYLLK_LOCATED (*++yylsp = yyllk_aside[yyllk_aside_count].yyllk_location;)
    goto yyllk_next;
  }

  //@ end
  /* A token at hand is given at once, unless more must be done when it is looked at. */
  yytoken = yychar >= 0 && yychar != YYERRCODE && !YYLLK_TRACING && !YYLLK_CORRECTION
                ? YYTRANSLATE (yychar)
                : YYLLK_NO_KIND;
  yyllk_move = llkrt_yacc_step (&yyllk_parser, yytoken);
  if (yyllk_move == LLKRT_YACC_NEED_TOKEN) {
    if (yychar == YYLLK_NO_TOKEN) {
      YYDPRINTF ((stderr, "Reading a token\n"));
      yychar = YYLLK_SCAN;
      //@ if has_trivia
      for (; $is_trivia$; yychar = YYLLK_SCAN)
        YYLLK_DISCARD ("Skipping", YYTRANSLATE (yychar), &yylval, &yylloc);
      //@ end
    }
    if (yychar == YYERRCODE) {
      /* The scanner has reported an error itself. */
      yychar = YYLLK_INVALID_TOKEN;
      YYLLK_LOCATED (yyerror_range[1] = yylloc;)
      goto yyllk_recover;
    }
    if (yychar < 0)
      yychar = 0;
    yytoken = YYTRANSLATE (yychar);
    if (yychar == 0)
      YYDPRINTF ((stderr, "Now at end of input.\n"));
    else
      YYLLK_SHOW ("Next token is", yytoken, &yylval, &yylloc);
#if YYLLK_CORRECTION
    if (yytoken != yyllk_foreseen &&
        llkrt_yacc_foresee (&yyllk_parser, yytoken) == LLKRT_YACC_ERROR)
      goto yyllk_syntax_error;
    yyllk_foreseen = yytoken;
#endif
    yyllk_move = llkrt_yacc_step (&yyllk_parser, yytoken);
  }
  if (yyllk_move == LLKRT_YACC_ERROR)
    goto yyllk_syntax_error;
  if (yyllk_move == LLKRT_YACC_FAILED)
    goto yyllk_failed;
  if (yyllk_move < 0) {
    YYLLK_SHOW ("Shifting", yytoken, &yylval, &yylloc);
    *++yyllk_top_kind = yytoken;
    *++yyvsp = yylval;
    YYLLK_LOCATED (*++yylsp = yylloc;)
    yychar = YYLLK_NO_TOKEN;
    yyerrstatus -= yyerrstatus > 0;
#if YYLLK_CORRECTION
    yyllk_foreseen = YYLLK_NO_KIND;
#endif
    if (yyllk_move == LLKRT_YACC_ACCEPT)
      goto yyacceptlab;
    goto yyllk_next;
  }

  //@ if has_copies
  switch (yyllk_move) {
  //@ insert copy_cases
  default:
    goto yyllk_reduce;
  }
yyllk_set_aside:
  for (; yyllk_aside_count < yyllk_rule_lengths[yyllk_move]; ++yyllk_aside_count) {
    yyllk_aside[yyllk_aside_count].yyllk_kind = *yyllk_top_kind;
    yyllk_aside[yyllk_aside_count].yyllk_value = *yyvsp;
    YYLLK_LOCATED (yyllk_aside[yyllk_aside_count].yyllk_location = *yylsp;)
    YYLLK_POP (1);
  }
  yyllk_under_copy = YY_CAST (llkrt_yacc_size, yyllk_top_kind - yyllk_kinds);
  goto yyllk_next;

yyllk_reduce:
  //@ end
  yylen = yyllk_rule_lengths[yyllk_move];
  yyval = yylen ? yyvsp[1 - yylen] : yyllk_no_value;
#if YYLLK_LOCATIONS
  YYLLOC_DEFAULT (yyloc, (yylsp - yylen), yylen);
  yyerror_range[1] = yyloc;
#endif
#if YYLLK_TRACE
  if (yydebug) {
    int yyllk_at;
    YYFPRINTF (stderr, "Reducing stack by rule %d (line %d):\n", yyllk_move,
               yyllk_rule_lines[yyllk_move]);
    for (yyllk_at = 1 - yylen; yyllk_at <= 0; ++yyllk_at) {
      YYFPRINTF (stderr, "   $%d ", yyllk_at + yylen);
      YYLLK_SHOW ("=", yyllk_top_kind[yyllk_at], yyvsp + yyllk_at, yylsp + yyllk_at);
    }
  }
#endif
  switch (yyllk_move) {
  //@ insert rule_cases
  default:
    break;
  }
  YYLLK_POP (yylen);
  yylen = 0;
  *++yyllk_top_kind = YY_CAST (yysymbol_kind_t, yyllk_rule_kinds[yyllk_move]);
  *++yyvsp = yyval;
  YYLLK_LOCATED (*++yylsp = yyloc;)
  YYLLK_SHOW ("-> $$ =", *yyllk_top_kind, yyvsp, yylsp);
  goto yyllk_next;

yyllk_syntax_error:
  if (yyerrstatus == 0) {
#if YYLLK_MESSAGES
    const yypcontext_t yyllk_context = { &yyllk_parser, yytoken YYLLK_LOCATED (, &yylloc) };
#endif
#if YYLLK_MESSAGES == YYLLK_CUSTOM
    ++yynerrs;
    if (yyreport_syntax_error (&yyllk_context YYLLK_ARGUMENTS) == 2)
      goto yyexhaustedlab;
#elif YYLLK_MESSAGES
    char yyllk_short[256];
    char *yyllk_message = yyllk_describe (&yyllk_context, yyllk_short, sizeof yyllk_short);
    ++yynerrs;
    if (!yyllk_message) {
      YYLLK_REPORT (YY_ ("syntax error"));
      goto yyexhaustedlab;
    }
    YYLLK_REPORT (yyllk_message);
    if (yyllk_message != yyllk_short)
      yyllk_release (yyllk_message);
#else
    ++yynerrs;
    YYLLK_REPORT (YY_ ("syntax error"));
#endif
  }
  YYLLK_LOCATED (yyerror_range[1] = yylloc;)
  /* Nothing has been shifted since `error`, so this token can only go. */
  if (yyerrstatus == 3 && yychar == 0)
    goto yyabortlab;
  if (yyerrstatus == 3 && yychar > 0) {
    YYLLK_DISCARD ("Error: discarding", yytoken, &yylval, &yylloc);
    yychar = YYLLK_NO_TOKEN;
  }
  /* Keeps the label in use where no action has YYERROR. */
  if (0)
    goto yyerrorlab;
  goto yyllk_recover;

yyerrorlab:
  /* The action owns the values of the right side. The library has the left side in its place. */
  ++yynerrs;
  YYLLK_POP (yylen);
  yylen = 0;
  //@ if has_copies
  YYLLK_DISCARD_ASIDE ("Error: popping")
  for (; yyllk_step && yyllk_top_kind > yyllk_kinds + yyllk_under_copy; YYLLK_POP (1))
    YYLLK_DISCARD ("Error: popping", *yyllk_top_kind, yyvsp, yylsp);
  yyllk_step = YY_NULLPTR;
  //@ end
  llkrt_yacc_pop (&yyllk_parser);

yyllk_recover:
  yyerrstatus = 3;
  while ((yyllk_move = llkrt_yacc_shift_error (&yyllk_parser)) != LLKRT_YACC_SHIFT) {
    if (yyllk_move == LLKRT_YACC_FAILED)
      goto yyllk_failed;
    if (yyllk_top_kind == yyllk_kinds)
      goto yyabortlab;
    YYLLK_LOCATED (yyerror_range[1] = *yylsp;)
    YYLLK_DISCARD ("Error: popping", *yyllk_top_kind, yyvsp, yylsp);
    YYLLK_POP (1);
    llkrt_yacc_pop (&yyllk_parser);
  }
#if YYLLK_CORRECTION
  yyllk_foreseen = YYLLK_NO_KIND;
#endif
  *++yyllk_top_kind = YY_CAST (yysymbol_kind_t, 1);
  *++yyvsp = yylval;
#if YYLLK_LOCATIONS
  yyerror_range[2] = yylloc;
  ++yylsp;
  YYLLOC_DEFAULT (*yylsp, yyerror_range, 2);
#endif
  YYLLK_SHOW ("Shifting", *yyllk_top_kind, yyvsp, yylsp);
  goto yyllk_next;

yyacceptlab:
  yyresult = 0;
  goto yyllk_clean_up;
yyabortlab:
  yyresult = 1;
  goto yyllk_clean_up;
yyllk_failed:
  if (llkrt_yacc_is_out_of_memory (&yyllk_parser))
    goto yyexhaustedlab;
  /* yyerror may take a `char *` or a format, so it gets a literal, and the trace the details. */
  YYDPRINTF ((stderr, "%s\n", llkrt_yacc_failure (&yyllk_parser)));
  YYLLK_REPORT (YY_ ("the parse table does not suit this libllkrt, or it reduces for ever"));
  yyresult = 2;
  goto yyllk_clean_up;
yyexhaustedlab:
  YYLLK_REPORT (YY_ ("memory exhausted"));
  yyresult = 2;

yyllk_clean_up:
  if (yychar != YYLLK_NO_TOKEN)
    YYLLK_DISCARD ("Cleanup: discarding lookahead", YYTRANSLATE (yychar), &yylval, &yylloc);
  //@ if has_copies
  YYLLK_DISCARD_ASIDE ("Cleanup: popping")
  //@ end
  for (YYLLK_POP (yylen); yyllk_top_kind != yyllk_kinds; YYLLK_POP (1))
    YYLLK_DISCARD ("Cleanup: popping", *yyllk_top_kind, yyvsp, yylsp);
  if (yyllk_kinds != yyllk_first_kinds)
    yyllk_release (yyllk_kinds);
  if (yyvs != yyvsa)
    yyllk_release (yyvs);
#if YYLLK_LOCATIONS
  if (yyls != yylsa)
    yyllk_release (yyls);
#endif
  llkrt_yacc_end (&yyllk_parser);
  return yyresult;
}

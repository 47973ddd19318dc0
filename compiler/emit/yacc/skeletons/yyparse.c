//@@ The program is either direct code or the interpreter of bytecode. Round it stands what yacc does at
//@@ the start, about an error, and at the end. The actions stand inside this function, since they use
//@@ its parameters and may leave by `goto`.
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
  yyllk_stacks_type yyllk_stacks;
  yyllk_mark_type yyllk_first_marks[YYINITDEPTH];
  YYLLK_MARKED (yyllk_mark_type * yyllk_mark;)
  yyllk_value_type yyvsa[YYINITDEPTH];
  yyllk_value_type *yyvsp = yyvsa;
  yyllk_value_type yyval = yyllk_no_value;
#if YYLLK_LOCATIONS
  yyllk_location_type yylsa[YYINITDEPTH];
  yyllk_location_type *yylsp;
  yyllk_location_type yyloc;
  /* Entries 1 and 2 are the first and the last thing that `error` stands for. */
  yyllk_location_type yyerror_range[3];
#endif
  yyllk_entry_type yyllk_first_calls[YYINITDEPTH / 2 + 2];
  yyllk_entry_type *yyllk_call = yyllk_first_calls;
#if YYLLK_NOTES
  yyllk_note_type yyllk_first_notes[YYINITDEPTH / 10 + 2];
  yyllk_entry_type *yyllk_tried_call;
#endif
  /* Where to go at yyllk_enter. */
  unsigned yyllk_entry = 0;
  /* The kind of the token that was last looked at. */
  int yytoken = YYLLK_NO_KIND;
  /* The token that the reductions under way are known to lead to a shift of. */
  YYLLK_CORRECTED (int yyllk_foreseen = YYLLK_NO_KIND;)
  /* Whether the trace has shown the token since the last symbol was pushed. */
  YYLLK_TRACED (int yyllk_has_looked = 0;)
  YYLLK_WATCHED (yyllk_size_type yyllk_spins = 0;)
  /* How many tokens must be shifted before errors are reported again. */
  int yyerrstatus = 0;
  /* The rule whose action is running, and its length, which is 0 outside actions. */
  int yyllk_rule = 0;
  int yylen = 0;
  int yyresult;
#if YYLLK_LOOKAHEAD > 1
  yyllk_token_type yyllk_queue[YYLLK_LOOKAHEAD];
  int yyllk_queued = 0;
#endif
  YYLLK_EXPLAINED (YYLLK_EXPLAIN_VARIABLES)
  //@ if is_direct
  /* Which of the reductions by that rule this is. */
  int yyllk_back = 0;
  //@ else
  const yyllk_word_type *yyllk_at;
  //@ end
  //@ if has_copies
  struct {
    yysymbol_kind_t yyllk_kind;
    yyllk_value_type yyllk_value;
    YYLLK_LOCATED (yyllk_location_type yyllk_location;)
  } yyllk_aside[$most_steps$];
  int yyllk_aside_count = 0;
  /* How many symbols lie under those of the copy, or -1 if none is being reduced. */
  YYPTRDIFF_T yyllk_under_copy = -1;
#define YYLLK_DISCARD_ASIDE(yyllk_title) \
  while (yyllk_aside_count > 0) { \
    --yyllk_aside_count; \
    YYLLK_DISCARD (yyllk_title, yyllk_aside[yyllk_aside_count].yyllk_kind, \
                   &yyllk_aside[yyllk_aside_count].yyllk_value, \
                   &yyllk_aside[yyllk_aside_count].yyllk_location); \
  }
  //@ end

#define YYLLK_START_STACK(yyllk_stack, yyllk_array) \
  yyllk_start_stack (&yyllk_stacks.yyllk_stack, yyllk_array, sizeof *yyllk_array, \
                     sizeof yyllk_array / sizeof *yyllk_array)
  YYLLK_START_STACK (yyllk_marks, yyllk_first_marks);
  YYLLK_START_STACK (yyllk_values, yyvsa);
  YYLLK_LOCATED (YYLLK_START_STACK (yyllk_locations, yylsa);)
  YYLLK_START_STACK (yyllk_calls, yyllk_first_calls);
#if YYLLK_NOTES
  YYLLK_START_STACK (yyllk_notes, yyllk_first_notes);
  yyllk_stacks.yyllk_last_note = 0;
#endif
  YYLLK_FIND_TOPS ()
  YYDPRINTF ((stderr, "Starting parse\n"));
  yychar = YYLLK_NO_TOKEN;
  YY_USE (yynerrs);
  YYLLK_USE_ARGUMENTS
  //@ insert initial_actions

#if YYLLK_LOOKAHEAD > 1
  /* Compilers cannot see that an entry is never read before it is written. */
  for (yyllk_queued = YYLLK_LOOKAHEAD; yyllk_queued > 0;) {
    yyllk_queue[--yyllk_queued].yyllk_number = 0;
    YYLLK_STORE_TOKEN (yyllk_queued);
  }
#endif
  yyllk_first_marks[0] = 0;
  *yyllk_call = 0;
  *yyvsp = yyllk_no_value;
  YYLLK_LOCATED (*yylsp = yylloc;)
  YYLLK_KEEP_ROOM ();
  /* This keeps in use what a grammar may have no need of. */
  if (0) {
    YY_USE (yyllk_rule);
    YY_USE (yyval);
    YYLLK_LOCATED (YY_USE (yyerror_range);)
    //@ if is_direct
    YY_USE (yyllk_back);
    //@ end
#if YYLLK_BACKS_UP
    if (yylen)
      goto yyllk_back_up;
#endif
    YYLLK_WATCHED (if (yylen) goto yyllk_endless;)
    if (yylen)
      goto yyllk_accept;
    if (yylen)
      goto yyllk_enter;
    goto yyerrorlab;
  }

yyllk_enter:
  //@ if is_direct
  //@ insert direct_code
  //@ else
  yyllk_at = yyllk_code + yyllk_entries[yyllk_entry];
  for (;;) {
    /* The common instructions are tested for in the order in which they come. A processor foresees
       that better than one `switch` for all. */
    if (yyllk_at[0] == YYLLK_OP_DECIDE) {
      YYLLK_LOOK (YY_CAST (int, yyllk_at[1]));
      yyllk_at = YYLLK_TARGET (yyllk_at, yytoken);
    }
    for (; yyllk_at[0] == YYLLK_OP_PUSH; yyllk_at = YYLLK_NEXT (yyllk_at))
      YYLLK_PUSH (yyllk_at[1]);
    if (yyllk_at[0] == YYLLK_OP_SHIFT) {
      YYLLK_SHIFT ();
      yyllk_at = YYLLK_NEXT (yyllk_at);
    }
    for (; yyllk_at[0] == YYLLK_OP_REDUCE; yyllk_at = YYLLK_NEXT (yyllk_at)) {
      YYLLK_BEGIN_RULE (YY_CAST (int, yyllk_at[1]), yyllk_rule_lengths[yyllk_at[1]]);
      switch (yyllk_rule) {
      //@ insert rule_cases
      default:
        break;
      }
      YYLLK_END_RULE (yyllk_rule_lengths[yyllk_at[1]], yyllk_rule_kinds[yyllk_at[1]]);
    }
    if (yyllk_at[0] == YYLLK_OP_LEAVE)
      YYLLK_LEAVE (yyllk_at[1]);
    if (yyllk_at[0] == YYLLK_OP_JUMP)
      yyllk_at = yyllk_code + yyllk_at[1];
    if (yyllk_at[0] <= YYLLK_OP_JUMP || yyllk_at[0] == YYLLK_OP_LEAVE)
      continue;
    switch (yyllk_at[0]) {
    case YYLLK_OP_CHOOSE:
      yyllk_at = YYLLK_TARGET (yyllk_at, yytoken);
      continue;
#if YYLLK_LOOKAHEAD > 1
    case YYLLK_OP_PEEK:
      YYLLK_PEEK (YY_CAST (int, yyllk_at[1]));
      yyllk_at = YYLLK_TARGET (yyllk_at, YYLLK_FURTHER_KIND (yyllk_at[1]));
      continue;
#endif
#if YYLLK_NOTES
    case YYLLK_OP_NOTE:
      YYLLK_NOTE (YY_CAST (int, yyllk_at[1]));
      break;
#endif
    //@ if has_copies
    case YYLLK_OP_SET_ASIDE:
      YYLLK_SET_ASIDE (YY_CAST (int, yyllk_at[1]));
      break;
    case YYLLK_OP_PUT_BACK:
      YYLLK_PUT_BACK ();
      break;
    case YYLLK_OP_END_COPY:
      YYLLK_END_COPY ();
      break;
    //@ end
    case YYLLK_OP_ACCEPT:
      goto yyllk_accept;
    default:
      goto yyllk_syntax_error;
    }
    yyllk_at = YYLLK_NEXT (yyllk_at);
  }
  //@ end

#if YYLLK_BACKS_UP
yyllk_back_up:
  /* The rule's symbols are gone, and the parse goes on from the state before them. */
  yyllk_call = yyllk_restore (&yyllk_stacks, yyllk_note_for (&yyllk_stacks, yyllk_mark));
  yyllk_entry = yyllk_note_for (&yyllk_stacks, yyllk_mark)->yyllk_entry;
  YYLLK_TRACED (yyllk_has_looked = 0;)
  goto yyllk_enter;
#endif

yyllk_scanner_error:
  /* The scanner has reported an error itself. */
  yychar = YYLLK_INVALID_TOKEN;
  YYLLK_LOCATED (yyerror_range[1] = yylloc;)
  goto yyllk_recover;

yyllk_syntax_error:
  yytoken = yychar == YYLLK_NO_TOKEN ? YYLLK_NO_KIND : YYTRANSLATE (yychar);
#if YYLLK_EXPLAINS && YYLLK_MESSAGES != YYLLK_CUSTOM
  if (yyerrstatus == 0)
    YYLLK_EXPLAIN_ERROR ();
#endif
  if (yyerrstatus == 0) {
#if YYLLK_MESSAGES
    const yypcontext_t yyllk_context = {
      &yyllk_stacks,
      &yyllk_tried_call,
      *yyllk_mark & 1 ? yyllk_note_for (&yyllk_stacks, yyllk_mark) : YY_NULLPTR,
      YY_CAST (yysymbol_kind_t, yytoken) YYLLK_LOCATED (, &yylloc)
    };
#endif
#if YYLLK_MESSAGES == YYLLK_CUSTOM
    ++yynerrs;
    YYLLK_WITH_TRIAL (yyresult = yyreport_syntax_error (&yyllk_context YYLLK_ARGUMENTS));
    if (yyresult == 2)
      goto yyexhaustedlab;
#elif YYLLK_MESSAGES
    char yyllk_short[128];
    char *yyllk_message;
    YYLLK_WITH_TRIAL (yyllk_message =
                          yyllk_describe (&yyllk_context, yyllk_short, sizeof yyllk_short));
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
#if YYLLK_EXPLAINS && YYLLK_MESSAGES != YYLLK_CUSTOM
  goto yyllk_reported;
yyllk_reported:
#endif
  YYLLK_LOCATED (yyerror_range[1] = yylloc;)
  /* Nothing has been shifted since `error`, so this token can only go. */
  if (yyerrstatus == 3 && yychar == 0)
    goto yyabortlab;
  if (yyerrstatus == 3 && yychar > 0) {
    YYLLK_DISCARD ("Error: discarding", YY_CAST (yysymbol_kind_t, yytoken), &yylval, &yylloc);
    yychar = YYLLK_NO_TOKEN;
  }
  goto yyllk_recover;

yyerrorlab:
  /* The action owns the values of the right side. */
  ++yynerrs;
  YYLLK_ABANDON_RULE ();
  //@ if has_copies
  YYLLK_DISCARD_ASIDE ("Error: popping")
  for (; yyllk_under_copy >= 0 && YYLLK_DEPTH > yyllk_under_copy; YYLLK_POP (1))
    YYLLK_DISCARD ("Error: popping", YYLLK_KIND (0), yyvsp, yylsp);
  YYLLK_EXPLAINED (if (yyllk_under_copy >= 0) YYLLK_EXPLAIN_POPPED ();)
  YYLLK_END_COPY ();
  //@ end

yyllk_recover:
  yyerrstatus = 3;
  for (;;) {
#if YYLLK_RECOVERS
    if (*yyllk_mark & 1) {
      const yyllk_note_type *yyllk_note = yyllk_note_for (&yyllk_stacks, yyllk_mark);
      const yyllk_word_type *yyllk_move;
      YYLLK_WITH_TRIAL (yyllk_move = yyllk_try (&yyllk_stacks, &yyllk_tried_call, yyllk_note, 1,
                                                YYLLK_FIRST_MOVE));
      if (!yyllk_move)
        goto yyexhaustedlab;
      if (yyllk_move[0] == YYLLK_OP_SHIFT_ERROR) {
        YYLLK_WITH_TRIAL (
            yyllk_try (&yyllk_stacks, &yyllk_tried_call, yyllk_note, 1, YYLLK_FOR_GOOD));
        yyllk_entry = yyllk_move[1];
        break;
      }
    }
#endif
    if (YYLLK_DEPTH == 0)
      goto yyabortlab;
    YYLLK_LOCATED (yyerror_range[1] = *yylsp;)
    YYLLK_DISCARD ("Error: popping", YYLLK_KIND (0), yyvsp, yylsp);
    YYLLK_POP (1);
    YYLLK_EXPLAINED (YYLLK_EXPLAIN_POPPED ();)
  }
#if YYLLK_RECOVERS
  YYLLK_CORRECTED (yyllk_foreseen = YYLLK_NO_KIND;)
  YYLLK_WATCHED (yyllk_spins = 0;)
  YYLLK_PUSH_SYMBOL (1, yylval);
#if YYLLK_LOCATIONS
  yyerror_range[2] = yylloc;
  YYLLOC_DEFAULT (*yylsp, yyerror_range, 2);
#endif
  YYLLK_EXPLAINED (YYLLK_EXPLAIN_SHIFT (1);)
  YYLLK_SHOW ("Shifting", YYLLK_KIND (0), yyvsp, yylsp);
  YYLLK_KEEP_ROOM ();
  goto yyllk_enter;
#endif

yyllk_accept:
  YYLLK_TAKE_TOKEN ();
  goto yyacceptlab;
yyacceptlab:
  yyresult = 0;
  goto yyllk_clean_up;
yyabortlab:
  yyresult = 1;
  goto yyllk_clean_up;
#if YYLLK_MAY_SPIN
yyllk_endless:
  YYLLK_REPORT (YY_ ("the parser reduces for ever"));
  yyresult = 2;
  goto yyllk_clean_up;
#endif
yyllk_cannot_grow:
  /* Some of the stacks may have moved. */
  yyvsp = YY_CAST (yyllk_value_type *, yyllk_stacks.yyllk_values.yyllk_last);
  YYLLK_FIND_TOPS ()
yyexhaustedlab:
  YYLLK_REPORT (YY_ ("memory exhausted"));
  yyresult = 2;

yyllk_clean_up:
  if (yychar != YYLLK_NO_TOKEN)
    YYLLK_DISCARD ("Cleanup: discarding lookahead", YYTRANSLATE (yychar), &yylval, &yylloc);
#if YYLLK_LOOKAHEAD > 1
  while (yyllk_queued > 0) {
    yyllk_token_type *const yyllk_last = yyllk_queue + yyllk_queued--;
    YYLLK_DISCARD ("Cleanup: discarding lookahead", YYTRANSLATE (yyllk_last->yyllk_number),
                   &yyllk_last->yyllk_value, &yyllk_last->yyllk_location);
  }
#endif
  //@ if has_copies
  YYLLK_DISCARD_ASIDE ("Cleanup: popping")
  //@ end
  for (YYLLK_POP (yylen); YYLLK_DEPTH > 0; YYLLK_POP (1))
    YYLLK_DISCARD ("Cleanup: popping", YYLLK_KIND (0), yyvsp, yylsp);
  yyllk_end_stack (&yyllk_stacks.yyllk_marks);
  yyllk_end_stack (&yyllk_stacks.yyllk_values);
  YYLLK_LOCATED (yyllk_end_stack (&yyllk_stacks.yyllk_locations);)
  yyllk_end_stack (&yyllk_stacks.yyllk_calls);
#if YYLLK_NOTES
  yyllk_end_stack (&yyllk_stacks.yyllk_notes);
#endif
  YYLLK_EXPLAINED (YYLLK_EXPLAIN_END ();)
  return yyresult;
}

//@@ The instructions of compiler/program/instructions.hpp, as statements of yyparse. Direct code is
//@@ made of these, and the interpreter of bytecode has one of each.
#if YYLLK_TRACE
#define YYLLK_TRACED(...) __VA_ARGS__
#else
#define YYLLK_TRACED(...)
#endif
#if YYLLK_CORRECTION
#define YYLLK_CORRECTED(...) __VA_ARGS__
#else
#define YYLLK_CORRECTED(...)
#endif

#if YYLLK_EXPLAINS
#define YYLLK_EXPLAINED(...) __VA_ARGS__
#else
#define YYLLK_EXPLAINED(...)
#endif
#if YYLLK_COPIES
#define YYLLK_IS_IN_COPY (yyllk_under_copy >= 0)
#else
#define YYLLK_IS_IN_COPY 0
#endif

/* Only these things ask what kind a symbol on the stack is. */
#if YYLLK_TRACE || YYLLK_DESTRUCTORS || YYLLK_NOTES
#define YYLLK_MARKED(...) __VA_ARGS__
#define YYLLK_KIND(yyllk_at) YY_CAST (yysymbol_kind_t, yyllk_mark[yyllk_at] / 2)
#else
#define YYLLK_MARKED(...)
#define YYLLK_KIND(yyllk_at) YYLLK_NO_KIND
#endif

#define YYLLK_POP(yyllk_count) \
  (yyvsp -= (yyllk_count) YYLLK_MARKED (, yyllk_mark -= (yyllk_count)) \
       YYLLK_LOCATED (, yylsp -= (yyllk_count)))

/* The caller has still to set the location. */
#define YYLLK_PUSH_SYMBOL(yyllk_kind, yyllk_value) \
  (*++yyvsp = (yyllk_value) YYLLK_LOCATED (, ++yylsp) YYLLK_TRACED (, yyllk_has_looked = 0) \
       YYLLK_MARKED (, *++yyllk_mark = YY_CAST (yyllk_mark_type, 2 * (yyllk_kind))))

#define yyvs YYLLK_BOTTOM (yyllk_value_type, yyllk_stacks.yyllk_values)
#define YYLLK_DEPTH (yyvsp - yyvs)

/* Sets the tops of the other stacks of symbols to match yyvsp. */
#define YYLLK_FIND_TOPS() \
  YYLLK_MARKED (yyllk_mark = \
                    YYLLK_BOTTOM (yyllk_mark_type, yyllk_stacks.yyllk_marks) + YYLLK_DEPTH;) \
  YYLLK_LOCATED (yylsp = YYLLK_BOTTOM (yyllk_location_type, yyllk_stacks.yyllk_locations) + \
                         YYLLK_DEPTH;)

#define YYLLK_KEEP_ROOM() \
  do { \
    if (YYLLK_RARELY (yyvsp == yyllk_stacks.yyllk_values.yyllk_last)) { \
      yyvsp = yyllk_enlarge_symbols (&yyllk_stacks); \
      if (!yyvsp) \
        goto yyllk_cannot_grow; \
      YYLLK_FIND_TOPS () \
    } \
  } while (0)

#define YYLLK_PUSH(yyllk_pushed) \
  do { \
    if (YYLLK_RARELY (yyllk_call == yyllk_stacks.yyllk_calls.yyllk_last)) { \
      yyllk_call = yyllk_enlarge_calls (&yyllk_stacks); \
      if (!yyllk_call) \
        goto yyexhaustedlab; \
    } \
    *++yyllk_call = YY_CAST (yyllk_entry_type, yyllk_pushed); \
  } while (0)

#define YYLLK_LEAVE(yyllk_exit) \
  do { \
    yyllk_entry = YY_CAST (unsigned, *yyllk_call--) + (yyllk_exit); \
    goto yyllk_enter; \
  } while (0)

#define YYLLK_NOTE(yyllk_noted) \
  do { \
    if (!(*yyllk_mark & 1) && \
        !yyllk_add_note (&yyllk_stacks, yyllk_mark, yyllk_call, (yyllk_noted))) \
      goto yyexhaustedlab; \
  } while (0)

/* Runs `yyllk_statement`, which makes a trial on `&yyllk_tried_call`. If that were yyllk_call itself,
   the compiler could not keep it in a register. */
#define YYLLK_WITH_TRIAL(yyllk_statement) \
  do { \
    yyllk_tried_call = yyllk_call; \
    yyllk_statement; \
    yyllk_call = yyllk_tried_call; \
  } while (0)

#if YYLLK_CORRECTION
/* Makes sure, before any reduction, that the token will be shifted in the end. */
#define YYLLK_CORRECT(yyllk_here) \
  if (yytoken != yyllk_foreseen) { \
    const yyllk_note_type yyllk_now = \
        yyllk_make_note (&yyllk_stacks, yyllk_mark, yyllk_call, (yyllk_here)); \
    const yyllk_word_type *yyllk_move; \
    YYLLK_WITH_TRIAL (yyllk_move = yyllk_try (&yyllk_stacks, &yyllk_tried_call, &yyllk_now, \
                                              yytoken, YYLLK_PAST_REDUCTIONS)); \
    if (!yyllk_move) \
      goto yyexhaustedlab; \
    if (YYLLK_FAILS (yyllk_move)) { \
      YYLLK_NOTE (yyllk_here); \
      goto yyllk_syntax_error; \
    } \
    yyllk_foreseen = yytoken; \
  }
#else
#define YYLLK_CORRECT(yyllk_here)
#endif

/* Sets yytoken, after reading a token if none is at hand. An action may have changed yychar. */
#define YYLLK_LOOK(yyllk_here) \
  do { \
    if (yychar == YYLLK_NO_TOKEN) { \
      YYDPRINTF ((stderr, "Reading a token\n")); \
      YYLLK_READ (); \
    } \
    if (YYLLK_RARELY (yychar == YYERRCODE)) \
      goto yyllk_scanner_error; \
    if (YYLLK_RARELY (!YYLLK_IS_TOKEN (yychar))) \
      yytoken = yychar < 0 ? (yychar = 0) : 2; \
    else \
      yytoken = YYLLK_KIND_OF (yychar); \
    YYLLK_TRACED (if (!yyllk_has_looked++) { \
      if (yychar == 0) \
        YYDPRINTF ((stderr, "Now at end of input.\n")); \
      else \
        YYLLK_SHOW ("Next token is", YY_CAST (yysymbol_kind_t, yytoken), &yylval, &yylloc); \
    }) \
    YYLLK_CORRECT (yyllk_here) \
  } while (0)

#if YYLLK_MAY_SPIN
#define YYLLK_WATCHED(...) __VA_ARGS__
#else
#define YYLLK_WATCHED(...)
#endif

#define YYLLK_TAKE_TOKEN() \
  do { \
    YYLLK_SHOW ("Shifting", YY_CAST (yysymbol_kind_t, yytoken), &yylval, &yylloc); \
    YYLLK_PUSH_SYMBOL (yytoken, yylval); \
    YYLLK_LOCATED (*yylsp = yylloc;) \
    YYLLK_EXPLAINED (YYLLK_EXPLAIN_SHIFT (yytoken);) \
    yychar = YYLLK_NO_TOKEN; \
    if (YYLLK_RECOVERS) \
      yyerrstatus -= yyerrstatus > 0; \
    YYLLK_CORRECTED (yyllk_foreseen = YYLLK_NO_KIND;) \
    YYLLK_WATCHED (if (yytoken != 0) yyllk_spins = 0;) \
  } while (0)

#define YYLLK_SHIFT() \
  do { \
    YYLLK_TAKE_TOKEN (); \
    YYLLK_KEEP_ROOM (); \
  } while (0)

#if YYLLK_TRACE
#define YYLLK_SHOW_RULE(yyllk_number) \
  if (yydebug) { \
    int yyllk_each; \
    YYFPRINTF (stderr, "Reducing stack by rule %d (line %d):\n", (yyllk_number), \
               yyllk_rule_lines[yyllk_number]); \
    for (yyllk_each = 1 - yylen; yyllk_each <= 0; ++yyllk_each) { \
      YYFPRINTF (stderr, "   $%d ", yyllk_each + yylen); \
      YYLLK_SHOW ("=", YYLLK_KIND (yyllk_each), yyvsp + yyllk_each, yylsp + yyllk_each); \
    } \
  }
#else
#define YYLLK_SHOW_RULE(yyllk_number)
#endif

/* A rule's action stands between these two. */
#define YYLLK_BEGIN_RULE(yyllk_number, yyllk_length) \
  do { \
    YYLLK_WATCHED ( \
        if (++yyllk_spins > \
            YYLLK_MOST_SPINS + yyllk_stacks.yyllk_values.yyllk_capacity) goto yyllk_endless;) \
    yyllk_rule = (yyllk_number); \
    yylen = (yyllk_length); \
    yyval = yylen ? yyvsp[1 - yylen] : yyllk_no_value; \
    YYLLK_LOCATED (YYLLOC_DEFAULT (yyloc, (yylsp - yylen), yylen); yyerror_range[1] = yyloc;) \
    YYLLK_SHOW_RULE (yyllk_number) \
  } while (0)

#define YYLLK_END_RULE(yyllk_length, yyllk_left_side) \
  do { \
    YYLLK_POP (yyllk_length); \
    YYLLK_PUSH_SYMBOL (yyllk_left_side, yyval); \
    YYLLK_LOCATED (*yylsp = yyloc;) \
    YYLLK_SHOW ("-> $$ =", YYLLK_KIND (0), yyvsp, yylsp); \
    yylen = 0; \
    YYLLK_EXPLAINED (if ((yyllk_length) == 0 && !YYLLK_IS_IN_COPY) YYLLK_EXPLAIN_EMPTY ();) \
    if ((yyllk_length) == 0) \
      YYLLK_KEEP_ROOM (); \
  } while (0)

/* Pops the symbols of the rule whose action is running, which will not be completed. */
#define YYLLK_ABANDON_RULE() \
  do { \
    YYLLK_POP (yylen); \
    YYLLK_EXPLAINED (if (yylen > 0) YYLLK_EXPLAIN_POPPED ();) \
    yylen = 0; \
  } while (0)

/* A rule without an action. */
#define YYLLK_REDUCE(yyllk_number, yyllk_length, yyllk_left_side) \
  do { \
    YYLLK_BEGIN_RULE (yyllk_number, yyllk_length); \
    YYLLK_END_RULE (yyllk_length, yyllk_left_side); \
  } while (0)

/* The same for a rule of one symbol, which leaves the value as it is. */
#if YYLLK_TRACE || YYLLK_LOCATIONS || YYLLK_MAY_SPIN
#define YYLLK_CHAIN YYLLK_REDUCE
#else
#define YYLLK_CHAIN(yyllk_number, yyllk_length, yyllk_left_side) \
  YYLLK_MARKED (*yyllk_mark = YY_CAST (yyllk_mark_type, 2 * (yyllk_left_side)))
#endif

/* Where something was written out in a rule, the parser reduces by a copy of the rule. Its symbols
   are then set aside, and put back one by one between the reductions of the original rules. */
#define YYLLK_SET_ASIDE(yyllk_count) \
  do { \
    for (; yyllk_aside_count < (yyllk_count); ++yyllk_aside_count) { \
      yyllk_aside[yyllk_aside_count].yyllk_kind = YYLLK_KIND (0); \
      yyllk_aside[yyllk_aside_count].yyllk_value = *yyvsp; \
      YYLLK_LOCATED (yyllk_aside[yyllk_aside_count].yyllk_location = *yylsp;) \
      YYLLK_POP (1); \
    } \
    yyllk_under_copy = YYLLK_DEPTH; \
    YYLLK_EXPLAINED (if ((yyllk_count) == 0) { \
      ++yyvsp; \
      YYLLK_EXPLAIN_EMPTY (); \
      --yyvsp; \
    }) \
  } while (0)

#define YYLLK_PUT_BACK() \
  do { \
    --yyllk_aside_count; \
    YYLLK_PUSH_SYMBOL (yyllk_aside[yyllk_aside_count].yyllk_kind, \
                       yyllk_aside[yyllk_aside_count].yyllk_value); \
    YYLLK_LOCATED (*yylsp = yyllk_aside[yyllk_aside_count].yyllk_location;) \
    YYLLK_KEEP_ROOM (); \
  } while (0)

#define YYLLK_END_COPY() (yyllk_under_copy = -1)

//@@ The C file of --format=yacc, which is C99 and C++ at once. Its parts are in the order that
//@@ Bison's users rely on: `%code top`, the prologues before `%union`, the header's declarations,
//@@ the other prologues, `%code`, the parser and the epilogue.
//@@
//@@ A program may use any name that Bison's output leaves free, even one that starts with `yy`:
//@@ flex makes a macro of `yytext`. So each name in this folder is one of Bison's, or starts with
//@@ `yyllk_`. For the same reason no standard header is included unless Bison's output includes it.
#define YYBISON 30802
#define YYBISON_VERSION "3.8.2"
#define YYLLK 1
#define YYSKELETON_NAME "yacc.c"
#define YYPURE $purity$
#define YYPUSH 0
#define YYPULL 1

//@ insert code_top
//@ insert renames
//@ insert prologues_before_union
//@ insert early_macros
//@ insert declarations

enum yysymbol_kind_t {
  //@ insert kinds
};
typedef enum yysymbol_kind_t yysymbol_kind_t;

//@ insert prologues_after_union
//@ insert plain_code

//@@ These macros tell the rest of the file what the grammar asked for.
#define YYLLK_PURE $pure$
#define YYLLK_LOCATIONS $locations$
#if defined $YY$LTYPE_IS_TRIVIAL && $YY$LTYPE_IS_TRIVIAL
#define YYLLK_PLAIN_LOCATIONS 1
#else
#define YYLLK_PLAIN_LOCATIONS 0
#endif
#if defined $YY$STYPE_IS_TRIVIAL && $YY$STYPE_IS_TRIVIAL
#define YYLLK_PLAIN_VALUES 1
#else
#define YYLLK_PLAIN_VALUES 0
#endif
#define YYLLK_TRACE $YY$DEBUG
#define YYLLK_CORRECTION $lookahead_correction$
#define YYLLK_VERBOSE $verbose_messages$
#define YYLLK_CUSTOM $custom_messages$
#define YYLLK_MESSAGES $messages$
#define YYLLK_RECOVERS $error_rules$
#define YYLLK_BACKS_UP $backing_up$
#define YYLLK_NOTES $notes$
#define YYLLK_MAY_SPIN $may_spin$
#define YYLLK_DESTRUCTORS $destructors$
#define YYLLK_COPIES $copies$
#define YYLLK_LOOKAHEAD $lookahead$
#define YYLLK_EXPLAINS $explains$
#define YYLLK_FORMALS $formals$
#define YYLLK_ARGUMENTS $arguments$
#define YYLLK_USE_ARGUMENTS $uses_of_arguments$
#define YYLLK_SCAN yylex ($yylex_arguments$)
#define YYLLK_REPORT(yyllk_text) yyerror ($yyerror_arguments$yyllk_text)
#define YYLLK_NO_TOKEN (-2)
#define YYLLK_NO_KIND $YYSYMBOL_$YYEMPTY
#define YYLLK_INVALID_TOKEN $invalid_token$
#define YYERRCODE $error_token$
#define YYMAXUTOK $highest_token$
#define YYNTOKENS $terminal_count$
#define YYNNTS $nonterminal_count$
#define YYNRULES $rule_count$
//@ if relies_on_stdlib
#include <stdlib.h>
//@ end

#ifdef __SIZE_TYPE__
typedef __SIZE_TYPE__ yyllk_size_type;
#else
#include <stddef.h>
typedef size_t yyllk_size_type;
#endif

//@ insert late_macros

//@ insert defaults

//@ insert name_arrays
YY_ATTRIBUTE_UNUSED static const char *yysymbol_name (yysymbol_kind_t yykind)
{
  return yyllk_shown_names[yykind];
}

//@ if has_token_array
//@ insert token_array
#define YYLLK_KIND_OF(yyllk_number) yyllk_token_kinds[yyllk_number]
//@ else
static int yyllk_kind_of (int yyllk_number)
{
  switch (yyllk_number) {
  //@ insert token_cases
  default:
    return $YYSYMBOL_$YYUNDEF;
  }
}
#define YYLLK_KIND_OF(yyllk_number) yyllk_kind_of (yyllk_number)
//@ end
#define YYLLK_IS_TOKEN(yyllk_number) (YY_CAST (unsigned, yyllk_number) <= YYMAXUTOK)
#define YYTRANSLATE(yyllk_number) \
  (YYLLK_IS_TOKEN (yyllk_number) ? YY_CAST (yysymbol_kind_t, YYLLK_KIND_OF (yyllk_number)) \
                                 : $YYSYMBOL_$YYUNDEF)

//@ insert rule_arrays
#if YYLLK_TRACE
static void yyllk_print_value (FILE *yyo, yysymbol_kind_t yykind,
                               YYSTYPE *yyvaluep YYLLK_LOCATED (, YYLTYPE *yylocationp)
                                   YYLLK_FORMALS)
{
  FILE *yyoutput = yyo;
  YY_USE (yyoutput);
  YY_USE (yyvaluep);
  YYLLK_LOCATED (YY_USE (yylocationp);)
  YYLLK_USE_ARGUMENTS
  switch (YY_CAST (int, yykind)) {
  //@ insert printer_cases
  default:
    break;
  }
}
#endif

static void yyllk_destroy_value (yysymbol_kind_t yykind,
                                 YYSTYPE *yyvaluep YYLLK_LOCATED (, YYLTYPE *yylocationp)
                                     YYLLK_FORMALS)
{
  YY_USE (yyvaluep);
  YYLLK_LOCATED (YY_USE (yylocationp);)
  YYLLK_USE_ARGUMENTS
  switch (YY_CAST (int, yykind)) {
  //@ insert destructor_cases
  default:
    break;
  }
}

typedef $entry_type$ yyllk_entry_type;
//@@ Twice the kind of a symbol, and 1 more if it has a note.
typedef $mark_type$ yyllk_mark_type;

//@ insert stacks

//@ if has_bytecode
//@ insert bytecode_arrays
//@ insert bytecode

//@ end
//@ insert helpers

//@ insert tokens

//@ insert steps

//@ insert explanations

//@ insert yyparse
//@ insert epilogue

//@@ The declarations that a scanner shares with the parser. They come in Bison's order and under
//@@ its guard macros, since grammars define those macros to put their own types in place of these.
//@@ $yy$ and $YY$ are the prefixes of types and macros, and $link$ that of names that are linked.
//@ if has_guard
#ifndef $guard$
#define $guard$

//@ end
//@ if has_prefix
#if !defined $YY$DEBUG && defined YYDEBUG
#define $YY$DEBUG YYDEBUG
#endif
//@ end
#ifndef $YY$DEBUG
#define $YY$DEBUG $trace$
#endif
#if $YY$DEBUG
extern int $link$debug;
#endif

//@ insert code_requires
#ifndef $YY$TOKENTYPE
#define $YY$TOKENTYPE
enum $yy$tokentype {
  //@ insert token_enumerators
};
typedef enum $yy$tokentype $yy$token_kind_t;
#endif

//@ if has_token_macros
//@ insert token_macros

//@ end
//@ if declares_value_type
#if !defined $YY$STYPE && !defined $YY$STYPE_IS_DECLARED
//@ if has_union
union $union_name$ {
  //@ insert union_members
};
//@ end
typedef $value_type_declaration$;
#define $YY$STYPE_IS_TRIVIAL 1
#define $YY$STYPE_IS_DECLARED 1
#endif

//@ end
//@ if has_locations
//@ if has_users_location_type
typedef $location_type_declaration$;
//@ else
#if !defined $YY$LTYPE && !defined $YY$LTYPE_IS_DECLARED
typedef struct $YY$LTYPE {
  int first_line;
  int first_column;
  int last_line;
  int last_column;
} $YY$LTYPE;
#define $YY$LTYPE_IS_TRIVIAL 1
#define $YY$LTYPE_IS_DECLARED 1
#endif

//@ end
//@ end
//@ if has_globals
extern $YY$STYPE $link$lval;
//@ if has_locations
extern $YY$LTYPE $link$lloc;
//@ end
//@ end
int $link$parse ($parameters$);

//@ insert code_provides
//@ if has_guard
#endif
//@ end

/* The tokens of ECMAScript 2022, after clause 12 of ECMA-262 and its Annex B. */

%{
/* Reports an error. Recovery goes on with the token. */
#define FAIL(token, ...) { yyerror(__VA_ARGS__); return token; }
%}

%option unicode stack noyywrap nodefault

/* INITIAL lasts only for a first line that begins with "#!". Nearly all text is read in CODE.

   The '}' that ends a template's substitution is found by counting: SUBSTITUTION is like CODE,
   except that each '{' pushes it again and each '}' pops it, until TEMPLATE is on top once more.

   LINE_START is pushed after a line break if the next token may be one that cares about it.

   JUMP comes just after "break", "continue", "return" or "throw", and looks whether the line ends
   there. NESTED_JUMP does the same inside a substitution. */
%x CODE SUBSTITUTION TEMPLATE LINE_START JUMP NESTED_JUMP UNREACHABLE

blank           [\t\v\f\u{FEFF}\p{Zs}]
newline         [\n\r\u{2028}\u{2029}]
space           {blank}|{newline}
rest_of_line    [^\n\r\u{2028}\u{2029}]*

block_comment   "/*"([^*]|\*+[^*/])*\*+"/"
inline_comment  "/*"([^*\n\r\u{2028}\u{2029}]|\*+[^*/\n\r\u{2028}\u{2029}])*\*+"/"

/* A block comment or a string without its end. Text that is only looked at, or is an error anyway,
   is read as bytes. That saves many states, since nothing checks that it is UTF-8. */
open_comment    "/*"(?-u:[^*]|\*+[^*/])*\**
next_comment    {open_comment}"*/"
open_double     \"(?-u:[^"\\\n\r]|\\(.|\r?\n))*
open_single     '(?-u:[^'\\\n\r]|\\(.|\r?\n))*

/* What shows that no more tokens follow on this line. A line break in a comment counts too. */
line_end        ({blank}|{next_comment})*({open_comment}?{newline}|"//"|"<!--")

/* What cares about a line break before it, or is a comment that may hide such a token. */
sensitive       "++"|"--"|"=>"|"/*"

/* Anything that may stand between two tokens. */
gap             ({space}|{next_comment}|"//"{rest_of_line}{newline})*

hex             [0-9A-Fa-f]
code_escape     \\u({hex}{4}|\{0*({hex}{1,5}|10{hex}{4})\})

/* In a name, an escape cannot give a surrogate, or an ASCII character that names cannot have. */
low_code        (?i:24|[46][1-9a-f]|5[0-9af]|7[0-9a]|[a-f]{hex})
middle_code     (?i:[1-9a-f]{hex}{2})
high_code       (?i:[1-9a-cef]{hex}{3}|d[0-7]{hex}{2})
astral_code     (?i:([1-9a-f]|10){hex}{4})
any_code        {low_code}|{middle_code}|{high_code}|{astral_code}
name_escape     \\u(00{low_code}|0{middle_code}|{high_code}|\{0*{any_code}\})
digit_escape    \\u(003[0-9]|\{0*3[0-9]\})

name_start      [\p{ID_Start}$_]|{name_escape}
name_part       [\p{ID_Continue}$\u{200C}\u{200D}]|{name_escape}|{digit_escape}

digits          [0-9](_?[0-9])*
whole           0|[1-9](_?{digits})?
legacy_octal    0[0-7]+
legacy_decimal  0[0-7]*[89][0-9]*
decimal         (({whole}|{legacy_decimal})(\.{digits}?)?|\.{digits})([eE][-+]?{digits})?
prefixed        0[xX]{hex}(_?{hex})*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*
number          {decimal}|{legacy_octal}|{prefixed}|({whole}|{prefixed})n

string_escape   \\([^xu]|\r\n|x{hex}{2})|{code_escape}
template_escape \\([^xu0-9]|x{hex}{2})|{code_escape}

regex_escape    \\[^\n\r\u{2028}\u{2029}]
regex_class     \[([^]\\\n\r\u{2028}\u{2029}]|{regex_escape})*\]
regex_first     [^*/[\\\n\r\u{2028}\u{2029}]|{regex_escape}|{regex_class}
regex           "/"{regex_first}({regex_first}|\*)*"/"[dgimsuy]*

compound        ([-+*/%&|^]|"**"|"<<"|">>"|">>>"|"&&"|"||"|"??")=

%%

"#!"{rest_of_line}                           { BEGIN(CODE); return COMMENT; }
(?-u:.|\n)                                   { yyless(0); BEGIN(CODE); yy_push_state(LINE_START); }

<CODE>{
  [{}]                                       return yytext[0];
  "break"                                    { BEGIN(JUMP); return BREAK; }
  "continue"                                 { BEGIN(JUMP); return CONTINUE; }
  "return"                                   { BEGIN(JUMP); return RETURN; }
  "throw"                                    { BEGIN(JUMP); return THROW; }
}

<SUBSTITUTION>{
  "{"                                        { yy_push_state(SUBSTITUTION); return '{'; }
  "}"                                        { yy_pop_state(); return '}'; }
  "break"                                    { BEGIN(NESTED_JUMP); return BREAK; }
  "continue"                                 { BEGIN(NESTED_JUMP); return CONTINUE; }
  "return"                                   { BEGIN(NESTED_JUMP); return RETURN; }
  "throw"                                    { BEGIN(NESTED_JUMP); return THROW; }
}

<CODE,SUBSTITUTION>{
  {space}+                                   ;
  {blank}*{newline}{space}*/{sensitive}      yy_push_state(LINE_START);

  "//"{rest_of_line}                         return COMMENT;
  "<!--"{rest_of_line}                       return HTML_COMMENT;
  {inline_comment}                           return COMMENT;
  {block_comment}                            { yy_push_state(LINE_START); return COMMENT; }

  "yield"/{line_end}                         return YIELD_AT_LINE_END;
  "async"/{line_end}                         return NAME;

  /* These are contextual. Where the parser cannot take them, the plain keywords below match. */
  "in"                                       return LOOP_IN;
  "let"/{gap}"["                             return LET_BEFORE_BRACKET;

  "as"                                       return AS;
  "async"                                    return ASYNC;
  "await"                                    return AWAIT;
  "case"                                     return CASE;
  "catch"                                    return CATCH;
  "class"                                    return CLASS;
  "const"                                    return CONST;
  "debugger"                                 return DEBUGGER;
  "default"                                  return DEFAULT;
  "delete"                                   return DELETE;
  "do"                                       return DO;
  "else"                                     return ELSE;
  "enum"                                     return ENUM;
  "export"                                   return EXPORT;
  "extends"                                  return EXTENDS;
  "false"                                    return FALSE;
  "finally"                                  return FINALLY;
  "for"                                      return FOR;
  "from"                                     return FROM;
  "function"                                 return FUNCTION;
  "get"                                      return GET;
  "if"                                       return IF;
  "import"                                   return IMPORT;
  "in"                                       return IN;
  "instanceof"                               return INSTANCEOF;
  "let"                                      return LET;
  "meta"                                     return META;
  "new"                                      return NEW;
  "null"                                     return NULL_VALUE;
  "of"                                       return OF;
  "set"                                      return SET;
  "static"                                   return STATIC;
  "super"                                    return SUPER;
  "switch"                                   return SWITCH;
  "target"                                   return TARGET;
  "this"                                     return THIS;
  "true"                                     return TRUE;
  "try"                                      return TRY;
  "typeof"                                   return TYPEOF;
  "var"                                      return VAR;
  "void"                                     return VOID;
  "while"                                    return WHILE;
  "with"                                     return WITH;
  "yield"                                    return YIELD;
  {name_start}{name_part}*                   return NAME;

  "=>"                                       return ARROW;
  "..."                                      return ELLIPSIS;
  "?."                                       return OPTIONAL_DOT;
  "++"                                       return INCREMENT;
  "--"                                       return DECREMENT;
  "**"                                       return POWER;
  "&&"                                       return AND;
  "||"                                       return OR;
  "??"                                       return COALESCE;
  "=="                                       return EQUAL;
  "!="                                       return NOT_EQUAL;
  "==="                                      return STRICT_EQUAL;
  "!=="                                      return STRICT_NOT_EQUAL;
  "<="                                       return LESS_EQUAL;
  ">="                                       return GREATER_EQUAL;
  "<<"                                       return SHIFT_LEFT;
  ">>"                                       return SHIFT_RIGHT;
  ">>>"                                      return UNSIGNED_SHIFT_RIGHT;
  {compound}                                 return COMPOUND_ASSIGNMENT;
  [][()<>=+*/%^&|~!?#;:,.-]                  return yytext[0];
  "?"/"."[0-9]                               return '?';
  "`"                                        { yy_push_state(TEMPLATE); return '`'; }

  {number}                                   return NUMBER;
  \"([^"\\\n\r]|{string_escape})*\"          return STRING;
  '([^'\\\n\r]|{string_escape})*'            return STRING;
  {regex}                                    return REGEX;

  /* A faulty string, number or comment is one error. So is a '#' apart from its name. */
  ({open_double}|{open_single})\\?           FAIL(STRING, "this string is not closed")
  {open_double}\"|{open_single}' {
    FAIL(STRING,
         "this string has an invalid escape: '\\x' and '\\u' take 2 and 4 hex digits; "
         "a backslash is written '\\\\'")
  }
  {number}[0-9A-Za-z$_]+                     FAIL(NUMBER, "the number '%s' is malformed", yytext)
  {open_comment}                             FAIL(YYUNDEF, "this comment is not closed")
  "#"/{space}|"/"|"<" {
    FAIL(YYUNDEF, "a comment begins with '//'; '#' only begins a private name")
  }
}

  /* The rules for " " and ";" are only for speed: they never give text back. */
<JUMP>{
  {line_end}                                 { yyless(0); BEGIN(CODE); return LINE_BREAK; }
  " "                                        BEGIN(CODE);
  ";"                                        { BEGIN(CODE); return ';'; }
  (?-u:.|\n)                                 { yyless(0); BEGIN(CODE); }
}

<NESTED_JUMP>{
  {line_end}                                 { yyless(0); BEGIN(SUBSTITUTION); return LINE_BREAK; }
  (?-u:.|\n)                                 { yyless(0); BEGIN(SUBSTITUTION); }
}

  /* Only a template with a tag may have a faulty escape. A run of text can be several tokens. */
<TEMPLATE>{
  ([^`\\$]|{template_escape})+               return TEMPLATE_TEXT;
  "$"|\\0                                    return TEMPLATE_TEXT;
  \\[xu1-9]|\\0[0-9]                         return RAW_TEMPLATE_TEXT;
  "${"                                       { yy_push_state(SUBSTITUTION); return DOLLAR_BRACE; }
  "`"                                        { yy_pop_state(); return '`'; }
}

<LINE_START>{
  {blank}+                                   ;
  {block_comment}                            return COMMENT;
  "-->"{rest_of_line}                        return HTML_COMMENT;
  "++"                                       { yy_pop_state(); return INCREMENT_AT_LINE_START; }
  "--"                                       { yy_pop_state(); return DECREMENT_AT_LINE_START; }
  "=>" {
    yy_pop_state();
    FAIL(YYUNDEF, "'=>' must be on the same line as the parameters")
  }
  (?-u:.|\n)                                 { yyless(0); yy_pop_state(); }
}

  /* No input has this token. The rule only keeps llk-tables from warning about that. */
<UNREACHABLE>"!"                             return DEAD_END;

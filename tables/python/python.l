/* The tokens of Python 3.11, after chapter 2 of its language reference. NEWLINE, INDENT and DEDENT
   are not here: %layout makes them from the white space that these rules skip.

   An f-string is not one token, since its fields are expressions. Its opening quote pushes a start
   condition for the text, and a '{' there pushes one for the field, in which most ordinary rules
   hold. So f"{a:b}" gives
       FSTRING_START FIELD_START NAME FORMAT_START FSTRING_TEXT FIELD_END FSTRING_END */

%{
/* Reports an error. Recovery goes on with the token. */
#define FAIL(token, ...) { yyerror(__VA_ARGS__); return token; }
%}

%option unicode nodefault stack noyywrap

/* An f-string is in 'single', "double" or tripled (long) quotes, and may be raw. */
%x TEXT_SINGLE TEXT_DOUBLE TEXT_LONG_SINGLE TEXT_LONG_DOUBLE
%x RAW_SINGLE RAW_DOUBLE RAW_LONG_SINGLE RAW_LONG_DOUBLE
%s FIELD_SINGLE FIELD_DOUBLE FIELD_LONG
%x FORMAT_SINGLE FORMAT_DOUBLE FORMAT_LONG

newline      \n|\r\n?
hex          [0-9A-Fa-f]

digits       [0-9](_?[0-9])*
decimal      [1-9](_?[0-9])*|0(_?0)*
integer      {decimal}|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?{hex})+
fraction     {digits}\.{digits}?|\.{digits}
exponent     [eE][-+]?{digits}
float        {fraction}{exponent}?|{digits}{exponent}
imaginary    ({float}|{digits})[jJ]

/* A file may declare another encoding than UTF-8, so strings and comments take any byte but NUL. */
high         (?-u:[\x80-\xff])
any          [\x01-\x7f]|{high}

/* ASCII characters that stand for themselves in a string. */
in_single       [\x01-\x7f]{-}[\\'\n\r]
in_double       [\x01-\x7f]{-}[\\"\n\r]
in_long_single  [\x01-\x7f]{-}[\\']
in_long_double  [\x01-\x7f]{-}[\\"]

/* A backslash that begins no known escape stands for itself. */
code_escape       \\(x{hex}{2}|u{hex}{4}|U00(0{hex}|10){hex}{4}|N\{[-A-Za-z0-9 ]+\})
escape            \\([\x01-\x7f]{-}[xuUN]|{high}|\r\n)|{code_escape}
raw_escape        \\({any}|\r\n)
bytes_escape      \\([\x01-\x7f]{-}[x]|\r\n|x{hex}{2})
raw_bytes_escape  \\([\x01-\x7f]|\r\n)

single       '({in_single}|{high}|{escape})*'
double       \"({in_double}|{high}|{escape})*\"
long_single  '''('{0,2}({in_long_single}|{high}|{escape}))*'''
long_double  \"{3}(\"{0,2}({in_long_double}|{high}|{escape}))*\"{3}

/* A raw string without its closing quotes. */
open_single       '({in_single}|{high}|{raw_escape})*
open_double       \"({in_double}|{high}|{raw_escape})*
open_long_single  '''('{0,2}({in_long_single}|{high}|{raw_escape}))*
open_long_double  \"{3}(\"{0,2}({in_long_double}|{high}|{raw_escape}))*
closed_string     {open_single}'|{open_double}\"|{open_long_single}'''|{open_long_double}\"{3}

raw_bytes    [bB][rR]|[rR][bB]
raw_f        [fF][rR]|[rR][fF]

/* In an f-string, a brace is text only if it is doubled. A backslash does not protect it. */
f_common     [\x01-\x7f]{-}[\\'"{}\n\r]|{high}
f_text       {f_common}|\\?("{{"|"}}")|\\([\x01-\x7f]{-}[xuUN{}]|{high}|\r\n)|{code_escape}
f_raw        {f_common}|\\?("{{"|"}}")|\\([\x01-\x7f]{-}[{}]|{high}|\r\n)
f_format     {f_common}|\\([\x01-\x7f]{-}[{}]|{high}|\r\n)|{code_escape}

/* A string in a field has no backslash, and no quote that would end the f-string. */
inner              [\x01-\x7f]{-}[\\'"\n\r]|{high}
inner_single       '{inner}*'|'''('{0,2}{inner})*'''
inner_double       \"{inner}*\"|\"{3}(\"{0,2}{inner})*\"{3}
inner_long_single  '({inner}|\")*'|'''('{0,2}({inner}|["\n\r]))*'''
inner_long_double  \"({inner}|')*\"|\"{3}(\"{0,2}({inner}|['\n\r]))*\"{3}

%%

<INITIAL>{
  [ \t\f\n\r]+                              ;
  "#"([\x01-\x7f]{-}[\n\r]|{high})*         return COMMENT;

  /* A backslash joins two lines, so something must follow it. */
  \\\r?\n/{any}                             ;
  \\\r/([\x01-\x7f]{-}[\n]|{high})          ;

  [uU]?({single}|{double})                  |
  [uU]?({long_single}|{long_double})        |
  [rR]({open_single}'|{open_double}\")      |
  [rR]{open_long_single}'''                 |
  [rR]{open_long_double}\"{3}               return STRING;

  [bB]'({in_single}|{bytes_escape})*'                                    |
  [bB]\"({in_double}|{bytes_escape})*\"                                  |
  [bB]'''('{0,2}({in_long_single}|{bytes_escape}))*'''                   |
  [bB]\"{3}(\"{0,2}({in_long_double}|{bytes_escape}))*\"{3}              |
  {raw_bytes}'({in_single}|{raw_bytes_escape})*'                         |
  {raw_bytes}\"({in_double}|{raw_bytes_escape})*\"                       |
  {raw_bytes}'''('{0,2}({in_long_single}|{raw_bytes_escape}))*'''        |
  {raw_bytes}\"{3}(\"{0,2}({in_long_double}|{raw_bytes_escape}))*\"{3}   return BYTES;

  /* A faulty string is one error, up to its closing quotes or the place where they are missing. */
  ([uUrRbB]|{raw_bytes})?({open_single}|{open_double})                   |
  ([uUrRbB]|{raw_bytes})?{open_long_single}'{0,2}                        |
  ([uUrRbB]|{raw_bytes})?{open_long_double}\"{0,2}     FAIL(STRING, "this string is not closed")
  [uU]?{closed_string} {
    FAIL(STRING,
         "this string has an invalid escape: '\\x', '\\u' and '\\U' take 2, 4 and 8 hex digits, "
         "and '\\N' a name; a backslash is written '\\\\'")
  }
  ([bB]|{raw_bytes}){closed_string} {
    FAIL(BYTES, "bytes must be ASCII characters, and '\\x' in them takes 2 hex digits")
  }
}

  /* The text of an f-string */

<INITIAL,FIELD_DOUBLE,FIELD_LONG>{
  [fF]'                { yy_push_state(TEXT_SINGLE); return FSTRING_START; }
  [fF]'''              { yy_push_state(TEXT_LONG_SINGLE); return FSTRING_START; }
  {raw_f}'             { yy_push_state(RAW_SINGLE); return FSTRING_START; }
  {raw_f}'''           { yy_push_state(RAW_LONG_SINGLE); return FSTRING_START; }
}
<INITIAL,FIELD_SINGLE,FIELD_LONG>{
  [fF]\"               { yy_push_state(TEXT_DOUBLE); return FSTRING_START; }
  [fF]\"{3}            { yy_push_state(TEXT_LONG_DOUBLE); return FSTRING_START; }
  {raw_f}\"            { yy_push_state(RAW_DOUBLE); return FSTRING_START; }
  {raw_f}\"{3}         { yy_push_state(RAW_LONG_DOUBLE); return FSTRING_START; }
}

<TEXT_SINGLE>({f_text}|\")+                          |
<TEXT_DOUBLE>({f_text}|')+                           |
<TEXT_LONG_SINGLE>('{0,2}({f_text}|["\n\r]))+|'      |
<TEXT_LONG_DOUBLE>(\"{0,2}({f_text}|['\n\r]))+|\"    |
<RAW_SINGLE>({f_raw}|\")+                            |
<RAW_DOUBLE>({f_raw}|')+                             |
<RAW_LONG_SINGLE>('{0,2}({f_raw}|["\n\r]))+|'        |
<RAW_LONG_DOUBLE>(\"{0,2}({f_raw}|['\n\r]))+|\"      |
<FORMAT_SINGLE>({f_format}|\")+                      |
<FORMAT_DOUBLE>({f_format}|')+                       |
<FORMAT_LONG>({f_format}|['"\n\r])+                  return FSTRING_TEXT;

<TEXT_SINGLE,TEXT_DOUBLE,TEXT_LONG_SINGLE,TEXT_LONG_DOUBLE>\\/[{}]   |
<RAW_SINGLE,RAW_DOUBLE,RAW_LONG_SINGLE,RAW_LONG_DOUBLE>\\/[{}]       |
<FORMAT_SINGLE,FORMAT_DOUBLE,FORMAT_LONG>\\/[{}]                     return FSTRING_TEXT;

<TEXT_SINGLE,RAW_SINGLE>'                            |
<TEXT_DOUBLE,RAW_DOUBLE>\"                           |
<TEXT_LONG_SINGLE,RAW_LONG_SINGLE>'''                |
<TEXT_LONG_DOUBLE,RAW_LONG_DOUBLE>\"{3}              { yy_pop_state(); return FSTRING_END; }

  /* The fields of an f-string */

<TEXT_SINGLE,RAW_SINGLE,FORMAT_SINGLE>"{"   { yy_push_state(FIELD_SINGLE); return FIELD_START; }
<TEXT_DOUBLE,RAW_DOUBLE,FORMAT_DOUBLE>"{"   { yy_push_state(FIELD_DOUBLE); return FIELD_START; }
<TEXT_LONG_SINGLE,TEXT_LONG_DOUBLE,RAW_LONG_SINGLE,RAW_LONG_DOUBLE,FORMAT_LONG>{
  "{"                                       { yy_push_state(FIELD_LONG); return FIELD_START; }
}

  /* FORMAT_START and FIELD_END are %contextual: where the parser cannot take them, the ordinary
     rules for ':', ":=" and '}' below apply. In f"{x:=9}" the format is "=9". */
<FIELD_SINGLE>{
  ":"/"="?                                  { BEGIN(FORMAT_SINGLE); return FORMAT_START; }
  [uUrR]?{inner_double}                     return STRING;
  ([bB]|{raw_bytes}){inner_double}          return BYTES;
}
<FIELD_DOUBLE>{
  ":"/"="?                                  { BEGIN(FORMAT_DOUBLE); return FORMAT_START; }
  [uUrR]?{inner_single}                     return STRING;
  ([bB]|{raw_bytes}){inner_single}          return BYTES;
}
<FIELD_LONG>{
  ":"/"="?                                  { BEGIN(FORMAT_LONG); return FORMAT_START; }
  [uUrR]?({inner_long_single}|{inner_long_double})                return STRING;
  ([bB]|{raw_bytes})({inner_long_single}|{inner_long_double})     return BYTES;
  [\n\r]                                    ;
}
<FIELD_SINGLE,FIELD_DOUBLE,FIELD_LONG>{
  [ \t\f]+                                  ;
  "!"[ars]/[:}]                             return CONVERSION;
}
<FIELD_SINGLE,FIELD_DOUBLE,FIELD_LONG,FORMAT_SINGLE,FORMAT_DOUBLE,FORMAT_LONG>{
  "}"                                       { yy_pop_state(); return FIELD_END; }
}

  /* After an f-string that ends too early, ordinary code goes on. The parser reports what is missing
     at the end of a line. */
<TEXT_SINGLE,TEXT_DOUBLE,RAW_SINGLE,RAW_DOUBLE>{newline}         |
<FIELD_SINGLE,FIELD_DOUBLE,FORMAT_SINGLE,FORMAT_DOUBLE>{newline} BEGIN(INITIAL);
<FIELD_SINGLE,FORMAT_SINGLE>'                                    |
<FIELD_DOUBLE,FORMAT_DOUBLE>\" {
  BEGIN(INITIAL);
  FAIL(YYUNDEF, "this quote ends the f-string before the '}' of its field")
}

  /* Tokens that are the same in a field and outside */

"False"      return FALSE;
"None"       return NONE;
"True"       return TRUE;
"and"        return AND;
"as"         return AS;
"assert"     return ASSERT;
"async"      return ASYNC;
"await"      return AWAIT;
"break"      return BREAK;
"case"       return CASE;
"class"      return CLASS;
"continue"   return CONTINUE;
"def"        return DEF;
"del"        return DEL;
"elif"       return ELIF;
"else"       return ELSE;
"except"     return EXCEPT;
"finally"    return FINALLY;
"for"        return FOR;
"from"       return FROM;
"global"     return GLOBAL;
"if"         return IF;
"import"     return IMPORT;
"in"         return IN;
"is"         return IS;
"lambda"     return LAMBDA;
"match"      return MATCH;
"nonlocal"   return NONLOCAL;
"not"        return NOT;
"or"         return OR;
"pass"       return PASS;
"raise"      return RAISE;
"return"     return RETURN;
"try"        return TRY;
"while"      return WHILE;
"with"       return WITH;
"yield"      return YIELD;
"_"          return UNDERSCORE;

[_\p{XID_Start}]\p{XID_Continue}*           return NAME;

{integer}|{float}                           return NUMBER;
{imaginary}                                 return IMAGINARY;

  /* Some keywords may follow a number without a space, as in "1if x else 2", but not these. In
     "0or 1" the letter begins an octal number, and "007" is no number at all. */
({integer}|{float}|{imaginary})("as"|"from")|0[oO]|[0-9][0-9_]* {
  FAIL(NUMBER, "the number '%s' is malformed", yytext)
}

"=="         return EQUAL;
"!="         return NOT_EQUAL;
"<="         return LESS_EQUAL;
">="         return GREATER_EQUAL;
"<<"         return SHIFT_LEFT;
">>"         return SHIFT_RIGHT;
"//"         return FLOOR_DIVIDE;
"**"         return POWER;
":="         return WALRUS;
"->"         return ARROW;
"..."        return ELLIPSIS;

([-+*/%@&|^]|"<<"|">>"|"//"|"**")"="        return AUGMENTED_ASSIGN;
[][(){}<>=+*/%@^&~|;:,.-]                   return yytext[0];

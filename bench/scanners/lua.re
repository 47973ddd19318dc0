// The tokens of tables/lua/lua.l, for re2c. A NUL ends the text.
#include "lua.tab.h"

const unsigned char* first_byte(const unsigned char* text) {
  return text + (*text == '#' ? std::strcspn(reinterpret_cast<const char*>(text), "\n") : 0);
}

// Gives the place after the closing bracket, or null.
const unsigned char* skip_long_bracket(const unsigned char* from, std::ptrdiff_t level) {
  for (auto* at = reinterpret_cast<const char*>(from); (at = std::strchr(at, ']')) != nullptr;) {
    const char* const signs = ++at;
    while (*at == '=') ++at;
    if (*at == ']' && at - signs == level) return reinterpret_cast<const unsigned char*>(at + 1);
  }
  return nullptr;
}

int next_terminal(const unsigned char*& place) {
  const unsigned char* cursor = place;
  const unsigned char* marker;
#define GIVE(token) return place = cursor, terminal_of[token]
  for (;;) {
    const unsigned char* const start = cursor;
    /*!re2c
    re2c:yyfill:enable = 0;
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = cursor;
    re2c:define:YYMARKER = marker;

    hex             = [0-9A-Fa-f];
    space           = [ \t\n\v\f\r];
    decimal         = ([0-9]+ ("." [0-9]*)? | "." [0-9]+) ([eE] [-+]? [0-9]+)?;
    hexadecimal     = '0x' (hex+ ("." hex*)? | "." hex+) ([pP] [-+]? [0-9]+)?;
    bad_decimal     = "."? [0-9] ([0-9A-Fa-f.] | [eE] [-+])* [A-Za-z_]?;
    bad_hexadecimal = "."? '0x' ([0-9A-Fa-f.] | [pP] [-+])* [A-Za-z_]?;

    short_escape = "\\" [0-9]{1,2};
    byte_escape  = "\\" ([01][0-9][0-9] | "2" [0-4][0-9] | "25" [0-5] | "x" hex{2});
    code_escape  = "\\u{" "0"* (hex{1,7} | [0-7] hex{7}) "}";
    line_escape  = "\\" ("\n" "\r"? | "\r" "\n"? | "z" space*);
    escape       = "\\" [abfnrtv\\"'] | byte_escape | code_escape | line_escape;
    in_double    = [0-9] | short_escape* ([^"\\\n\r0-9\x00] | escape);
    in_single    = [0-9] | short_escape* ([^'\\\n\r0-9\x00] | escape);

    line   = [^\n\r\x00]*;
    remark = [^[\n\r\x00] line | "[" "="* ([^[=\n\r\x00] line)?;

    space+        { continue; }
    "--" remark?  { continue; }
    "--[" "="* "[" {
      if ((cursor = skip_long_bracket(cursor, cursor - start - 4)) == nullptr) GIVE(1);
      continue;
    }
    "[" "="* "[" {
      cursor = skip_long_bracket(cursor, cursor - start - 2);
      GIVE(cursor != nullptr ? STRING : 1);
    }

    "and"       { GIVE(AND); }
    "break"     { GIVE(BREAK); }
    "do"        { GIVE(DO); }
    "else"      { GIVE(ELSE); }
    "elseif"    { GIVE(ELSEIF); }
    "end"       { GIVE(END); }
    "false"     { GIVE(FALSE); }
    "for"       { GIVE(FOR); }
    "function"  { GIVE(FUNCTION); }
    "goto"      { GIVE(GOTO); }
    "if"        { GIVE(IF); }
    "in"        { GIVE(IN); }
    "local"     { GIVE(LOCAL); }
    "nil"       { GIVE(NIL); }
    "not"       { GIVE(NOT); }
    "or"        { GIVE(OR); }
    "repeat"    { GIVE(REPEAT); }
    "return"    { GIVE(RETURN); }
    "then"      { GIVE(THEN); }
    "true"      { GIVE(TRUE); }
    "until"     { GIVE(UNTIL); }
    "while"     { GIVE(WHILE); }
    "=="        { GIVE(EQUAL); }
    "~="        { GIVE(NOT_EQUAL); }
    "<="        { GIVE(LESS_EQUAL); }
    ">="        { GIVE(GREATER_EQUAL); }
    "<<"        { GIVE(SHIFT_LEFT); }
    ">>"        { GIVE(SHIFT_RIGHT); }
    "//"        { GIVE(FLOOR_DIVIDE); }
    ".."        { GIVE(CONCAT); }
    "..."       { GIVE(ELLIPSIS); }
    "::"        { GIVE(DOUBLE_COLON); }
    [[\](){}<>=+*/%^#&~|;:,.-]         { GIVE(*start); }
    [A-Za-z_][A-Za-z0-9_]*             { GIVE(NAME); }
    decimal | hexadecimal              { GIVE(NUMERAL); }
    ["] in_double* short_escape* ["]   { GIVE(STRING); }
    ['] in_single* short_escape* [']   { GIVE(STRING); }
    bad_decimal | bad_hexadecimal      { GIVE(1); }
    "[" "="+                           { GIVE(1); }
    "\x00"                             { GIVE(0); }
    *                                  { GIVE(1); }
    */
  }
}

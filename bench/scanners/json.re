// The tokens of tables/json/json.l, for re2c. A NUL ends the text.
#include "json.tab.h"

const unsigned char* first_byte(const unsigned char* text) { return text; }

int next_terminal(const unsigned char*& place) {
  const unsigned char* cursor = place;
  const unsigned char* marker;
#define GIVE(token) return place = cursor, terminal_of[token]
  for (;;) {
    /*!re2c
    re2c:yyfill:enable = 0;
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = cursor;
    re2c:define:YYMARKER = marker;

    tail   = [\x80-\xBF];
    two    = [\xC2-\xDF] tail;
    three  = "\xE0" [\xA0-\xBF] tail | [\xE1-\xEC\xEE\xEF] tail{2} | "\xED" [\x80-\x9F] tail;
    four   = "\xF0" [\x90-\xBF] tail{2} | [\xF1-\xF3] tail{3} | "\xF4" [\x80-\x8F] tail{2};
    plain  = [\x20-\x7F] \ ["\\];
    escape = "\\" (["\\/bfnrt] | "u" [0-9A-Fa-f]{4});

    [ \t\n\r]+  { continue; }
    "["         { GIVE('['); }
    "]"         { GIVE(']'); }
    "{"         { GIVE('{'); }
    "}"         { GIVE('}'); }
    ":"         { GIVE(':'); }
    ","         { GIVE(','); }
    "true"      { GIVE(TRUE); }
    "false"     { GIVE(FALSE); }
    "null"      { GIVE(NULL_VALUE); }
    "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?  { GIVE(NUMBER); }
    ["] (plain | escape | two | three | four)* ["]               { GIVE(STRING); }
    "\x00"      { GIVE(0); }
    *           { GIVE(1); }
    */
  }
}

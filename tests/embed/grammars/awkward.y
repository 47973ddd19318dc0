/* Names, types and actions that are correct, but that generated C++ could trip over. */
%code requires {
#include <cerrno>
#include <climits>
#include <csignal>
#include <utility>
using Whole = int;
struct Rule {
  int uses = 0;
};
}
%parse-param {Rule& rule} {int (*scale)(int)} {const int offsets[2] /* added last */}

%token <int> NUM
%token INT_MAX EINVAL SIGINT si_pid defined __LINE__
%type <int> sum
%type <std::pair<int, int>> top
%type <std::pair<int,int>> result

%%

top : result { ++rule.uses; } ;

result : sum ';' { $$ = {scale($<Whole>1), offsets[1]}; } ;

sum
  : NUM
  | sum ',' NUM {
      $$ = $1;
      if ($3 == 0) break;
      if ($3 == 1) continue;
      if ($3 == 2) return true;
      $$ += $3;
    }
  | INT_MAX EINVAL SIGINT si_pid defined __LINE__ { $$ = INT_MAX; }
  ;

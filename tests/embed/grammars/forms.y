/* Each form of action and of EBNF value, with move-only types and two start symbols. */
%code requires {
#include <memory>
#include <string>
using Log = std::vector<std::string>;
}
%parse-param {Log& log}
%start program sum

%token <int> NUM
%token LET "let" LIST "list" SOME "some" WHERE "where" LINE "line" STOP "stop"
%token <std::string> NAME
%type <std::unique_ptr<int>> sum
%type <long> atom
%type <std::string> statement
%type <std::vector<std::string>> program

%%

program : statement* ;

statement
  : "let" NAME[name] <int>{ $$ = 10; log.push_back("mid " + $name); }[ten] '=' sum ';'
      { $$ = $name + '=' + std::to_string($ten * *$sum); }
  | "list" sum[first] (',' sum)*[rest] { log.push_back(std::to_string(*$rest.at(0))); } ';' {
      $$ = std::to_string(*$first);
      for (const auto& each : $rest) $$ += ' ' + std::to_string(*each);
    }
  | "some" NAME+[names] NUM?[count] ';' {
      for (const std::string& each : $names) $$ += each;
      $$ += std::to_string($count.value_or(-1));
    }
  | "where" nothing sum ';' {
      for (const llkrt::Span span : {@$, @nothing, @3}) {
        $$ += '[' + std::to_string(span.begin) + ',' + std::to_string(span.end) + ')';
      }
    }
  | "line" ';' { $$ = std::string(__FILE__) + ':' + std::to_string(__LINE__); }
  | "stop" { YYABORT; }
  | error ';' { $$ = "error"; }
  ;

nothing : %empty ;

sum
  : atom { $$ = std::make_unique<int>(static_cast<int>($atom)); }
  | sum '+' atom { *$1 += static_cast<int>($3); }
  ;

atom : NUM | '(' sum ')' { $$ = *$2; } ;

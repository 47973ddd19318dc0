/* Values of templates, of built-in lists and of every form of EBNF; and fields for typed views. */
%code requires {
#include <memory>
#include <string>
#define assert_like(x) x
template <>
struct llkrt::TokenValue<std::unique_ptr<int>> {
  static std::unique_ptr<int> from(const llkrt::Token& token) {
    return std::make_unique<int>(std::stoi(std::string(token.text.substr(1))));
  }
};
}
%code {
inline std::string text_of(int number) { return std::to_string(number); }
inline std::string text_of(const std::string& name) { return name; }
inline std::string text_of(const std::unique_ptr<int>& box) { return '#' + text_of(*box); }
template <class A, class B> std::string text_of(const std::tuple<A, B>& both);
template <class T> std::string text_of(const std::optional<T>& one) { return one ? text_of(*one) : "-"; }
template <class A, class B> std::string text_of(const std::pair<A, B>& both) {
  return text_of(both.first) + '=' + text_of(both.second);
}
template <class T> std::string text_of(const std::vector<T>& items) {
  std::string text;
  for (const T& item : items) text += (text.empty() ? "" : " ") + text_of(item);
  return '[' + text + ']';
}
template <class A, class B> std::string text_of(const std::tuple<A, B>& both) {
  return '(' + text_of(std::get<0>(both)) + ' ' + text_of(std::get<1>(both)) + ')';
}
}
%token <int> NUMBER /[0-9]+/
%token <std::string> NAME /\p{L}+/
%token <std::unique_ptr<int>> BOX /#[0-9]+/
%token COMMENT /"--".*/
%skip /[ \n]+/
%trivia COMMENT
%type <std::string> statement
%type <int> sum
%type <char> operator
%type <std::pair<K, V>> binding
%transparent sum
%left '+' '-'
%left '*'

%rule binding(K, V): K[key] '=' V[value] { $$ = {std::move($key), std::move($value)}; };
%rule parens(X): '(' X[inside] ')' { $$ = std::move($2); };
%rule both(A, B): A ':' B;
%rule %inline operator: '+' { $$ = '+'; } | '-' { $$ = '-'; } | '*' { $$ = '*'; };
%%
statement
  : "list" separated_list(',', NUMBER)[items] { $$ = text_of($items); }
  | "boxes" '[' trailing_list(',', BOX)[items] ']' { $$ = text_of($items); }
  | "tuples" (NAME BOX?)* { $$ = text_of($2); }
  | "map" binding(NAME, BOX)[entries]+ ';' binding(NUMBER, NAME)[class] { $$ = text_of($2) + text_of($4); }
  | "parens" parens(NUMBER) parens(NAME+) both(NAME, NUMBER) { $$ = text_of($2) + text_of($3) + text_of($4); }
  | "delimited" delimited('(', NUMBER, ')') preceded(NAME, NUMBER) { $$ = text_of($2 * $3); }
  | "sum" sum[assert_like] { $$ = text_of($2); }
  /* Only when written out does this have no conflict. */
  | "let" NAME? sum '=' NUMBER { $$ = text_of($2) + text_of($3) + '@' + text_of(static_cast<int>(@3.begin)); }
  | "let" sum { $$ = text_of($2); }
  /* Here the repetition is turned round. */
  | "last" NUMBER+ NUMBER NAME { $$ = text_of($2) + text_of($3); }
  | "nested" (NUMBER* ';')* { $$ = text_of($2); }
  | "abort" NAME? BOX '=' { YYABORT; }
  | "abort" BOX { $$ = ""; }
  ;
sum
  : sum[left] operator[operator] sum[right] { $$ = $2 == '+' ? $1 + $3 : $2 == '-' ? $1 - $3 : $1 * $3; }
  | NUMBER
  | parens(sum)
  ;

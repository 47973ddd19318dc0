//@@ The enum for one kind of id: Terminal, Nonterminal or Rule.
enum class $Id$ : std::uint16_t {
  //@ insert enumerators
};
constexpr llkrt::$Id$ id($Id$ yyname) { return static_cast<llkrt::$Id$>(yyname); }
constexpr $Id$ named(llkrt::$Id$ yyid) { return static_cast<$Id$>(yyid); }
constexpr bool operator==(llkrt::$Id$ yyid, $Id$ yyname) { return yyid == id(yyname); }

#include "compiler/lower/symbol_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

constexpr NameId end_name{0};

// The first spelling of a literal becomes its name, which must be fit to print.
std::string printable_spelling(const Word& word, const std::string& bytes) {
  if (word.kind == Word::Kind::string) return printable(word.text, SIZE_MAX);
  const std::string_view escaped = "\a\b\f\n\r\t\v\\'";
  if (const std::size_t at = escaped.find(bytes[0]); at != std::string_view::npos) {
    return fmt::format("'\\{}'", "abfnrtv\\'"[at]);
  }
  const auto byte = static_cast<unsigned char>(bytes[0]);
  return byte < ' ' || byte > '~' ? fmt::format("'\\{:03o}'", byte) : '\'' + bytes + '\'';
}

void add_once(std::vector<std::string>& spellings, std::string_view spelling) {
  if (std::ranges::find(spellings, spelling) == spellings.end()) spellings.emplace_back(spelling);
}

}  // namespace

SymbolTable::SymbolTable(Diagnostics& diagnostics) : diagnostics_(diagnostics) {
  for (const auto& [name, bison_name] :
       {std::pair{"$end", "YYEOF"}, {"error", "YYerror"}, {"$invalid", "YYUNDEF"}}) {
    by_key_[name] = by_key_[bison_name] = entries_.add({{name}});
    declare_terminal(by_key_[name], {});
  }
  entries_[end_name].number = 0;
}

NameId SymbolTable::resolve(NameId name) const {
  while (entries_[name].merged_into) name = *entries_[name].merged_into;
  return name;
}

NameId SymbolTable::mention(const Word& word) {
  Entry entry{{std::string(word.text)}, word.location};
  entry.rank = word.order;
  std::string key(word.text);
  if (word.kind != Word::Kind::identifier) {
    const std::optional<std::string> bytes = decode_c_literal(word.text);
    if (!bytes || bytes->find('\0') != std::string::npos) {
      diagnostics_.fatal(Problem::bad_literal, word.location, "this literal has an invalid escape");
    }
    if (word.kind == Word::Kind::character && bytes->size() != 1) {
      diagnostics_.fatal(Problem::bad_literal, word.location,
                         "a character literal holds one byte; use double quotes for other text");
    }
    if (word.kind == Word::Kind::character) entry.number = static_cast<unsigned char>((*bytes)[0]);
    entry.spellings = {printable_spelling(word, *bytes)};
    entry.literal = *bytes;
    key = word.text[0] + *bytes;
  }
  const auto [found, is_new] = by_key_.try_emplace(key, make_id<NameId>(entries_.size()));
  if (is_new) entries_.add(std::move(entry));
  if (word.kind != Word::Kind::identifier) declare_terminal(found->second, word.location);
  const NameId name = resolve(found->second);
  add_once(entries_[name].spellings, word.text);
  // Words are not always lowered in the order in which they stand.
  Entry& known = entries_[name];
  if (!known.has_token_directive) known.rank = std::min(known.rank, word.order);
  return name;
}

std::pair<NameId, bool> SymbolTable::invent(const std::string& key, std::string spelling,
                                            Location location,
                                            NonterminalDeclaration::Origin origin) {
  const auto [found, is_new] = by_key_.try_emplace(' ' + key, make_id<NameId>(entries_.size()));
  if (is_new) {
    entries_.add({{std::move(spelling)}, location, Role::undeclared, origin});
    declare_nonterminal(found->second, location);
  }
  return {found->second, is_new};
}

void SymbolTable::declare(NameId name, Role role, Location location) {
  Entry& entry = entries_[resolve(name)];
  if (entry.role == role) return;
  if (entry.role == Role::undeclared) {
    entry.role = role;
    entry.location = location;
    in_declared_order_.push_back(name);
    return;
  }
  Diagnostic& error = diagnostics_.error(
      Problem::terminal_with_rules, location,
      fmt::format("{} cannot be both a token and a nonterminal", entry.spellings[0]));
  if (entry.location.source != nullptr) error.note(entry.location, "it is first defined here");
}

void SymbolTable::declare_terminal(NameId name, Location location) {
  declare(name, Role::terminal, location);
}

void SymbolTable::declare_token(NameId name, const Word& word) {
  declare_terminal(name, word.location);
  Entry& entry = entries_[name];
  if (index(name) >= reserved_terminals && !std::exchange(entry.has_token_directive, true))
    entry.rank = word.order;
}

void SymbolTable::declare_nonterminal(NameId name, Location location) {
  declare(name, Role::nonterminal, location);
}

void SymbolTable::set_tag(NameId name, const Word& tag, Location location) {
  Entry& entry = entries_[resolve(name)];
  if (!entry.tag.empty() && entry.tag != tag.text) {
    diagnostics_.error(Problem::redeclared, location,
                       fmt::format("{} already has the type <{}>", entry.spellings[0], entry.tag));
  }
  entry.tag = tag.text;
}

void SymbolTable::set_number(NameId name, std::uint32_t number, Location location) {
  Entry& entry = entries_[resolve(name)];
  if (entry.number && entry.number != number) {
    diagnostics_.error(
        Problem::redeclared, location,
        fmt::format("{} already has the number {}", entry.spellings[0], *entry.number));
  } else if (number == 0) {
    merge(name, end_name, location);
  } else {
    entry.number = number;
  }
}

void SymbolTable::set_alias(NameId name, const Word& alias) {
  name = resolve(name);
  if (entries_[name].role == Role::nonterminal) {
    entries_[name].literal = alias.text.substr(1, alias.text.size() - 2);
    return;
  }
  const NameId string = mention(alias);
  if (string == name) return;
  if (entries_[string].has_alias || entries_[name].has_alias) {
    const NameId taken = entries_[string].has_alias ? string : name;
    diagnostics_.warning(
        Problem::alias_ignored, alias.location,
        fmt::format("{} does not become an alias of {}, since {} has {} alias already",
                    printable(alias.text), spelling(name), spelling(taken),
                    taken == string ? "that" : "an"));
    return;
  }
  entries_[string].has_alias = true;
  merge(string, name, alias.location);
}

void SymbolTable::merge(NameId from, NameId into, Location location) {
  from = resolve(from);
  if (from == into) return;
  Entry& source = entries_[from];
  Entry& target = entries_[into];
  if (source.precedence != 0)
    set_precedence(into, source.precedence, source.associativity, location);
  if (!source.tag.empty()) set_tag(into, {Word::Kind::tag, source.tag}, location);
  for (const std::string& each : source.spellings) add_once(target.spellings, each);
  if (target.literal.empty()) target.literal = source.literal;
  target.has_alias = target.has_alias || source.has_alias;
  target.rank = std::min(target.rank, source.rank);
  source.merged_into = into;
}

void SymbolTable::set_precedence(NameId name, unsigned level, Associativity associativity,
                                 Location location) {
  Entry& entry = entries_[resolve(name)];
  if (entry.precedence != 0) {
    diagnostics_.error(Problem::redeclared, location,
                       fmt::format("{} already has a precedence", entry.spellings[0]));
  }
  entry.precedence = level;
  entry.associativity = associativity;
}

void SymbolTable::note_use(NameId name, Location location) {
  if (index(name) == index(Terminal::invalid)) {
    diagnostics_.error(Problem::unsupported, location, "no rule can match YYUNDEF");
  }
  if (!entries_[name].first_use) entries_[name].first_use = location;
}

void SymbolTable::report_undefined(const Entry& entry) {
  const std::string& name = entry.spellings[0];
  std::vector<std::string_view> defined;
  for (const Entry& each : entries_) {
    const bool is_written = each.origin == NonterminalDeclaration::Origin::written;
    if (each.role != Role::undeclared && is_written) defined.emplace_back(each.spellings[0]);
  }
  const std::string_view near = closest_word(name, defined);
  diagnostics_.add(entry.first_use ? Severity::error : Severity::warning, Problem::undefined_symbol,
                   entry.first_use.value_or(entry.location),
                   fmt::format("{} is not declared as a token and has no rules{}", name,
                               near.empty() ? "" : fmt::format("; did you mean {}?", near)));
}

// Numbers the terminals as Bison does, so that a scanner compiled against its header agrees.
void SymbolTable::number_terminals(Grammar& grammar, const std::vector<NameId>& names) {
  std::map<std::uint32_t, NameId> taken;
  for (const NameId name : names) {
    const Entry& entry = entries_[name];
    if (!entry.number || taken.try_emplace(*entry.number, name).second) continue;
    diagnostics_.error(Problem::redeclared, entry.location,
                       fmt::format("{} has the number {}, which is taken by {}", spelling(name),
                                   *entry.number, spelling(taken[*entry.number])));
  }
  std::uint32_t last = std::max<std::uint32_t>(256, taken.rbegin()->first);
  const bool raw = grammar.settings.raw_token_numbers;
  for (const Terminal terminal : grammar.terminals.ids()) {
    const std::optional<std::uint32_t> given = entries_[names[index(terminal)]].number;
    const bool gets_256 = terminal == Terminal::error && !taken.contains(256);
    grammar.terminals[terminal].info.number = raw        ? index(terminal)
                                              : given    ? *given
                                              : gets_256 ? 256
                                                         : ++last;
  }
}

IdVector<NameId, Symbol> SymbolTable::finish(Grammar& grammar) {
  constexpr int most_reported = 50;
  int undefined = 0;
  for (const Entry& entry : entries_) {
    if (entry.role != Role::undeclared) continue;
    if (++undefined <= most_reported || (entry.first_use && !diagnostics_.has_error())) {
      report_undefined(entry);
    }
  }
  IdVector<NameId, std::optional<Symbol>> symbols(entries_.size());
  std::vector<NameId> terminals;
  std::ranges::stable_sort(in_declared_order_, {}, [&](NameId name) {
    const Entry& entry = entries_[resolve(name)];
    return entry.role == Role::terminal ? entry.rank : UINT32_MAX;
  });
  for (const NameId declared : in_declared_order_) {
    const NameId name = resolve(declared);
    const Entry& entry = entries_[name];
    if (symbols[name]) continue;
    if (entry.role == Role::nonterminal) {
      symbols[name] = grammar.nonterminals.add(
          {entry.spellings[0], entry.location, entry.tag, entry.origin, entry.literal});
      continue;
    }
    terminals.push_back(name);
    symbols[name] = grammar.terminals.add(
        {{entry.spellings[0], {entry.spellings.begin() + 1, entry.spellings.end()}, entry.literal},
         entry.location,
         entry.tag,
         entry.precedence,
         entry.associativity});
  }
  number_terminals(grammar, terminals);
  IdVector<NameId, Symbol> result;
  for (const NameId name : entries_.ids()) result.add(symbols[resolve(name)].value_or(Symbol()));
  return result;
}

}  // namespace llk

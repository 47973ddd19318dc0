#include "runtime/src/messages/outline.hpp"

#include <algorithm>
#include <llkrt/parser.hpp>

#include "lib/base/source_lines.hpp"
#include "runtime/src/recover/token_roles.hpp"

namespace llk {
namespace {

constexpr std::size_t none = Outline::none;

bool is_spelled_keyword(const TokenRoles& roles, Terminal terminal) {
  return std::ranges::binary_search(roles.vocabulary.keywords, terminal) &&
         !roles.texts[terminal].empty();
}

/// Follows a parse, and links each opener to its closer.
class BlockLinker {
 public:
  BlockLinker(const LoadedTable& table, std::vector<Outline::Token>& tokens)
      : table_(table.data), roles_(table.derived.get<TokenRoles>(table)), tokens_(tokens) {}

  bool take(const llkrt::Batch& batch) {
    std::size_t next = 0;
    for (const llkrt::Event event : batch.events) {
      if (event == llkrt::Event::discard || event == llkrt::Event::skipped) return false;
      if (is_reduction(event)) {
        if (!reduce(table_.rules[rule_of(event)].subspan(1))) return false;
      } else {
        shift(batch.terminals[next], batch.span(next));
        ++next;
      }
    }
    return true;
  }

 private:
  struct Stacked {
    std::size_t first_token;
    /// A closing keyword in the symbol whose opener lies before it, as in `body: '(' ')' END`.
    std::size_t closer = none;
  };

  void shift(Terminal terminal, Span span) {
    const std::string& text = roles_.texts[terminal];
    if (text.ends_with('(') || text.ends_with('[') || text.ends_with('{')) {
      brackets_.push_back(tokens_.size());
    } else if ((text == ")" || text == "]" || text == "}") && !brackets_.empty()) {
      tokens_[brackets_.back()].closer = tokens_.size();
      brackets_.pop_back();
    }
    stack_.push_back({tokens_.size()});
    tokens_.push_back({terminal, span});
  }

  bool reduce(std::span<const Symbol> right) {
    if (right.size() > stack_.size()) return false;
    const std::size_t first = stack_.size() - right.size();
    Stacked whole{right.empty() ? tokens_.size() : stack_[first].first_token};
    std::size_t opener = none;
    for (std::size_t at = 0; at < right.size(); ++at) {
      const Stacked& symbol = stack_[first + at];
      std::size_t closer = symbol.closer;
      if (right[at].is_terminal() && is_spelled_keyword(roles_, right[at].terminal())) {
        const bool ends_body = at > 0 && !right[at - 1].is_terminal();
        if (ends_body &&
            std::ranges::binary_search(roles_.vocabulary.closers, right[at].terminal())) {
          closer = symbol.first_token;
        } else if (opener == none || (at == 1 && right[0].is_terminal())) {
          // Of `local function`, it is the second word that needs an end.
          opener = symbol.first_token;
        }
      }
      if (closer == none) continue;
      if (opener == none) {
        whole.closer = closer;
      } else {
        tokens_[std::exchange(opener, none)].closer = closer;
      }
    }
    stack_.resize(first);
    stack_.push_back(whole);
    return true;
  }

  const TableData& table_;
  const TokenRoles& roles_;
  std::vector<Outline::Token>& tokens_;
  std::vector<Stacked> stack_;
  std::vector<std::size_t> brackets_;
};

void measure_indentation(std::string_view source, Outline& outline) {
  std::vector<const Outline::Token*> open;
  std::string_view indentation = indentation_at(source, 0);
  std::uint64_t last_end = 0;
  for (std::size_t at = 0; at < outline.error; ++at) {
    Outline::Token& token = outline.tokens[at];
    if (token.span.begin < token.span.end && token.span.begin >= last_end) {
      const std::string_view gap = source.substr(last_end, token.span.begin - last_end);
      token.starts_line = last_end == 0 || gap.find_first_of("\r\n") != std::string_view::npos;
      if (token.starts_line) indentation = indentation_at(source, token.span.begin);
      last_end = token.span.end;
    }
    for (; !open.empty() && open.back()->closer <= at; open.pop_back()) {
      if (!token.starts_line) indentation = open.back()->indentation;
    }
    token.indentation = indentation;
    if (token.closer != none) open.push_back(&token);
  }
}

}  // namespace

std::size_t Outline::open_block() const {
  for (std::size_t at = error; at-- > 0;) {
    if (tokens[at].closer != none && tokens[at].closer >= error) return at;
  }
  return none;
}

bool is_visible_delimiter(const llkrt::Table& table, Terminal terminal) {
  const std::string& text = table.loaded().derived.get<TokenRoles>(table.loaded()).texts[terminal];
  return text.find_first_not_of(" \t\r\n") != std::string::npos;
}

Outline make_outline(const llkrt::Table& table, std::string_view source,
                     const llkrt::Tokens& before, std::optional<Nonterminal> start) {
  Outline outline;
  BlockLinker linker(table.loaded(), outline.tokens);
  // Recovery supplies the tokens that finish the input.
  llkrt::Parser parser(
      table, {.start = start, .recover = true, .max_repair_work = 0, .always_repair = true});
  parser.listen([&](const llkrt::Batch& batch) { return linker.take(batch); });
  parser.parse(before.terminals, before.spans);
  if (outline.tokens.size() < before.terminals.size()) return {};
  outline.error = before.terminals.size();
  measure_indentation(source, outline);
  return outline;
}

}  // namespace llk

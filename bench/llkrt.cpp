// libllkrt's entries, through its public interface and with default options. One parser serves all
// documents of a contest.
#include <memory>
#include <optional>

#include "bench/contest.hpp"
#include "runtime/src/tree/tree_data.hpp"

namespace llk::bench {
namespace {

/// Makes its `Work` on first use, so that a filtered run loads only the tables it needs.
template <class Work>
Entry enter(const char* language, const char* work, const char* name, const char* table) {
  return {language, work, name,
          [table, made = std::make_shared<std::optional<Work>>()](Document& document) {
            if (!*made) made->emplace(llkrt::Table::load_binary_file(table_path(table)));
            return (**made)(document);
          }};
}

enum class Manner : std::uint8_t { usual, recovering, token_by_token };

template <Manner manner = Manner::usual>
class Reductions {
 public:
  explicit Reductions(const llkrt::Table& table)
      : parser_(table, {.recover = manner == Manner::recovering}) {
    parser_.listen([this](const llkrt::Batch& batch) {
      std::uint16_t* out = out_;
#pragma GCC unroll 8
      for (const llkrt::Event event : batch.events) {
        *out = static_cast<std::uint16_t>(event);
        out += event != llkrt::Event::token ? 1 : 0;
      }
      out_ = out;
      return true;
    });
  }

  Answer operator()(const Document& document) {
    const std::uint16_t* const begin = out_ = output_for(document);
    if constexpr (manner == Manner::token_by_token) {
      parser_.reset();
      for (const llkrt::Terminal terminal : document.terminals) parser_.push(terminal);
      parser_.finish();
    } else {
      parser_.parse(document.terminals);
    }
    return answer(parser_.result().accepted(), begin, out_);
  }

 private:
  llkrt::Parser parser_;
  std::uint16_t* out_ = nullptr;
};

class Verdict {
 public:
  explicit Verdict(const llkrt::Table& table) : parser_(table) {}
  Answer operator()(const Document& document) {
    return {parser_.parse(document.text()).accepted()};
  }

 private:
  llkrt::Parser parser_;
};

class Trees {
 public:
  explicit Trees(const llkrt::Table& table) : builder_(table), parser_(table) {
    parser_.listen(builder_.listener());
  }

  // The builder keeps the tree's arrays until the next input.
  Answer operator()(const Document& document) {
    const llkrt::Result& result = parser_.parse(document.text());
    const TreeData& tree = *builder_.finish(result, document.text()).root().data();
    return {result.accepted(),
            {std::as_bytes(tree.nodes.view()), std::as_bytes(tree.terminals.view()),
             std::as_bytes(tree.spans.view())}};
  }

 private:
  llkrt::TreeBuilder builder_;
  llkrt::Parser parser_;
};

const Entrant llkrt_entrants[] = {
    Entrant(enter<Reductions<>>("lua", "reductions", "llkrt", "lua")),
    Entrant(enter<Reductions<>>("lua", "reductions", "llkrt-k2", "lua-k2")),
    Entrant(enter<Reductions<>>("lua", "reductions", "llkrt-soft", "lua-soft")),
    Entrant(enter<Reductions<>>("json", "reductions", "llkrt", "json")),
    Entrant(enter<Reductions<>>("json", "left-reductions", "llkrt", "json-left")),
    Entrant(
        enter<Reductions<Manner::recovering>>("lua", "reductions", "llkrt-errors", "lua-errors")),
    Entrant(enter<Reductions<Manner::token_by_token>>("lua", "reductions", "llkrt-single", "lua")),
    Entrant(enter<Verdict>("lua", "verdict", "llkrt", "lua")),
    Entrant(enter<Verdict>("lua", "verdict", "llkrt-k2", "lua-k2")),
    Entrant(enter<Verdict>("json", "verdict", "llkrt", "json")),
    Entrant(enter<Trees>("lua", "tree", "llkrt", "lua")),
    Entrant(enter<Trees>("json", "tree", "llkrt", "json")),
};

}  // namespace
}  // namespace llk::bench

#include "tests/fuzz/exercise.hpp"

#include <algorithm>
#include <llkrt/llkrt.hpp>
#include <tuple>

#include "tests/fuzz/common.hpp"

namespace llk::fuzz {
namespace {

llkrt::Options options_for(std::string_view text) {
  const std::size_t choice = text.size() % 5;
  return {.max_depth = 10'000,
          .recover = choice != 0,
          .max_errors = 5,
          .max_repair_work = choice == 1 ? 0U : 300U,
          .max_ways = 200,
          .max_held_bytes = 1 << 20,
          .report_ambiguities = text.size() % 2 == 0,
          .rank_repairs = choice >= 3,
          .always_repair = choice == 4};
}

/// All that a listener and the result tell of a parse.
struct Record {
  llkrt::Status status = llkrt::Status::parsing;
  std::vector<llkrt::Event> events;
  std::vector<Terminal> terminals;
  std::vector<Span> spans;
  std::vector<llkrt::SyntaxError> errors;

  llkrt::Listener listener() {
    return [this](const llkrt::Batch& batch) {
      events.insert(events.end(), batch.events.begin(), batch.events.end());
      terminals.insert(terminals.end(), batch.terminals.begin(), batch.terminals.end());
      spans.insert(spans.end(), batch.spans.begin(), batch.spans.end());
      return true;
    };
  }
  void end_with(const llkrt::Result& result) {
    status = result.status;
    errors = result.errors;
  }
  bool has_verdict() const { return status <= llkrt::Status::rejected; }
};

bool is_same_error(const llkrt::SyntaxError& one, const llkrt::SyntaxError& other) {
  const auto key = [](const llkrt::SyntaxError& error) {
    return std::tie(error.token, error.found, error.expected, error.span, error.position,
                    error.repair, error.message);
  };
  return key(one) == key(other);
}

void require_same(const Record& whole, const Record& other, const std::string& cause) {
  if (!whole.has_verdict() || !other.has_verdict()) return;
  require(whole.status == other.status, cause + " changes the verdict");
  require(std::ranges::equal(whole.errors, other.errors, is_same_error),
          cause + " changes the errors");
  require(whole.events == other.events, cause + " changes the events");
  require(whole.terminals == other.terminals && whole.spans == other.spans,
          cause + " changes the tokens");
}

Record parse_whole(const llkrt::Table& table, std::string_view text) {
  Record record;
  llkrt::Parser parser(table, options_for(text));
  parser.listen(record.listener());
  record.end_with(parser.parse(text));
  return record;
}

/// Half-way it asks what may follow, which must change nothing.
Record parse_in_pieces(const llkrt::Table& table, std::string_view text) {
  Record record;
  llkrt::Parser parser(table, options_for(text));
  parser.listen(record.listener());
  parser.push("");
  const std::size_t piece = 1 + text.size() % 3;
  for (std::size_t at = 0; at < text.size(); at += piece) {
    parser.push(text.substr(at, piece));
    if (at / piece != text.size() / piece / 2) continue;
    parser.expected();
    parser.complete(piece == 1 ? llkrt::Caret::after_token : llkrt::Caret::typing);
  }
  record.end_with(parser.finish());
  return record;
}

/// Half-way it saves a snapshot, and goes on in another parser.
Record parse_by_snapshot(const llkrt::Table& table, std::string_view text) {
  Record record;
  llkrt::Parser first(table, options_for(text));
  first.listen(record.listener());
  first.push(text.substr(0, text.size() / 2));
  llkrt::Parser second(table, options_for(text));
  second.listen(record.listener());
  second.restore(first.save());
  second.push(text.substr(text.size() / 2));
  record.end_with(second.finish());
  return record;
}

void check_first_error(const llkrt::Table& table, std::string_view text, const Record& whole) {
  llkrt::Options options = options_for(text);
  options.recover = false;
  llkrt::Parser parser(table, options);
  const llkrt::Result& bare = parser.parse(text);
  if (!whole.has_verdict() || bare.status > llkrt::Status::rejected) return;
  require(bare.status == whole.status, "a listener or recovery changes the verdict");
  require(bare.accepted() || bare.errors.at(0).position == whole.errors.at(0).position,
          "a listener or recovery moves the first error");
}

void check_edits(const std::vector<llkrt::TextEdit>& edits, std::string_view text) {
  std::uint64_t reached = 0;
  for (const llkrt::TextEdit& edit : edits) {
    require(reached <= edit.span.begin && edit.span.begin <= edit.span.end,
            "edits are out of order");
    reached = edit.span.end;
  }
  require(reached <= text.size(), "an edit lies beyond the text");
}

void check_is_lossless(const llkrt::Tree& tree) {
  std::string joined;
  for (std::size_t at = 0; at < tree.size(); ++at) {
    const llkrt::Node node = tree.node(at);
    if (node.is_token()) joined.append(node.leading()).append(node.text());
  }
  require(joined.append(tree.trailing()) == tree.text(), "the tree does not hold the text");
}

void use_tree_and_messages(const llkrt::Table& table, std::string_view text, Origin origin) {
  const llkrt::Options options = options_for(text);
  const llkrt::ParsedTree parsed = llkrt::parse_tree(table, text, options);
  for (llkrt::Cursor cursor(parsed.tree.root()); cursor; cursor.next()) cursor.node().field_name();
  llkrt::highlight(parsed.tree);
  llkrt::outline(parsed.tree);
  const llkrt::MessageOptions messages{.source = text, .max_repair_work = options.max_repair_work};
  describe(table, parsed.result, messages);
  if (origin == Origin::edited) return;

  check_is_lossless(parsed.tree);
  for (const llkrt::SyntaxError& error : parsed.result.errors) check_edits(error.text_edits, text);
  for (const llkrt::Advice& advice : advise(table, parsed.result, messages)) {
    if (advice.hint) check_edits(advice.hint->edits, text);
  }
}

void use_lexer_and_hook(const llkrt::Table& table, std::string_view text) {
  const llkrt::Options options = options_for(text);
  const llkrt::Tokens tokens = llkrt::scan(table, text, options);
  llkrt::Parser parser(table, options);
  parser.parse(tokens.terminals, tokens.spans);
  if (tokens.terminals.empty()) return;
  try {
    parser.hook({tokens.terminals.back()}, [](const llkrt::Token& token) {
      return token.index % 4 == 3 ? std::nullopt : std::optional(token.terminal);
    });
  } catch (const std::invalid_argument&) {
    return;  // Not every terminal can be hooked.
  }
  parser.parse(text);
}

}  // namespace

void exercise(const llkrt::Table& table, std::string_view text, Origin origin) {
  const Record whole = parse_whole(table, text);
  const Record in_pieces = parse_in_pieces(table, text);
  const Record restored = parse_by_snapshot(table, text);
  if (origin == Origin::compiled) {
    require(whole.status != llkrt::Status::invalid_table, "a compiled table is called invalid");
    require_same(whole, in_pieces, "cutting the text");
    require_same(whole, restored, "a snapshot");
    check_first_error(table, text, whole);
  }
  try {
    use_tree_and_messages(table, text, origin);
    use_lexer_and_hook(table, text);
  } catch (const llkrt::TableError&) {
    // An edited table can complete rules that make no tree.
    if (origin == Origin::compiled) throw;
  } catch (const std::length_error&) {
    return;  // The lexer has met one of the low limits.
  }
}

}  // namespace llk::fuzz

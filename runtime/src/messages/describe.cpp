// llkrt::describe, which turns syntax errors into messages. wording.hpp puts the tokens into words,
// and hindsight.hpp finds the unclosed bracket or the misspelt keyword for a note.
#include <llkrt/lines.hpp>
#include <llkrt/result.hpp>

#include "lib/base/text.hpp"
#include "runtime/src/messages/hindsight.hpp"
#include "runtime/src/messages/wording.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {
namespace {

/// The tokens that the indexes of errors count. With steering, repairs change the later ones, so
/// these are then found by recovering once more.
llkrt::Tokens tokens_of(const llkrt::Table& table, const llkrt::MessageOptions& message,
                        bool has_repairs) {
  llkrt::Options options{.start = message.start, .max_token_bytes = UINT64_MAX};
  if (!has_repairs || !table.loaded().data.sections.has_steering())
    return llkrt::scan(table, message.source, options);
  options.recover = true;
  llkrt::Parser parser(table, options);
  llkrt::Tokens tokens;
  parser.listen([&](const llkrt::Batch& batch) {
    std::size_t next = 0;
    for (const llkrt::Event event : batch.events) {
      if (is_reduction(event) || event == llkrt::Event::discard) continue;
      const std::size_t at = next++;
      if (event == llkrt::Event::missing || batch.terminals[at] < Terminal::invalid) continue;
      tokens.terminals.push_back(batch.terminals[at]);
      tokens.spans.push_back(batch.spans[at]);
    }
    return true;
  });
  parser.parse(message.source);
  return tokens;
}

class Describer {
 public:
  Describer(const llkrt::Table& table, const llkrt::MessageOptions& options, bool has_repairs)
      : table_(table), options_(options) {
    if (options.source.empty()) return;
    if (options.tokens == nullptr) scanned_ = tokens_of(table, options, has_repairs);
    hindsight_.emplace(table, options.source,
                       options.tokens != nullptr ? *options.tokens : scanned_, options.start);
  }

  std::string describe(const llkrt::SyntaxError& error) {
    // Each look back copies the stack, so only the first errors get one.
    constexpr std::size_t most_looks_back = 100;
    if (hindsight_ && (++described_ > most_looks_back || !hindsight_->move_to(error)))
      hindsight_.reset();
    if (!error.message.empty())
      return message(error.position, Severity::error, error.message, {error.line, error.marks});
    std::string text = "unexpected " + found_text(table_, error);
    if (error.position.line == 0) text += " at token " + std::to_string(error.token);
    if (!error.expected.empty()) text += ", expected " + expected_text(table_, error);
    std::string out = message(error.position, Severity::error, text, {error.line, error.marks});

    if (const auto slip = hindsight_ ? hindsight_->misspelling() : std::nullopt) {
      const std::string question = "did you mean '" + std::string(slip->keyword) + "'?";
      return out + (slip->span.begin == error.span.begin ? "  hint: " + question + '\n'
                                                         : note(slip->span, question));
    }
    if (!error.repair.empty()) out += "  hint: " + repair_text(table_, error) + '\n';
    const std::optional<Terminal> closer = hindsight_ ? missing_closer(error) : std::nullopt;
    if (const std::optional<Span> opener = closer ? hindsight_->opener(*closer) : std::nullopt) {
      const std::string_view spelled =
          options_.source.substr(opener->begin, opener->end - opener->begin);
      const std::string quote = spelled.starts_with('\'') ? "" : "'";
      out += note(*opener, "this " + quote + printable(spelled) + quote + " is not closed yet");
    }
    return out;
  }

  std::string message(Position position, Severity severity, std::string_view text,
                      const Excerpt& excerpt) const {
    if (position.line != 0) position.line += options_.first_line - 1;
    return format_message(options_.file, position, severity, text, excerpt, options_.color);
  }

 private:
  std::string note(Span span, std::string_view text) {
    if (!lines_) lines_.emplace(options_.source);
    return message(lines_->position(span.begin), Severity::note, text,
                   make_excerpt(options_.source, span.begin, span.end));
  }

  // The closing token, such as ')' or `end`, whose absence probably caused the error. That it is
  // expected says little: between the statements of a block, the block's end always is. So there
  // must be another sign, such as a repair that inserts it, or the input ending.
  std::optional<Terminal> missing_closer(const llkrt::SyntaxError& error) const {
    const Vocabulary& vocabulary = table_.loaded().derived.get<Vocabulary>(table_.loaded().data);
    const auto closes = [&](Terminal each) {
      return std::ranges::binary_search(vocabulary.closers, each);
    };
    const auto closer = std::ranges::find_if(error.expected, closes);
    if (closer == error.expected.end()) return std::nullopt;
    if (!error.repair.empty()) {
      const llkrt::Edit& edit = error.repair[0];
      if (edit.op != llkrt::Edit::Op::remove && edit.terminal == *closer) return *closer;
      return error.found == Terminal::end ? std::optional(*closer) : std::nullopt;
    }
    const bool is_bracket = table_.loaded().data.terminals[*closer].literal.size() == 1;
    const bool is_likely = error.found == Terminal::end || closes(error.found) ||
                           (is_bracket && error.found != Terminal::invalid);
    return is_likely ? std::optional(*closer) : std::nullopt;
  }

  const llkrt::Table& table_;
  const llkrt::MessageOptions& options_;
  std::size_t described_ = 0;
  std::optional<llkrt::LineMap> lines_;
  llkrt::Tokens scanned_;
  std::optional<Hindsight> hindsight_;
};

}  // namespace
}  // namespace llk

namespace llkrt {

std::string describe(const Table& table, const SyntaxError& error, const MessageOptions& options) {
  return llk::Describer(table, options, !error.repair.empty()).describe(error);
}

std::string describe(const Table& table, const Result& result, const MessageOptions& options) {
  if (result.accepted()) return {};
  MessageOptions used = options;
  if (result.errors.empty()) used.source = {};
  llk::Describer describer(table, used, !result.errors.empty() && !result.errors[0].repair.empty());
  std::string out;
  for (const SyntaxError& error : result.errors) out += describer.describe(error);
  const std::string cause =
      result.status == Status::out_of_memory ? "out of memory" : result.message;
  return cause.empty() ? out
                       : out + describer.message(result.position, llk::Severity::error, cause, {});
}

}  // namespace llkrt

#include "tests/steer/transcript.hpp"

#include <fmt/core.h>

#include "lib/base/ids.hpp"

namespace llk::test {
namespace {

using llkrt::Event;

class Transcriber {
 public:
  explicit Transcriber(const llkrt::Table& table) : builder_(table) {}

  llkrt::Parser make_parser(const llkrt::Table& table, const llkrt::Options& options,
                            const Prepare& prepare) {
    llkrt::Parser parser(table, options);
    parser.listen([this](const llkrt::Batch& batch) {
      add(batch);
      return true;
    });
    if (prepare) prepare(parser);
    return parser;
  }

  Transcript finish(const llkrt::Result& result, std::string_view text) {
    transcript_.result = result;
    std::string& details = transcript_.details;
    details += fmt::format("\nstatus {} {}", index(result.status), result.recovered);
    for (const llkrt::SyntaxError& error : result.errors) {
      details += fmt::format("\nerror {} {} {}:{} {} [{}] {}", error.token, error.detected,
                             error.position.line, error.position.column, index(error.found),
                             error.text, error.message);
      for (const Terminal each : error.expected) details += fmt::format(" {}", index(each));
      for (const llkrt::Edit& edit : error.repair)
        details += fmt::format(" {}@{}:{}", index(edit.op), edit.at, index(edit.terminal));
      for (const llkrt::TextEdit& edit : error.text_edits)
        details += fmt::format(" {}-{}:{}", edit.span.begin, edit.span.end, edit.text);
      details += error.is_convincing ? " convincing" : "";
    }
    const llkrt::Tree tree = builder_.finish(result, text);
    for (llkrt::Cursor cursor(tree.root()); cursor; cursor.next()) {
      const llkrt::Node node = cursor.node();
      if (cursor.entering() && node.is_token())
        transcript_.printed.append(node.leading()).append(node.text());
    }
    transcript_.printed += tree.trailing();
    return std::move(transcript_);
  }

 private:
  void add(const llkrt::Batch& batch) {
    builder_.add(batch);
    std::size_t next = 0;
    for (const Event event : batch.events) {
      transcript_.details += fmt::format(" {}", index(event));
      if (is_reduction(event) || event == Event::discard) continue;
      const std::size_t at = next++;
      transcript_.details += fmt::format("({}@{} {})", index(batch.terminals[at]),
                                         batch.spans[at].begin, batch.text(at));
      if (event == Event::missing) continue;
      transcript_.tokens.terminals.push_back(batch.terminals[at]);
      transcript_.tokens.spans.push_back(batch.spans[at]);
    }
  }

  llkrt::TreeBuilder builder_;
  Transcript transcript_;
};

}  // namespace

Transcript transcribe(const llkrt::Table& table, std::string_view text,
                      const llkrt::Options& options, const Prepare& prepare) {
  Transcriber transcriber(table);
  llkrt::Parser parser = transcriber.make_parser(table, options, prepare);
  return transcriber.finish(parser.parse(text), text);
}

Transcript transcribe_pieces(const llkrt::Table& table, std::string_view text, Random& random,
                             std::size_t longest, const llkrt::Options& options,
                             const Prepare& prepare) {
  Transcriber transcriber(table);
  llkrt::Parser parser = transcriber.make_parser(table, options, prepare);
  llkrt::Parser other = transcriber.make_parser(table, options, prepare);
  parser.push("");
  for (std::string_view rest = text; !rest.empty();) {
    // The copy lasts only for the push, so that a sanitizer sees any later use of it.
    const std::string piece(rest.substr(0, 1 + random.below(longest)));
    rest.remove_prefix(piece.size());
    parser.push(piece);
    if (random.below(8) != 0) continue;
    parser.expected();
    other.restore(parser.save());
    std::swap(parser, other);
  }
  return transcriber.finish(parser.finish(), text);
}

std::string spell_tokens(const llkrt::Table& table, const llkrt::Tokens& tokens,
                         std::string_view text) {
  std::string out;
  for (std::size_t at = 0; at < tokens.spans.size(); ++at) {
    const Span span = tokens.spans[at];
    if (at > 0) out += ' ';
    out += span.begin == span.end ? table.name(tokens.terminals[at])
                                  : text.substr(span.begin, span.end - span.begin);
  }
  return out;
}

}  // namespace llk::test

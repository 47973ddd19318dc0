// llkrt::Lexer. The scanner makes tokens a batch at a time, and they are handed out one by one. If
// the table has steering, a SteeredLexer makes the batches instead.
#include <array>
#include <llkrt/lexer.hpp>
#include <stdexcept>
#include <string>

#include "runtime/src/parse/steered_lexer.hpp"
#include "runtime/src/parse/token_source.hpp"

namespace llkrt {

class Lexer::State {
 public:
  State(Table table, const Options& options)
      : table_(std::move(table)),
        options_(options),
        scanner_(llk::shared_scan_table(table_.loaded()), llk::scan_options(options)) {
    if (table_.loaded().data.sections.has_steering())
      steered_.emplace(table_, options, llk::SteeredLexer::Trivia::kept);
  }

  void reset() {
    scanner_.reset();
    if (steered_) steered_->reset();
    pushed_.clear();
    chunk_ = {};
    batch_ = {};
    stop_ = llk::ScanStop::full;
    tokens_given_ = 0;
    steered_up_to_ = 0;
    given_up_to_ = 0;
  }

  void start(std::string_view text) {
    reset();
    chunk_ = {text, 0, true};
  }

  void push(std::string_view piece) {
    if (chunk_.last) throw std::logic_error("the lexer's text has ended; reset it first");
    // Erasing moves the rest. To erase at least half at a time keeps the total linear.
    if (const std::uint64_t unneeded = needed_from() - chunk_.base; unneeded > pushed_.size() / 2) {
      pushed_.erase(0, unneeded);
      chunk_.base += unneeded;
      chunk_.text = pushed_;
    }
    pushed_ += piece;
    chunk_.text = pushed_;
  }

  void finish() { chunk_.last = true; }

  std::optional<Token> next() {
    if (batch_.spans.empty()) batch_ = steered_ ? steer_batch() : scan_batch();
    if (batch_.spans.empty()) {
      throw_at_limit();
      return std::nullopt;
    }
    const Span span = batch_.spans[0];
    const Token token{batch_.terminals[0], span, chunk_.slice(span.begin, span.end),
                      tokens_given_++};
    batch_ = {batch_.terminals.subspan(1), batch_.spans.subspan(1)};
    given_up_to_ = span.end;
    return token;
  }

  bool at_end() const { return stop_ == llk::ScanStop::end; }

 private:
  struct Batch {
    std::span<const Terminal> terminals;
    std::span<const Span> spans;
  };

  std::uint64_t needed_from() const {
    if (steered_) return given_up_to_;
    return batch_.spans.empty() ? scanner_.keep_from() : batch_.spans[0].begin;
  }

  Batch scan_batch() {
    const auto [count, stop] =
        scanner_.scan(chunk_, terminals_.data(), spans_.data(), terminals_.size());
    if (count == 0) stop_ = stop;
    return {std::span(terminals_).first(count), std::span(spans_).first(count)};
  }

  Batch steer_batch() {
    Tokens& tokens = steered_->tokens();
    tokens.terminals.clear();
    tokens.spans.clear();
    while (tokens.spans.empty() && steered_up_to_ < chunk_.end() && steered_->limit() == nullptr) {
      const std::uint64_t end = std::min(chunk_.end(), steered_up_to_ + llk::Engine::piece_bytes);
      steered_->push(chunk_.slice(std::exchange(steered_up_to_, end), end));
    }
    if (tokens.spans.empty() && chunk_.last) steered_->finish();
    if (tokens.spans.empty() && steered_->has_ended()) stop_ = llk::ScanStop::end;
    return {tokens.terminals, tokens.spans};
  }

  void throw_at_limit() const {
    if (const Result* const limit = steered_ ? steered_->limit() : nullptr) {
      throw std::length_error("at offset " + std::to_string(limit->position.offset) + ", " +
                              limit->message);
    }
    const auto place = [this] { return " at offset " + std::to_string(scanner_.keep_from()); };
    if (stop_ == llk::ScanStop::token_too_long) {
      throw std::length_error("the token" + place() + " is longer than " +
                              std::to_string(options_.max_token_bytes) + " bytes");
    }
    if (stop_ == llk::ScanStop::conditions_too_deep) {
      throw std::length_error("the lexer's stack" + place() + " is deeper than " +
                              std::to_string(options_.max_depth));
    }
  }

  Table table_;
  Options options_;
  llk::Scanner scanner_;
  /// The end of a text that is pushed.
  std::string pushed_;
  llk::TextChunk chunk_;
  std::array<Terminal, llk::batch_tokens> terminals_{};
  std::array<Span, llk::batch_tokens> spans_{};
  std::optional<llk::SteeredLexer> steered_;
  /// How much of the text that has had.
  std::uint64_t steered_up_to_ = 0;
  /// The tokens that have not been given, and why there were none the last time.
  Batch batch_;
  llk::ScanStop stop_ = llk::ScanStop::full;
  std::uint64_t given_up_to_ = 0;
  std::uint64_t tokens_given_ = 0;
};

Lexer::Lexer(Table table, const Options& options)
    : state_(std::make_unique<State>(std::move(table), options)) {}
Lexer::Lexer(Lexer&& other) noexcept = default;
Lexer& Lexer::operator=(Lexer&& other) noexcept = default;
Lexer::~Lexer() = default;

void Lexer::start(std::string_view text) { state_->start(text); }
void Lexer::reset() { state_->reset(); }
void Lexer::push(std::string_view piece) { state_->push(piece); }
void Lexer::finish() { state_->finish(); }
std::optional<Token> Lexer::next() { return state_->next(); }
bool Lexer::at_end() const { return state_->at_end(); }

}  // namespace llkrt

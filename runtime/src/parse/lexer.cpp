// llkrt::Lexer. The scanner makes tokens a batch at a time, and they are handed out one by one.
#include <array>
#include <llkrt/lexer.hpp>
#include <stdexcept>
#include <string>

#include "runtime/src/parse/token_source.hpp"

namespace llkrt {

class Lexer::State {
 public:
  State(Table table, const Options& options)
      : table_(std::move(table)),
        options_(options),
        scanner_(table_.loaded().derived.get<llk::ScanTable>(table_.loaded().data.lexer),
                 llk::scan_options(options)) {}

  void reset() {
    scanner_.reset();
    pushed_.clear();
    chunk_ = {};
    batch_ = {0, llk::ScanStop::full};
    next_ = 0;
    tokens_given_ = 0;
  }

  void start(std::string_view text) {
    reset();
    chunk_ = {text, 0, true};
  }

  void push(std::string_view piece) {
    if (chunk_.last) throw std::logic_error("the lexer's text has ended; reset it first");
    const std::uint64_t needed_from =
        next_ < batch_.count ? spans_[next_].begin : scanner_.keep_from();
    // Erasing moves the rest. To erase at least half at a time keeps the total linear.
    if (const std::uint64_t unneeded = needed_from - chunk_.base; unneeded > pushed_.size() / 2) {
      pushed_.erase(0, unneeded);
      chunk_.base = needed_from;
      chunk_.text = pushed_;
    }
    pushed_ += piece;
    chunk_.text = pushed_;
  }

  void finish() { chunk_.last = true; }

  std::optional<Token> next() {
    if (next_ == batch_.count) {
      batch_ = scanner_.scan(chunk_, terminals_.data(), spans_.data(), terminals_.size());
      next_ = 0;
    }
    if (next_ == batch_.count) {
      throw_at_limit();
      return std::nullopt;
    }
    const Span span = spans_[next_];
    return Token{terminals_[next_++], span, chunk_.slice(span.begin, span.end), tokens_given_++};
  }

  bool at_end() const { return batch_.count == 0 && batch_.stop == llk::ScanStop::end; }

 private:
  void throw_at_limit() const {
    const auto place = [this] { return " at offset " + std::to_string(scanner_.keep_from()); };
    if (batch_.stop == llk::ScanStop::token_too_long) {
      throw std::length_error("the token" + place() + " is longer than " +
                              std::to_string(options_.max_token_bytes) + " bytes");
    }
    if (batch_.stop == llk::ScanStop::conditions_too_deep) {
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
  llk::Scanned batch_{0, llk::ScanStop::full};
  /// The first token of the batch that has not been given.
  std::size_t next_ = 0;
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

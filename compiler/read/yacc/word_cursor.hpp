#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// The reader's place among the words of a grammar file.
class WordCursor {
 public:
  WordCursor(std::vector<Word> words, Diagnostics& diagnostics)
      : words_(std::move(words)), diagnostics_(diagnostics) {}

  const Word& peek(std::size_t ahead = 0) const {
    return words_[std::min(at_ + ahead, words_.size() - 1)];
  }
  const Word& previous() const { return words_[at_ - 1]; }
  const Word& take() { return words_[std::min(at_++, words_.size() - 1)]; }
  /// How many words have been taken, and those that were taken after an earlier count.
  std::size_t taken() const { return std::min(at_, words_.size() - 1); }
  std::vector<Word> taken_since(std::size_t count) const {
    return {words_.data() + count, words_.data() + taken()};
  }
  bool sees(Word::Kind kind) const { return peek().kind == kind; }
  /// Whether the next words are the left side of a rule and its colon.
  bool sees_rule() const {
    return sees(Word::Kind::identifier) &&
           peek(peek(1).kind == Word::Kind::reference ? 2 : 1).is(':');
  }
  bool sees_symbol() const { return peek().is_symbol() && !sees_rule(); }
  bool accept(char punctuation) { return peek().is(punctuation) && (take(), true); }
  const Word* accept(Word::Kind kind) { return sees(kind) ? &take() : nullptr; }

  const Word& expect(Word::Kind kind, std::string_view what) {
    if (!sees(kind)) fail(what);
    return take();
  }
  const Word& expect_symbol() {
    if (!sees_symbol()) fail("a symbol");
    return take();
  }
  std::uint32_t expect_number();
  /// Reports that `expected` should stand here, unless the word is faulty, and throws Stopped.
  [[noreturn]] void fail(std::string_view expected) const;

 private:
  std::vector<Word> words_;
  std::size_t at_ = 0;
  Diagnostics& diagnostics_;
};

/// A directive's name with hyphens for underscores.
std::string directive_name(const Word& word);

}  // namespace llk

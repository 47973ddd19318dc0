// What the server asks about documents, without any JSON. There are two services: one for a table's
// language, and one for grammars and lexers.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "tools/lsp/protocol/text.hpp"

namespace llk::lsp {

using llkrt::TokenClass;

struct Document {
  std::string uri;
  /// What the client calls its language.
  std::string language;
  Text text;
};

struct Link {
  std::string uri;
  Range range;
  friend bool operator==(const Link&, const Link&) = default;
};

/// The protocol's `Diagnostic`.
struct Finding {
  /// The numbers are the protocol's.
  enum class Level : std::uint8_t { error = 1, warning = 2, information = 3 };
  struct Related {
    Link link;
    std::string message;
    friend bool operator==(const Related&, const Related&) = default;
  };
  Range range;
  Level level = Level::error;
  std::string message;
  std::string code;
  std::vector<Related> related;
  friend bool operator==(const Finding&, const Finding&) = default;
};

/// All the findings of one file. They replace the earlier ones.
struct Report {
  std::string uri;
  std::vector<Finding> findings;
};

enum class Effort : std::uint8_t {
  quick,  ///< The user is typing, so what takes long may be left out.
  thorough,
};

struct Checked {
  std::vector<Report> reports;
  /// Whether Effort::thorough would find no more.
  bool is_complete = true;
};

struct Change {
  Link link;
  std::string text;
};

struct Fix {
  std::string title;
  Finding finding;
  std::vector<Change> changes;
};

struct Suggestion {
  std::string text;
  TokenClass token_class = TokenClass::none;
  /// Those with a lower rank are shown first. It is below 10.
  unsigned rank = 0;
};

struct Suggestions {
  /// What a suggestion takes the place of.
  Range word;
  std::vector<Suggestion> all;
  /// Whether some were left out, so that the client must ask again as the word grows.
  bool is_cut_short = false;
};

/// It lies within one line.
struct SemanticToken {
  Place start;
  std::uint32_t length = 0;
  TokenClass token_class = TokenClass::none;
};

struct Fold {
  std::uint32_t first_line = 0;
  std::uint32_t last_line = 0;
  bool is_comment = false;
};

/// An entry of an outline. It comes before those that it holds.
struct Heading {
  std::string name;
  TokenClass kind = TokenClass::none;
  Range range;
  Range name_range;
};

struct Hover {
  Range range;
  std::string text;
};

/// A request that is well formed, but cannot be met. The message is for the user.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Service {
 public:
  enum class Subject : std::uint8_t { language, grammars };

  virtual ~Service() = default;
  virtual Subject subject() const = 0;

  /// A document has been opened or changed. It stays at its address until `close`. No other
  /// question is asked about it before `check`.
  virtual void update(const Document& document) = 0;
  virtual Checked check(const Document& document, Effort effort) = 0;
  virtual std::vector<Report> close(const Document& document) = 0;

  virtual Suggestions complete(const Document& document, Place place) = 0;
  virtual std::vector<Heading> outline(const Document& document) = 0;

  // Only for Subject::language.
  virtual std::vector<Fix> fixes(const Document&, Range) { return {}; }
  virtual std::vector<SemanticToken> semantic_tokens(const Document&, Span) { return {}; }
  virtual std::vector<Fold> folds(const Document&) { return {}; }
  /// The innermost first. Each holds the one before.
  virtual std::vector<Range> selections(const Document&, Place) { return {}; }

  // Only for Subject::grammars.
  virtual std::vector<Link> definitions(const Document&, Place) { return {}; }
  virtual std::vector<Link> references(const Document&, Place, bool /*with_definitions*/) {
    return {};
  }
  /// The name at the place. These two throw Refusal.
  virtual std::optional<Range> prepare_rename(const Document&, Place) { return std::nullopt; }
  virtual std::vector<Change> rename(const Document&, Place, const std::string& /*new_name*/) {
    return {};
  }
  virtual std::optional<Hover> hover(const Document&, Place) { return std::nullopt; }
};

}  // namespace llk::lsp

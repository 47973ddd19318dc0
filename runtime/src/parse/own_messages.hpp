// Gives an error the message that the grammar's author has written for it.
//
// An error is like the example of a `%mistake` if the same tokens or texts stand at the error, and
// the same terminals were expected. If the example could have ended there, then it stands for a
// whole construct, and the tokens that may follow that construct differ from place to place. So
// the error may then expect other terminals in place of end of input.
//
// The text after the offending token may not have arrived yet. The choice is then *unsettled*, and
// is made when it has. So a message does not depend on how the input is cut into pieces.
#pragma once

#include <cstddef>
#include <llkrt/result.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "lib/format/table_data.hpp"
#include "runtime/src/parse/token_source.hpp"

namespace llk {

/// A copy goes on from the same place.
class OwnMessages {
 public:
  void reset() { unsettled_.clear(); }

  /// The token before the offending one, and where it ends.
  struct Previous {
    Terminal terminal;
    std::uint64_t end;
  };
  /// Looks for a message for the last of `errors`.
  void explain(std::vector<llkrt::SyntaxError>& errors, Previous previous, const TableData& table,
               TokenSource& source);

  bool awaits_text() const { return !unsettled_.empty(); }
  /// `piece` is the next of the input. It may be given again.
  void add_text(InputText::Piece piece, bool is_last, std::vector<llkrt::SyntaxError>& errors);

 private:
  struct Choice {
    /// The error's offset in the input, and its index in the result.
    std::uint64_t offset;
    std::size_t error;
    /// Those that fit in all but the text after, with the best first.
    std::vector<const Mistake*> candidates;
    std::string after;
  };
  /// False if it takes more text.
  static bool settle(const Choice& choice, bool is_last, std::vector<llkrt::SyntaxError>& errors);

  std::vector<Choice> unsettled_;
};

}  // namespace llk

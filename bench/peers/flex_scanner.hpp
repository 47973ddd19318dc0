// The shipped lexer as flex -Cf compiles it, scanning a document in place.
#pragma once

#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

#define YY_DECL int next_token()
#define YYUNDEF 1
#pragma push_macro("yyerror")
#undef yyerror
#define yyerror(...) return YYUNDEF
#include <flex.inc>
#pragma pop_macro("yyerror")
#undef YYUNDEF

class FlexInput {
 public:
  /// Two NULs must follow the text.
  FlexInput(char* text, std::size_t size) : buffer_(yy_scan_buffer(text, size + 2)) {
    BEGIN(INITIAL);
  }
  explicit FlexInput(Document& document)
      : FlexInput(document.scratch.data(), document.text().size()) {}
  FlexInput(const FlexInput&) = delete;
  FlexInput& operator=(const FlexInput&) = delete;
  ~FlexInput() { yy_delete_buffer(buffer_); }

 private:
  YY_BUFFER_STATE buffer_;
};

}  // namespace
}  // namespace llk::bench

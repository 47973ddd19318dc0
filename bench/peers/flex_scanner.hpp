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
  explicit FlexInput(Document& document)
      : buffer_(yy_scan_buffer(document.scratch.data(), document.text().size() + 2)) {
    BEGIN(INITIAL);
  }
  FlexInput(const FlexInput&) = delete;
  FlexInput& operator=(const FlexInput&) = delete;
  ~FlexInput() { yy_delete_buffer(buffer_); }

 private:
  YY_BUFFER_STATE buffer_;
};

}  // namespace
}  // namespace llk::bench

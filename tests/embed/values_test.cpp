#include <gtest/gtest.h>

#include "tests/support/compiled.hpp"

namespace llk::test {
namespace {

using llkrt::Callbacks;
using llkrt::Reduction;
using llkrt::Token;
using llkrt::ValueParser;

/// Move-only, with no default constructor, and counted by the pointer that all of them share.
struct Counted {
  Counted(std::shared_ptr<int> shared, std::string_view its_text)
      : share(std::move(shared)), text(its_text) {}
  Counted(Counted&&) = default;
  std::shared_ptr<int> share;
  std::string text;
};

auto bracketing_parser(std::string_view grammar, const std::shared_ptr<int>& share,
                       const llkrt::Options& options = {}) {
  const auto on_token = [&share](const Token& token) {
    if (token.text == "!") throw std::runtime_error("from a callback");
    return Counted(share, token.missing ? "_" : token.text);
  };
  const auto on_reduction = [&share](const Reduction& /*done*/, std::span<Counted> parts) {
    std::string text = "<";
    for (const Counted& part : parts) text += part.text.substr(0, 40);
    return Counted(share, text + '>');
  };
  return ValueParser(Compiled(grammar).table(), Callbacks(on_token, on_reduction), options);
}

TEST(Values, MoveOnlyOnADeepStack) {
  const auto share = std::make_shared<int>();
  auto first = bracketing_parser("%% s : 'a' s | ;", share);
  auto parser = std::move(first);
  ASSERT_TRUE(parser.parse(std::string(50'000, 'a')).accepted());
  ASSERT_TRUE(parser.parse("a a").accepted());
  EXPECT_EQ(parser.value().text, "<a<a<>>>");
  EXPECT_EQ(share.use_count(), 2);
}

TEST(Values, AnExceptionLeaksNothingAndTheParserGoesOn) {
  const auto share = std::make_shared<int>();
  {
    auto parser = bracketing_parser("%% s : 'a' s | '!' | ;", share);
    EXPECT_THROW(parser.parse("a a a !"), std::runtime_error);
    EXPECT_FALSE(parser.has_value());
    ASSERT_TRUE(parser.parse("a").accepted());
    EXPECT_EQ(share.use_count(), 2);
    EXPECT_THROW(parser.parse("a a !"), std::runtime_error);
  }
  EXPECT_EQ(share.use_count(), 1);
}

TEST(Values, AfterRecovery) {
  const auto share = std::make_shared<int>();
  auto repairing =
      bracketing_parser("%% s : 'a' 'b' 'c' 'd' 'e' 'f' 'g' ;", share, {.recover = true});
  EXPECT_FALSE(repairing.parse("a c d e f ? g").accepted());
  EXPECT_EQ(repairing.value().text, "<a_cdefg>");
  auto discarding = bracketing_parser("%% s : 'a' 'b' ';' | error ';' ;", share, {.recover = true});
  EXPECT_FALSE(discarding.parse("a b b ;").accepted());
  EXPECT_EQ(discarding.value().text, "<_;>");
  EXPECT_EQ(share.use_count(), 3);
}

TEST(Callbacks, HearSpansAndCanStop) {
  std::string heard;
  const auto on_token = [&](Token& token) {
    heard += std::string(token.text) + std::to_string(token.index) + ' ';
    token.stop = token.text == "x";
  };
  const auto on_reduction = [&](Reduction& done) {
    heard += '[' + std::to_string(done.span.begin) + ',' + std::to_string(done.span.end) + ") ";
    done.stop = done.rule == Rule{4};
  };
  ValueParser parser(Compiled("%% s : t t ; t : o 'a' | 'x' | 'y' ; o : ;").table(),
                     Callbacks(on_token, on_reduction));
  EXPECT_TRUE(parser.parse(" a  a").accepted());
  EXPECT_EQ(std::exchange(heard, ""), "[0,0) a0 [1,2) [2,2) a1 [4,5) [1,5) ");
  EXPECT_EQ(parser.parse("x a").status, llkrt::Status::stopped);
  EXPECT_EQ(parser.parse("y a").status, llkrt::Status::stopped);
  EXPECT_EQ(heard, "x0 y0 [0,1) ");
}

TEST(Callbacks, EventsThatCannotBeTheTablesAreAnError) {
  using llkrt::Event;
  Callbacks callbacks(llkrt::Ignore{}, llkrt::Ignore{});
  llkrt::ValueStack<std::monostate> stack;
  const std::uint32_t lengths[] = {0, 2};
  for (const Event event : {Event{1}, Event{2}, Event::token, Event::discard}) {
    EXPECT_THROW(callbacks.take_batch(stack, {{&event, 1}}, lengths), llkrt::TableError);
  }
}

}  // namespace
}  // namespace llk::test

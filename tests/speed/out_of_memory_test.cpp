// Memory runs out at each allocation in turn. The library must say so, and work again afterwards.
#include <gtest/gtest.h>
#include <llkrt/llkrt.h>

#include <llkrt/llkrt.hpp>

#include "tests/speed/heap_watch.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

/// Runs `work` with room for no allocation, then for one, and so on until it has enough, and
/// `judge` after each run with all the memory that it wants. Gives the number of runs that had too
/// little.
std::size_t starve(const std::function<void()>& work, const std::function<void()>& judge) {
  for (std::size_t most = 0;; ++most) {
    SCOPED_TRACE("allocations: " + std::to_string(most));
    const bool had_enough = heap_use(work, most).allocations < most;
    judge();
    if (had_enough || testing::Test::HasFailure()) return most - 1;
  }
}

TEST(OutOfMemory, LoadingGivesAMessage) {
  for (const char* name : {"wood.llk", "wood.json"}) {
    const std::string bytes = contents(source_path(std::string("tests/fixtures/v1/") + name));
    llkrt_table* table = nullptr;
    char message[100];
    const auto load = [&] {
      llkrt_table_free(table);
      table = llkrt_table_load(bytes.data(), bytes.size(), message, sizeof message);
    };
    const auto judge = [&] {
      EXPECT_TRUE(table != nullptr || std::string_view(message).ends_with("memory")) << message;
    };
    EXPECT_GT(starve(load, judge), 10U);
    EXPECT_NE(table, nullptr);
    llkrt_table_free(table);
  }
}

TEST(OutOfMemory, ParsingGivesAStatusAndHarmsNeitherParserNorTable) {
  const std::string bytes = contents(build_path("tables/json.llk"));
  const std::string_view text = R"({"a": [1, 2 3], "b": {"c" null}})";
  const llkrt::Options options{.recover = true};
  std::optional<llkrt::Parser> parser;
  const auto renew = [&] {
    parser.emplace(llkrt::Table::load_binary(bytes), options);
    parser->listen([](const llkrt::Batch&) { return true; });
  };
  const auto messages = [&] { return describe(parser->table(), parser->parse(text)); };
  renew();
  const std::string expected = messages();
  renew();
  llkrt::Status status{};
  const auto judge = [&] {
    if (status != llkrt::Status::out_of_memory) {
      EXPECT_EQ(describe(parser->table(), parser->result()), expected);
    }
    EXPECT_EQ(messages(), expected);
    renew();
  };
  EXPECT_GT(starve([&] { status = parser->parse(text).status; }, judge), 10U);
  EXPECT_EQ(status, llkrt::Status::rejected);
}

TEST(OutOfMemory, NoExceptionReachesAProgramInC) {
  const std::string bytes = contents(build_path("tables/json.llk"));
  const std::string_view text = R"({"a": [1, 2 3]})";
  llkrt_status status{};
  bool has_tree = false;
  const auto program = [&] {
    llkrt_table* table = llkrt_table_load_binary(bytes.data(), bytes.size(), nullptr, 0);
    llkrt_parser* parser = table != nullptr ? llkrt_parser_new(table) : nullptr;
    status = LLKRT_OUT_OF_MEMORY;
    if (parser != nullptr && llkrt_parser_set(parser, LLKRT_OPTION_RECOVER, 1) == LLKRT_PARSING &&
        llkrt_parser_set(parser, LLKRT_OPTION_BUILD_TREE, 1) == LLKRT_PARSING) {
      status = llkrt_parser_parse(parser, text.data(), text.size());
      llkrt_parser_error(parser, 0);
      llkrt_parser_describe_text(parser, "f", text.data(), text.size());
      llkrt_tree* tree = llkrt_parser_tree(parser);
      has_tree = tree != nullptr;
      llkrt_tree_free(tree);
    }
    llkrt_parser_free(parser);
    llkrt_table_free(table);
  };
  const auto judge = [&] {
    EXPECT_TRUE(status == LLKRT_OUT_OF_MEMORY || status == LLKRT_REJECTED) << status;
  };
  EXPECT_GT(starve(program, judge), 10U);
  EXPECT_TRUE(has_tree);
}

}  // namespace
}  // namespace llk::test

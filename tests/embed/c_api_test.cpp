#include <gtest/gtest.h>
#include <llkrt/llkrt.h>

#include "compiler/emit/table/table_files.hpp"
#include "tests/support/compiled.hpp"

extern "C" int count_nodes_in_c(const llkrt_tree* tree);

namespace llk::test {
namespace {

class CApi : public testing::Test {
 protected:
  CApi() {
    const std::string json = emit_json(
        Compiled("%start pair item\n%% pair : '(' item ',' item ')' ; item : 'a' | pair ;").data());
    table = llkrt_table_load(json.data(), json.size(), nullptr, 0);
    parser = llkrt_parser_new(table);
  }
  ~CApi() override {
    llkrt_table_free(table);
    llkrt_parser_free(parser);
  }

  llkrt_status parse(std::string_view text) {
    return llkrt_parser_parse(parser, text.data(), text.size());
  }
  llkrt_status push(std::string_view text) {
    return llkrt_parser_push_text(parser, text.data(), text.size());
  }
  std::string names(const llkrt_terminal* terminals, std::size_t count) const {
    std::string out;
    for (const llkrt_terminal each : std::span(terminals, count))
      out += llkrt_terminal_name(table, each);
    return out;
  }
  std::string expected() {
    const llkrt_terminal* terminals = nullptr;
    std::size_t count = 0;
    llkrt_parser_expected(parser, &terminals, &count);
    return names(terminals, count);
  }

  llkrt_table* table;
  llkrt_parser* parser;
};

std::string_view view_of(llkrt_text text) { return {text.data, text.size}; }

TEST_F(CApi, AHookChangesDropsAndStops) {
  // It makes an 'a' of "x", drops "y", and stops at anything else.
  const auto hook = [](void* user, const llkrt_token* token) -> int {
    if (view_of(token->text) == "x")
      return llkrt_terminal_find(static_cast<llkrt_table*>(user), "'a'");
    return view_of(token->text) == "y" ? LLKRT_HOOK_DROP : LLKRT_HOOK_STOP;
  };
  const llkrt_terminal hooked[] = {LLKRT_TERMINAL_INVALID, LLKRT_TERMINAL_END};
  EXPECT_EQ(llkrt_parser_set_hook(parser, hooked, 1, hook, table), LLKRT_PARSING);
  EXPECT_EQ(llkrt_parser_set_hook(parser, hooked, 2, hook, table), LLKRT_MISUSE);
  EXPECT_EQ(llkrt_parser_set_hook(parser, nullptr, 1, hook, table), LLKRT_MISUSE);
  llkrt_parser_set(parser, LLKRT_OPTION_RECOVER, 1);
  EXPECT_EQ(parse("(x, y a)"), LLKRT_ACCEPTED);
  EXPECT_EQ(parse("(z, a)"), LLKRT_STOPPED);

  llkrt_parser_set(parser, LLKRT_OPTION_START, llkrt_nonterminal_find(table, "item"));
  llkrt_parser_set_source(parser, "yx", 2);
  const llkrt_terminal own[] = {LLKRT_TERMINAL_INVALID, LLKRT_TERMINAL_INVALID};
  const llkrt_span spans[] = {{0, 1}, {1, 2}};
  llkrt_parser_push_tokens(parser, own, spans, 2);
  EXPECT_EQ(llkrt_parser_finish(parser), LLKRT_ACCEPTED);

  llkrt_parser_set_hook(parser, nullptr, 0, nullptr, nullptr);
  EXPECT_EQ(parse("x"), LLKRT_REJECTED);
  EXPECT_STREQ(llkrt_parser_error(parser, 0)->message, "");
}

TEST_F(CApi, LoadingSaysWhyItFailed) {
  char message[20];
  EXPECT_EQ(llkrt_table_load_binary("junk", 4, message, sizeof message), nullptr);
  EXPECT_STREQ(message, "this is not a table");
  EXPECT_EQ(llkrt_table_load_file("absent.llk", message, sizeof message), nullptr);
  EXPECT_STREQ(message, "absent.llk: cannot ");
}

TEST_F(CApi, NamesAndRules) {
  EXPECT_EQ(llkrt_terminal_find(table, "'a'"), llkrt_terminal_for_number(table, 'a'));
  EXPECT_STREQ(llkrt_nonterminal_name(table, llkrt_rule_lhs(table, 2)), "item");
  EXPECT_EQ(llkrt_rule_length(table, 1), 5);
  EXPECT_EQ(llkrt_rule_length(table, llkrt_rule_count(table) + 1), -1);
  EXPECT_EQ(llkrt_terminal_name(table, 65536), nullptr);
  EXPECT_EQ(llkrt_nonterminal_find(table, "other"), -1);
}

TEST_F(CApi, ErrorsAndRepairs) {
  ASSERT_EQ(llkrt_parser_set(parser, LLKRT_OPTION_RECOVER, 1), LLKRT_PARSING);
  ASSERT_EQ(parse("(a\n a)"), LLKRT_REJECTED);
  EXPECT_TRUE(llkrt_parser_recovered(parser));
  ASSERT_EQ(llkrt_parser_error_count(parser), 1);
  const llkrt_error* error = llkrt_parser_error(parser, 0);
  EXPECT_EQ(error->token, 2);
  EXPECT_EQ(error->position.line, 2);
  EXPECT_EQ(names(error->expected, error->expected_count), "','");
  ASSERT_EQ(error->repair_count, 1);
  EXPECT_EQ(error->repair[0].op, LLKRT_INSERT);
  EXPECT_EQ(llkrt_parser_error(parser, 1), nullptr);
  EXPECT_TRUE(std::string_view(llkrt_parser_describe(parser, "f")).starts_with("f:2:2: error: "));
}

TEST_F(CApi, WithTheTextAMessagePointsAtWhatIsUnclosed) {
  ASSERT_EQ(parse("(a,\n a"), LLKRT_REJECTED);
  const std::string note = "f:1:1: note: this '(' is not closed";
  EXPECT_EQ(std::string(llkrt_parser_describe(parser, "f")).find(note), std::string::npos);
  EXPECT_NE(std::string(llkrt_parser_describe_text(parser, "f", "(a,\n a", 6)).find(note),
            std::string::npos);
}

TEST_F(CApi, TokensOfYourOwnAreLocatedInTheirSource) {
  const llkrt_terminal terminals[] = {llkrt_terminal_find(table, "'('"),
                                      llkrt_terminal_find(table, "')'")};
  const llkrt_span spans[] = {{0, 1}, {2, 3}};
  llkrt_parser_set_source(parser, "[\n]", 3);
  EXPECT_EQ(llkrt_parser_push_tokens(parser, terminals, spans, 2), LLKRT_REJECTED);
  EXPECT_EQ(llkrt_parser_error(parser, 0)->position.line, 2);
  llkrt_lines* lines = llkrt_lines_new("[\n]", 3);
  EXPECT_EQ(llkrt_lines_position(lines, 3).column, 2);
  EXPECT_EQ(llkrt_lines_position(lines, 4).line, 0);
  llkrt_lines_free(lines);
}

TEST_F(CApi, MisuseIsAStatusWithACause) {
  EXPECT_EQ(llkrt_parser_set(parser, LLKRT_OPTION_START, 65536), LLKRT_MISUSE);
  EXPECT_STREQ(llkrt_parser_describe(parser, "f"), "f: error: that is not a start symbol\n");
  EXPECT_EQ(llkrt_parser_reset(parser), LLKRT_PARSING);
  const llkrt_terminal terminal = LLKRT_TERMINAL_END;
  push("(");
  EXPECT_EQ(llkrt_parser_push_tokens(parser, &terminal, nullptr, 1), LLKRT_MISUSE);
  EXPECT_EQ(llkrt_parser_finish(parser), LLKRT_MISUSE);
  llkrt_parser_set(parser, LLKRT_OPTION_START, llkrt_nonterminal_find(table, "item"));
  EXPECT_EQ(parse("a"), LLKRT_ACCEPTED);
  EXPECT_STREQ(llkrt_parser_describe(parser, nullptr), "");
}

TEST_F(CApi, CompletionAndSnapshots) {
  push("(a ");
  llkrt_snapshot* snapshot = llkrt_parser_save(parser);
  push(", ");
  EXPECT_EQ(expected(), "'(''a'");
  EXPECT_EQ(llkrt_parser_restore(parser, snapshot), LLKRT_PARSING);
  EXPECT_EQ(expected(), "','");
  llkrt_parser_set(parser, LLKRT_OPTION_BUILD_TREE, 1);
  EXPECT_EQ(llkrt_parser_save(parser), nullptr);
  EXPECT_EQ(llkrt_parser_restore(parser, snapshot), LLKRT_MISUSE);
  llkrt_snapshot_free(snapshot);
}

TEST_F(CApi, ASnapshotOfOtherOptionsIsMisuseAndDoesNoHarm) {
  push("(a ");
  llkrt_snapshot* snapshot = llkrt_parser_save(parser);
  llkrt_parser_set(parser, LLKRT_OPTION_START, llkrt_nonterminal_find(table, "item"));
  EXPECT_EQ(llkrt_parser_restore(parser, snapshot), LLKRT_MISUSE);
  EXPECT_EQ(parse("a"), LLKRT_ACCEPTED);
  llkrt_snapshot_free(snapshot);
}

TEST_F(CApi, ANullArgumentOfAParserIsMisuse) {
  const auto cause = [&](llkrt_status status) {
    std::string text = status == LLKRT_MISUSE ? llkrt_parser_describe(parser, "f") : "";
    llkrt_parser_reset(parser);
    return text;
  };
  const llkrt_terminal* terminals = nullptr;
  std::size_t count = 0;
  EXPECT_EQ(cause(llkrt_parser_restore(parser, nullptr)), "f: error: `snapshot` is NULL\n");
  EXPECT_EQ(cause(llkrt_parser_parse(parser, nullptr, 1)), "f: error: `text` is NULL\n");
  EXPECT_EQ(cause(llkrt_parser_push_text(parser, nullptr, 1)), "f: error: `text` is NULL\n");
  EXPECT_EQ(cause(llkrt_parser_push_tokens(parser, nullptr, nullptr, 1)),
            "f: error: `terminals` is NULL\n");
  EXPECT_EQ(cause(llkrt_parser_expected(parser, nullptr, &count)),
            "f: error: `terminals` is NULL\n");
  EXPECT_EQ(cause(llkrt_parser_expected(parser, &terminals, nullptr)),
            "f: error: `count` is NULL\n");
  llkrt_parser_set_source(parser, nullptr, 1);
  EXPECT_EQ(cause(llkrt_parser_finish(parser)), "f: error: `text` is NULL\n");

  EXPECT_EQ(llkrt_parser_push_tokens(parser, nullptr, nullptr, 0), LLKRT_PARSING);
  EXPECT_EQ(llkrt_parser_parse(parser, nullptr, 0), LLKRT_REJECTED);
  EXPECT_TRUE(
      std::string_view(llkrt_parser_describe_text(parser, "f", nullptr, 9)).starts_with("f:1:1: "));
}

TEST_F(CApi, ANullParserIsMisuse) {
  const llkrt_terminal* terminals = nullptr;
  std::size_t count = 1;
  llkrt_parser_set_source(nullptr, "a", 1);
  for (const llkrt_status status :
       {llkrt_parser_set(nullptr, LLKRT_OPTION_RECOVER, 1),
        llkrt_parser_set_callback(nullptr, nullptr, nullptr), llkrt_parser_parse(nullptr, "a", 1),
        llkrt_parser_reset(nullptr), llkrt_parser_push_text(nullptr, "a", 1),
        llkrt_parser_push_tokens(nullptr, nullptr, nullptr, 0), llkrt_parser_finish(nullptr),
        llkrt_parser_expected(nullptr, &terminals, &count),
        llkrt_parser_restore(nullptr, nullptr)}) {
    EXPECT_EQ(status, LLKRT_MISUSE);
  }
  EXPECT_EQ(count, 0);
  EXPECT_EQ(llkrt_parser_save(nullptr), nullptr);
  EXPECT_EQ(llkrt_parser_error_count(nullptr), 0);
  EXPECT_EQ(llkrt_parser_recovered(nullptr), 0);
  EXPECT_EQ(llkrt_parser_error(nullptr, 0), nullptr);
  EXPECT_EQ(llkrt_parser_tree(nullptr), nullptr);
  EXPECT_STREQ(llkrt_parser_describe(nullptr, nullptr), "error: `parser` is NULL\n");
}

TEST_F(CApi, OtherNullArgumentsGiveNothing) {
  char message[40];
  for (const auto load : {llkrt_table_load, llkrt_table_load_binary}) {
    EXPECT_EQ(load(nullptr, 9, message, sizeof message), nullptr);
    EXPECT_STREQ(message, "`bytes` is NULL");
    EXPECT_EQ(load(nullptr, 0, nullptr, sizeof message), nullptr);
  }
  for (const auto load : {llkrt_table_load_file, llkrt_table_load_binary_file}) {
    EXPECT_EQ(load(nullptr, message, sizeof message), nullptr);
    EXPECT_STREQ(message, "`path` is NULL");
  }
  for (const auto count : {llkrt_terminal_count, llkrt_nonterminal_count, llkrt_rule_count}) {
    EXPECT_EQ(count(nullptr), 0);
  }
  for (const auto property : {llkrt_rule_lhs, llkrt_rule_length, llkrt_rule_hidden}) {
    EXPECT_EQ(property(nullptr, 1), -1);
  }
  EXPECT_EQ(llkrt_terminal_name(nullptr, 0), nullptr);
  EXPECT_EQ(llkrt_nonterminal_name(nullptr, 0), nullptr);
  EXPECT_EQ(llkrt_terminal_find(nullptr, "'a'"), LLKRT_TERMINAL_INVALID);
  EXPECT_EQ(llkrt_terminal_find(table, nullptr), LLKRT_TERMINAL_INVALID);
  EXPECT_EQ(llkrt_terminal_for_number(nullptr, 'a'), LLKRT_TERMINAL_INVALID);
  EXPECT_EQ(llkrt_nonterminal_find(nullptr, "item"), -1);
  EXPECT_EQ(llkrt_nonterminal_find(table, nullptr), -1);
  EXPECT_EQ(llkrt_parser_new(nullptr), nullptr);
  EXPECT_EQ(llkrt_lines_new(nullptr, 1), nullptr);
  EXPECT_EQ(llkrt_lines_position(nullptr, 0).line, 0);

  EXPECT_EQ(llkrt_tree_root(nullptr).tree, nullptr);
  EXPECT_EQ(llkrt_tree_size(nullptr), 0);
  EXPECT_EQ(llkrt_tree_node(nullptr, 0).tree, nullptr);
  EXPECT_EQ(llkrt_tree_token_at(nullptr, 0).tree, nullptr);
  EXPECT_EQ(llkrt_tree_trailing(nullptr).size, 0);
  llkrt_parser_set(parser, LLKRT_OPTION_BUILD_TREE, 1);
  ASSERT_EQ(parse("(a,a)"), LLKRT_ACCEPTED);
  llkrt_tree* tree = llkrt_parser_tree(parser);
  EXPECT_EQ(llkrt_node_walk(llkrt_tree_root(tree), nullptr, nullptr), 0);
  llkrt_tree_free(tree);
}

TEST_F(CApi, ACallbackHearsEventsAndCanStop) {
  std::string heard;
  const auto callback = [](void* user, const llkrt_event* event) {
    std::string& out = *static_cast<std::string*>(user);
    out += event->kind == LLKRT_KIND_RULE ? std::to_string(event->rule)
                                          : std::string(view_of(event->text));
    return event->length == 5 ? 1 : 0;
  };
  llkrt_parser_set_callback(parser, callback, &heard);
  EXPECT_EQ(parse("((a,a),a)"), LLKRT_STOPPED);
  EXPECT_EQ(heard, "((a2,a2)1");
}

TEST_F(CApi, ATreeOfPushedTextOutlivesItsParser) {
  EXPECT_EQ(llkrt_parser_tree(parser), nullptr);
  llkrt_parser_set(parser, LLKRT_OPTION_BUILD_TREE, 1);
  push(" (a,");
  push("  a) ");
  ASSERT_EQ(llkrt_parser_finish(parser), LLKRT_ACCEPTED);
  llkrt_tree* tree = llkrt_parser_tree(parser);
  llkrt_parser_free(std::exchange(parser, nullptr));
  llkrt_table_free(std::exchange(table, nullptr));

  EXPECT_EQ(count_nodes_in_c(tree), 8);
  std::string printed;
  const auto print = [](void* user, llkrt_node node, std::size_t /*depth*/, int entering) {
    if (entering != 0 && llkrt_node_kind(node) == LLKRT_KIND_TOKEN) {
      static_cast<std::string*>(user)
          ->append(view_of(llkrt_node_leading(node)))
          .append(view_of(llkrt_node_text(node)));
    }
    return 0;
  };
  llkrt_node_walk(llkrt_tree_root(tree), print, &printed);
  EXPECT_EQ(printed.append(view_of(llkrt_tree_trailing(tree))), " (a,  a) ");
  EXPECT_STREQ(llkrt_node_name(llkrt_node_parent(llkrt_tree_token_at(tree, 2))), "item");
  EXPECT_EQ(llkrt_node_kind(llkrt_node_first_child(llkrt_tree_node(tree, 8))), LLKRT_KIND_NONE);
  llkrt_tree_free(tree);
}

}  // namespace
}  // namespace llk::test

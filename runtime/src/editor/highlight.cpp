// llkrt::highlight. Each token starts with the class of its terminal. The nodes are then taken in
// post-order, and each may give a token another class, so an outer node has the last word: in
// `a.b()`, the name b is first a property and then a function.
#include <algorithm>
#include <llkrt/editor.hpp>
#include <llkrt/lexer.hpp>

#include "lib/base/source_lines.hpp"
#include "lib/base/text.hpp"
#include "runtime/src/editor/definitions.hpp"
#include "runtime/src/tree/tree_data.hpp"

namespace llkrt {
namespace {

class Highlighter {
 public:
  explicit Highlighter(const Tree& tree)
      : tree_(tree),
        data_(*tree.root().data()),
        text_(tree.text()),
        table_(tree.table().loaded()),
        terminals_(table_.derived.get<llk::TokenClasses>(table_)),
        finder_(table_.derived.get<llk::DefinitionFinder>(table_)),
        done_(text_.starts_with(llk::utf8_bom) ? llk::utf8_bom.size() : 0) {
    skips_comments_ = std::ranges::none_of(table_.data.sections.trivia.terminals, [&](auto each) {
      return class_of(each) == TokenClass::comment;
    });
  }

  std::vector<Highlight> run() && {
    const std::size_t count = std::min<std::size_t>(data_.nodes.back().tokens, data_.spans.size());
    for (std::size_t at = 0; at < count; ++at) classes_.push_back(class_of(data_.terminals[at]));
    for (std::size_t at = 0; at < tree_.size() && count > 0; ++at) apply_marks(tree_.node(at));

    highlights_.reserve(count);
    for (std::size_t at = 0; at < count; ++at) add_token(data_.spans[at], classes_[at]);
    if (tree_.root().kind() == Node::Kind::partial) lex_the_rest();
    add_gap(text_.size());
    return std::move(highlights_);
  }

 private:
  TokenClass class_of(Terminal terminal) const {
    return terminals_.classes.has(terminal) ? terminals_.classes[terminal] : TokenClass::none;
  }

  /// A token takes any class. Of a larger node, the last token takes it if that is a name.
  void give_class(Node node, TokenClass token_class) {
    if (node.span().begin == node.span().end) return;
    const std::size_t last = data_.nodes[node.index()].tokens - 1;
    if (node.is_token() || is_name(class_of(data_.terminals[last]))) classes_[last] = token_class;
  }

  void apply_marks(Node node) {
    const std::optional<Nonterminal> nonterminal = node.nonterminal();
    if (!nonterminal) return;
    const std::vector<const llk::NodeMark*>& marks = finder_.marks_of(*nonterminal);
    // A definition's own mark, if it has a path, is applied below like any other.
    const auto is_bare = [](const auto* mark) { return mark->in_outline && mark->paths.empty(); };
    if (finder_.guesses() || std::ranges::any_of(marks, is_bare)) {
      if (const auto found = finder_.find(node, *nonterminal)) {
        if (const Node last = tree_.token_at(found->name.end - 1)) give_class(last, found->kind);
      }
    }
    for (auto each = marks.rbegin(); each != marks.rend(); ++each) {
      const llk::NodeMark& mark = **each;
      if (is_bare(&mark) || !llk::has_all_paths(node, mark)) continue;
      if (mark.paths.empty()) {
        give_class(node, mark.token_class);
        continue;
      }
      for (Node child = llk::follow_path(node, mark.paths[0]); child; child = child.next_in_field())
        give_class(child, mark.token_class);
    }
  }

  /// Adds the skipped text up to `end`. A backslash may continue a line, and commas may be blanks.
  void add_gap(std::uint64_t end) {
    constexpr std::string_view blanks = " \t\r\n\f\v";
    if (!skips_comments_ || end <= done_) return;
    const std::string_view gap = text_.substr(done_, end - done_);
    if (gap.find_first_not_of(" \t\r\n\f\v\\,") == std::string_view::npos) return;
    const Span comment{done_ + gap.find_first_not_of(blanks),
                       done_ + gap.find_last_not_of(blanks) + 1};
    highlights_.push_back({comment, TokenClass::comment});
  }

  /// Many flex scanners skip the pieces of a string, and return it at its closing quote.
  Span whole_string(Span token) const {
    if (token.end - token.begin != 1 || token.begin <= done_) return token;
    const std::string_view gap = text_.substr(done_, token.begin - done_);
    const char quote = text_[token.begin];
    std::size_t opener = gap.find(quote, llk::line_begin(gap, gap.size()));
    if (opener == std::string_view::npos) opener = gap.rfind(quote);
    return opener == std::string_view::npos ? token : Span{done_ + opener, token.end};
  }

  void add_token(Span span, TokenClass token_class) {
    if (span.begin == span.end || span.begin < done_) return;
    if (token_class == TokenClass::string) span = whole_string(span);
    add_gap(span.begin);
    if (token_class != TokenClass::none) highlights_.push_back({span, token_class});
    done_ = span.end;
  }

  void lex_the_rest() {
    Lexer lexer(tree_.table(), {.max_token_bytes = UINT64_MAX});
    lexer.start(text_);
    while (const std::optional<Token> token = lexer.next())
      add_token(token->span, class_of(token->terminal));
  }

  const Tree& tree_;
  const llk::TreeData& data_;
  std::string_view text_;
  const llk::LoadedTable& table_;
  const llk::TokenClasses& terminals_;
  const llk::DefinitionFinder& finder_;
  bool skips_comments_ = false;
  /// One for each token of the tree.
  std::vector<TokenClass> classes_;
  std::vector<Highlight> highlights_;
  /// Where the last token ended.
  std::uint64_t done_;
};

}  // namespace

std::vector<Highlight> highlight(const Tree& tree) {
  return tree.text().empty() ? std::vector<Highlight>() : Highlighter(tree).run();
}

}  // namespace llkrt

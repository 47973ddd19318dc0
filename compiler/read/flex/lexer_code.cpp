// A small part of a C preprocessor. It cannot know which branch of an `#if` holds, so it records
// every definition, and refuses to expand a macro whose definitions differ.
#include "compiler/read/flex/lexer_code.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

constexpr std::size_t max_expansion = 1 << 16;

bool opens(const CodeToken& token) { return token == "(" || token == "[" || token == "{"; }
bool closes(const CodeToken& token) { return token == ")" || token == "]" || token == "}"; }

std::size_t directive_end(std::string_view text, std::size_t at) {
  while (at < text.size() && (text[at] != '\n' || text[at - 1] == '\\')) {
    at = std::max(skip_c_literal_or_comment(text, at), at + 1);
  }
  return std::min(at, text.size());
}

std::size_t token_end(std::string_view text, std::size_t at) {
  if (is_c_name_part(text[at])) {
    while (at < text.size() && is_c_name_part(text[at])) ++at;
    return at;
  }
  for (const std::string_view pair :
       {"::", "->", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "|=", "&=", "##"}) {
    if (text.substr(at, 2) == pair) return at + 2;
  }
  return at + 1;
}

std::vector<CodeToken> tokenise(std::string_view text, bool find_directives) {
  std::vector<CodeToken> tokens;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    const char c = text[at];
    end = std::min(skip_c_literal_or_comment(text, at), text.size());
    const bool comment = end != at && c == '/';
    if (end == at)
      end = c == '#' && find_directives ? directive_end(text, at) : token_end(text, at);
    if (comment || is_blank(c) || c == '\n' || c == '\\') continue;
    tokens.push_back({text.substr(at, end - at), text.substr(at, end - at)});
  }
  return tokens;
}

bool same_meaning(const Macro& one, const Macro& other) {
  return one.takes_arguments == other.takes_arguments && one.parameters == other.parameters &&
         std::ranges::equal(one.body, other.body, {}, &CodeToken::text, &CodeToken::text);
}

class Expander {
 public:
  Expander(const CodeDefinitions& definitions, const std::function<bool(std::string_view)>& wanted,
           const LexerContext& context)
      : definitions_(definitions), wanted_(wanted), context_(context) {}

  void expand(Code code, std::vector<CodeToken>& out, std::size_t depth) {
    for (std::size_t i = 0; i < code.size(); ++i) {
      const CodeToken& token = code[i];
      const Macro* macro = find(token);
      const bool called = i + 1 < code.size() && code[i + 1] == "(";
      if (macro == nullptr || (macro->takes_arguments && !called)) {
        out.push_back(token);
        continue;
      }
      if (depth >= context_.limits.nesting) {
        context_.diagnostics.limit(context_.at(token.place), "macros are nested too deeply",
                                   "nesting");
      }
      Code written;
      std::vector<CodeToken> arguments;
      if (macro->takes_arguments) {
        const std::size_t close = closing_bracket(code, i + 1);
        written = code.subspan(i + 2, close - i - 2);
        expand(written, arguments, depth + 1);
        i = close;
      }
      const std::vector<CodeToken> body =
          substitute(*macro, split_code(written, ","), split_code(arguments, ","), token);
      active_.push_back(macro->name);
      expand(body, out, depth + 1);
      active_.pop_back();
    }
  }

 private:
  const Macro* find(const CodeToken& token) const {
    const auto [first, last] = definitions_.macros.equal_range(token.text);
    if (first == last || !wanted_(token.text) || std::ranges::count(active_, token.text) != 0) {
      return nullptr;
    }
    for (auto other = std::next(first); other != last; ++other) {
      if (same_meaning(first->second, other->second)) continue;
      context_.diagnostics
          .error(Problem::lexer_depends_on_code, context_.at(token.place),
                 fmt::format("the macro {} has more than one definition", token.text))
          .note(context_.at(first->second.name), "one is here")
          .note(context_.at(other->second.name), "another is here");
      throw Stopped();
    }
    if (first->second.conditional && std::next(first) == last) {
      context_.warn(Problem::lexer_conditional_macro, first->second.name,
                    fmt::format("the preprocessor decides whether this definition of {} holds; the "
                                "table takes it that it does",
                                token.text),
                    "define it once, outside any #if");
    }
    return &first->second;
  }

  /// The body with arguments for its parameters. Those beside `##` are taken as they are written.
  std::vector<CodeToken> substitute(const Macro& macro, const std::vector<Code>& written,
                                    const std::vector<Code>& expanded, const CodeToken& use) {
    std::vector<CodeToken> body;
    std::size_t operand_begin = 0;
    for (std::size_t i = 0; i < macro.body.size(); ++i) {
      const CodeToken& token = macro.body[i];
      if (token == "##") continue;
      if (token == "#") {
        body.push_back({"\"\"", use.place});
        ++i;
        continue;
      }
      const bool joins_left = i > 0 && macro.body[i - 1] == "##";
      const bool joins_right = i + 1 < macro.body.size() && macro.body[i + 1] == "##";
      const std::size_t joint = body.size();
      if (!joins_left) operand_begin = joint;
      append_replacement(macro, token, joins_left || joins_right ? written : expanded, use, body);
      if (joins_left && operand_begin < joint && joint < body.size() && body[joint - 1] != ",") {
        body[joint - 1].text = definitions_.paste(body[joint - 1].text, body[joint].text);
        body.erase(body.begin() + static_cast<std::ptrdiff_t>(joint));
        work_ += body[joint - 1].text.size();
      }
      if (work_ + body.size() > max_expansion) {
        context_.fail(Problem::lexer_unsupported, use.place, "this macro expands to too much code");
      }
    }
    work_ += body.size() + 1;
    return body;
  }

  static void append_replacement(const Macro& macro, const CodeToken& token,
                                 const std::vector<Code>& arguments, const CodeToken& use,
                                 std::vector<CodeToken>& body) {
    const auto& names = macro.parameters;
    const std::size_t first = std::ranges::find(names, token.text) - names.begin();
    if (first == names.size()) return body.push_back({token.text, use.place});
    const std::size_t last = token == "__VA_ARGS__" ? arguments.size() : first + 1;
    for (std::size_t i = first; i < std::min(last, arguments.size()); ++i) {
      if (i != first) body.push_back({",", use.place});
      body.insert(body.end(), arguments[i].begin(), arguments[i].end());
    }
  }

  const CodeDefinitions& definitions_;
  const std::function<bool(std::string_view)>& wanted_;
  const LexerContext& context_;
  std::vector<std::string_view> active_;
  std::size_t work_ = 0;
};

}  // namespace

bool CodeToken::is_name() const { return is_c_name_start(text.front()); }

bool CodeToken::is_one_of(std::initializer_list<std::string_view> texts) const {
  return std::ranges::find(texts, text) != texts.end();
}

std::vector<CodeToken> tokenise_code(std::string_view text) { return tokenise(text, true); }

std::size_t closing_bracket(Code code, std::size_t open) {
  std::size_t depth = 0;
  for (std::size_t i = open; i < code.size(); ++i) {
    if (opens(code[i])) ++depth;
    if (closes(code[i]) && --depth == 0) return i;
  }
  return code.size();
}

std::vector<Code> split_code(Code code, std::string_view separator) {
  std::vector<Code> parts;
  std::size_t begin = 0;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (opens(code[i])) {
      i = closing_bracket(code, i);
    } else if (code[i] == separator) {
      parts.push_back(code.subspan(begin, i - begin));
      begin = i + 1;
    }
  }
  parts.push_back(code.subspan(begin));
  return parts;
}

void CodeDefinitions::append_bodies(std::string_view name, std::vector<Code>& bodies) const {
  for (auto [each, end] = macros.equal_range(name); each != end; ++each) {
    bodies.emplace_back(each->second.body);
  }
  for (auto [each, end] = functions.equal_range(name); each != end; ++each) {
    bodies.emplace_back(each->second.body);
  }
}

std::string_view CodeDefinitions::paste(std::string_view left, std::string_view right) const {
  return *pasted_.insert(std::string(left).append(right)).first;
}

void CodeDefinitions::follow_conditions(Code directive) {
  if (directive.empty()) return;
  const CodeToken& keyword = directive[0];
  const std::string_view name = directive.size() > 1 ? directive[1].text : "";
  if (keyword.text.starts_with("if")) {
    open_conditions_.push_back(keyword == "ifndef" ? name : "");
  } else if (keyword == "endif" && !open_conditions_.empty()) {
    open_conditions_.pop_back();
  } else if (keyword == "undef") {
    for (auto [each, end] = macros.equal_range(name); each != end; ++each) {
      each->second.conditional = true;
    }
  }
}

void CodeDefinitions::add_macros(Code code) {
  for (const CodeToken& line : code) {
    if (!line.is_directive()) continue;
    const std::vector<CodeToken> tokens = tokenise(line.text.substr(1), false);
    follow_conditions(tokens);
    if (tokens.size() < 2 || tokens[0] != "define") continue;
    Macro macro{tokens[1].text};
    // `#ifndef X` around `#define X` only guards against a second definition.
    macro.conditional = std::ranges::any_of(
        open_conditions_, [&](std::string_view tested) { return tested != macro.name; });
    std::size_t body = 2;
    macro.takes_arguments = tokens.size() > 2 && tokens[2] == "(" &&
                            tokens[2].text.data() == macro.name.data() + macro.name.size();
    if (macro.takes_arguments) {
      const std::size_t close = closing_bracket(tokens, 2);
      for (const Code parameter : split_code(Code(tokens).subspan(3, close - 3), ",")) {
        if (parameter.empty()) continue;
        macro.parameters.push_back(parameter[0] == "." ? "__VA_ARGS__" : parameter[0].text);
      }
      body = std::min(close + 1, tokens.size());
    }
    macro.body.assign(tokens.begin() + static_cast<std::ptrdiff_t>(body), tokens.end());
    macros.emplace(tokens[1].text, std::move(macro));
  }
}

void CodeDefinitions::add_functions(Code code) {
  // A function is the first name before a parenthesis in a declaration that ends in a body. Other
  // braces, such as a namespace's or a class's, are looked into.
  std::string_view name;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == "(") {
      const bool named = i > 0 && code[i - 1].is_name() && !code[i - 1].text.starts_with("__");
      if (name.empty() && named) name = code[i - 1].text;
      i = closing_bracket(code, i);
    } else if (code[i] == "{" && !name.empty()) {
      const std::size_t close = closing_bracket(code, i);
      const Code body = code.subspan(i + 1, close - i - 1);
      functions.emplace(name, Function{name, {body.begin(), body.end()}});
      name = {};
      i = close;
    } else if (code[i] == ";") {
      // The parameters of a definition in the style of K&R end in semicolons too.
      if (i + 1 == code.size() || code[i + 1] != "{") name = {};
    }
  }
}

std::vector<CodeToken> expand_macros(Code code, const CodeDefinitions& definitions,
                                     const std::function<bool(std::string_view)>& wanted,
                                     const LexerContext& context) {
  std::vector<CodeToken> out;
  Expander(definitions, wanted, context).expand(code, out, 0);
  return out;
}

}  // namespace llk

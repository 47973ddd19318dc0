#include "tools/yacc/messages.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/base/unicode.hpp"
#include "tools/common/command_line.hpp"
#include "tools/yacc/keywords.hpp"

namespace llk {
namespace {

template <class... Categories>
constexpr unsigned bits_of(Categories... categories) {
  return (static_cast<unsigned>(categories) | ...);
}

constexpr unsigned every_category = 2 * bits_of(Category::other) - 1;
constexpr unsigned default_categories =
    bits_of(Category::conflicts_sr, Category::conflicts_rr, Category::deprecated, Category::other);

constexpr Keyword category_keywords[] = {
    {"conflicts-sr", bits_of(Category::conflicts_sr)},
    {"conflicts-rr", bits_of(Category::conflicts_rr)},
    {"counterexamples", bits_of(Category::counterexamples)},
    {"cex", bits_of(Category::counterexamples)},
    {"dangling-alias", bits_of(Category::dangling_alias)},
    {"deprecated", bits_of(Category::deprecated)},
    {"empty-rule", bits_of(Category::empty_rule)},
    {"midrule-values", bits_of(Category::midrule_values)},
    {"precedence", bits_of(Category::precedence)},
    {"yacc", bits_of(Category::yacc)},
    {"other", bits_of(Category::other)},
    {"all", every_category &
                ~bits_of(Category::counterexamples, Category::dangling_alias, Category::yacc)},
    {"everything", every_category},
    {"none", 0},
};

/// Adds `categories` to one set, and takes them out of its opposite.
void move_categories(unsigned categories, unsigned& from, unsigned& to) {
  from &= ~categories;
  to |= categories;
}

}  // namespace

void WarningLevels::read(std::string_view list) {
  for (std::string_view word : split_at_commas(list)) {
    if (word.empty()) continue;
    bool is_negated = take_prefix(word, "no-");
    if (word == "error") {
      are_all_fatal_ = !is_negated;
      continue;
    }
    const bool is_about_errors = take_prefix(word, "error=");
    unsigned categories = match_keyword("--warnings", word, category_keywords);
    if (categories == 0) {
      // `none` is `no-everything`.
      categories = every_category;
      is_negated = !is_negated;
    }
    if (!is_negated) {
      move_categories(categories, turned_off_, turned_on_);
      if (is_about_errors) move_categories(categories, never_fatal_, fatal_);
    } else if (is_about_errors) {
      move_categories(categories, fatal_, never_fatal_);
    } else {
      move_categories(categories, turned_on_, turned_off_);
    }
  }
}

bool WarningLevels::is_on(Category category) const {
  return ((default_categories | turned_on_) & ~turned_off_ & bits_of(category)) != 0;
}

bool WarningLevels::is_turned_off(Category category) const {
  return (turned_off_ & bits_of(category)) != 0;
}

bool WarningLevels::is_fatal(Category category) const {
  return ((are_all_fatal_ ? ~never_fatal_ : fatal_) & bits_of(category)) != 0;
}

void YaccMessages::warn(Category category, Location location, const std::string& text) {
  if (levels_.is_on(category)) warn_unless_turned_off(category, location, text);
}

void YaccMessages::warn_unless_turned_off(Category category, Location location,
                                          const std::string& text) {
  if (levels_.is_turned_off(category)) return;
  const bool is_fatal = levels_.is_fatal(category);
  has_error_ = has_error_ || is_fatal;
  const Keyword* keyword = std::ranges::find(category_keywords, bits_of(category), &Keyword::bits);
  print_at(location, is_fatal ? Severity::error : Severity::warning,
           fmt::format("{} [-W{}{}]", text, is_fatal ? "error=" : "", keyword->name));
}

void YaccMessages::add(const Diagnostic& diagnostic, Category category) {
  if (diagnostic.severity == Severity::warning) {
    if (!levels_.is_on(category)) return;
    warn(category, diagnostic.location, diagnostic.text);
  } else {
    has_error_ = has_error_ || diagnostic.severity == Severity::error;
    print_at(diagnostic.location, diagnostic.severity, diagnostic.text);
  }
  for (const Note& note : diagnostic.notes) {
    if (note.location.source == nullptr) {
      print_message(fmt::format("  {}\n", printable_lines(note.text)));
    } else {
      print_at(note.location, Severity::note, note.text);
    }
  }
}

void YaccMessages::print_at(Location location, Severity severity, std::string_view text) const {
  const Source* source = location.source;
  if (source == nullptr) {
    print_message(format_message(file_, {0, 0, 0}, severity, text, {}, style_.color));
    return;
  }
  const Excerpt excerpt =
      style_.excerpts ? make_excerpt(source->text(), location.begin, location.end) : Excerpt();
  print_message(format_message(source->path_at(location.begin), source->position(location.begin),
                               severity, text, excerpt, style_.color));
}

}  // namespace llk

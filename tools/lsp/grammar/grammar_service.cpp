// An open file may be a part of several projects, since several grammars can include it. So each
// question is put to all the projects that hold the file, and their answers are joined.
#include "tools/lsp/grammar/grammar_service.hpp"

#include <algorithm>

#include "compiler/read/c_code.hpp"
#include "lib/base/source_lines.hpp"
#include "tools/lsp/grammar/lookahead_text.hpp"
#include "tools/lsp/grammar/renaming.hpp"
#include "tools/lsp/protocol/uri.hpp"

namespace llk::lsp {
namespace {

TokenClass class_of_name(Name::Kind kind) {
  switch (kind) {
    case Name::Kind::token: return TokenClass::constant;
    case Name::Kind::rule: return TokenClass::function;
    case Name::Kind::rule_template: return TokenClass::macro;
    case Name::Kind::condition: return TokenClass::enum_member;
    default: return TokenClass::variable;
  }
}

std::string_view text_at(Location location) {
  return location.source->text().substr(location.begin, location.end - location.begin);
}

std::string line_round(Location location) {
  constexpr std::size_t most_characters = 200;
  const std::string_view text = location.source->text();
  const std::size_t begin = line_begin(text, location.begin);
  std::string line(trimmed(text.substr(begin, line_end(text, location.begin) - begin)));
  std::ranges::replace(line, '\t', ' ');
  return printable(line, most_characters);
}

auto order_of(const Link& link) { return std::tie(link.uri, link.range.start, link.range.end); }

/// A file that two grammars include gives each of its places twice.
template <class Item, class LinkOf = std::identity>
void sort_and_drop_repeats(std::vector<Item>& items, LinkOf link_of = {}) {
  const auto order = [&](const Item& item) { return order_of(std::invoke(link_of, item)); };
  std::ranges::sort(items, {}, order);
  const auto are_same = [&](const Item& one, const Item& other) {
    return order(one) == order(other);
  };
  items.erase(std::unique(items.begin(), items.end(), are_same), items.end());
}

}  // namespace

GrammarService::GrammarService(CompileOptions options, bool compiles_lexers)
    : options_(std::move(options)), compiles_lexers_(compiles_lexers), files_(options_.limits) {
  options_.lexer_is_implied = true;
}

void GrammarService::update(const Document& document) {
  files_.open(document);
  roots_[&document];
}

Checked GrammarService::check(const Document& document, Effort) { return {refresh(document)}; }

std::vector<Report> GrammarService::close(const Document& document) {
  files_.close(document);
  roots_.erase(&document);
  return refresh(document);
}

std::vector<Report> GrammarService::refresh(const Document& changed) {
  // One change can give any of the open documents another grammar to belong to.
  std::set<Roots> wanted;
  for (auto& [document, all_roots] : roots_) {
    all_roots = files_.roots_of(*document);
    for (Roots& roots : all_roots) {
      roots.compiles_lexer = roots.compiles_lexer && compiles_lexers_;
      wanted.insert(roots);
    }
  }

  std::set<std::string> uris{changed.uri};
  const auto note_files = [&](const std::shared_ptr<const Project>& project) {
    if (!project) return;
    for (const Report& report : project->reports()) uris.insert(report.uri);
  };
  std::erase_if(projects_, [&](const auto& entry) {
    if (!wanted.contains(entry.first)) note_files(entry.second.latest);
    return !wanted.contains(entry.first);
  });
  const std::string path = path_of_uri(changed.uri);
  for (const Roots& roots : wanted) {
    const auto known = projects_.find(roots);
    if (known != projects_.end() && !known->second.latest->paths().contains(path)) continue;
    auto project =
        std::make_shared<const Project>(roots, files_, options_, changed.text.encoding());
    Versions& versions = projects_[roots];
    note_files(versions.latest);
    note_files(project);
    if (project->grammar() != nullptr) versions.with_grammar = project;
    versions.latest = std::move(project);
  }
  return gather_reports(uris);
}

std::vector<Report> GrammarService::gather_reports(const std::set<std::string>& uris) const {
  std::map<std::string, std::vector<Finding>> by_uri;
  for (const auto& entry : projects_) {
    for (Report& report : entry.second.latest->reports()) {
      std::vector<Finding>& findings = by_uri[report.uri];
      for (Finding& finding : report.findings) {
        if (std::ranges::count(findings, finding) == 0) findings.push_back(std::move(finding));
      }
    }
  }
  std::vector<Report> reports;
  reports.reserve(uris.size());
  for (const std::string& uri : uris) reports.push_back({uri, std::move(by_uri[uri])});
  return reports;
}

const Project& GrammarService::main_project(const Document& document) const {
  return *projects_.at(roots_.at(&document).at(0)).latest;
}

std::vector<GrammarService::Hit> GrammarService::hits_at(const Document& document,
                                                         Place place) const {
  std::vector<Hit> hits;
  for (const Roots& roots : roots_.at(&document)) {
    const Versions& versions = projects_.at(roots);
    std::optional<Hit> best;
    for (const auto& entry : versions.latest->names().all) {
      for (const Mention& mention : entry.second.mentions) {
        const Link link = versions.latest->link(mention.location);
        if (link.uri != document.uri || place < link.range.start || place > link.range.end)
          continue;
        // The cursor may stand just after a name, unless another begins there.
        if (!best || place < link.range.end) best = {&versions, &entry.second, &mention};
      }
    }
    if (best) hits.push_back(*best);
  }
  return hits;
}

std::vector<Link> GrammarService::definitions(const Document& document, Place place) {
  std::vector<Link> links;
  for (const Hit& hit : hits_at(document, place)) {
    for (const Location each : hit.name->definitions()) links.push_back(hit.project().link(each));
  }
  sort_and_drop_repeats(links);
  return links;
}

std::vector<Link> GrammarService::references(const Document& document, Place place,
                                             bool with_definitions) {
  std::vector<Link> links;
  for (const Hit& hit : hits_at(document, place)) {
    for (const Mention& each : hit.name->mentions)
      links.push_back(hit.project().link(each.location));
  }
  sort_and_drop_repeats(links);
  if (with_definitions) return links;
  for (const Link& definition : definitions(document, place)) std::erase(links, definition);
  return links;
}

std::optional<Range> GrammarService::prepare_rename(const Document& document, Place place) {
  const std::vector<Hit> hits = hits_at(document, place);
  if (hits.empty()) return std::nullopt;
  check_can_rename(*hits[0].name, *hits[0].mention);
  return hits[0].project().link(hits[0].mention->location).range;
}

std::vector<Change> GrammarService::rename(const Document& document, Place place,
                                           const std::string& new_name) {
  if (!prepare_rename(document, place)) throw Refusal("there is no name here");
  std::vector<Change> changes;
  for (const Hit& hit : hits_at(document, place)) {
    if (!hit.project().knows_all_names())
      throw Refusal("mend the syntax errors first, since they may hide some uses of the name");
    std::ranges::move(rename_in(hit.project(), *hit.name, new_name), std::back_inserter(changes));
  }
  sort_and_drop_repeats(changes, &Change::link);
  return changes;
}

std::optional<Hover> GrammarService::hover(const Document& document, Place place) {
  const std::vector<Hit> hits = hits_at(document, place);
  if (hits.empty()) return std::nullopt;
  const auto& [versions, name, mention] = hits[0];
  Hover hover{versions->latest->link(mention->location).range};
  const bool has_rules = name->kind == Name::Kind::rule || name->kind == Name::Kind::rule_template;
  if (has_rules && versions->with_grammar) {
    hover.text =
        lookahead_text(*versions->with_grammar->grammar(), name->spelling, options_.limits);
    if (!hover.text.empty() && versions->with_grammar != versions->latest)
      hover.text += "\n(before the errors that the grammar now has)";
  }
  const std::vector<Location> defined = name->definitions();
  if (hover.text.empty() && !defined.empty()) hover.text = line_round(defined[0]);
  return hover.text.empty() ? std::nullopt : std::optional(hover);
}

Suggestions GrammarService::complete(const Document& document, Place place) {
  const std::string_view bytes = document.text.bytes();
  const std::uint64_t end = document.text.offset(place);
  std::uint64_t begin = end;
  while (begin > 0 && is_c_name_part(bytes[begin - 1])) --begin;
  Suggestions suggestions{document.text.range({begin, end})};
  const bool is_lexer = roots_.at(&document).at(0).lexer == path_of_uri(document.uri);
  for (const auto& entry : main_project(document).names().all) {
    const Name& name = entry.second;
    const bool is_of_lexer = name.kind == Name::Kind::pattern || name.kind == Name::Kind::condition;
    const bool fits = name.kind == Name::Kind::token || is_of_lexer == is_lexer;
    if (fits && name.kind != Name::Kind::parameter && !name.definitions().empty() &&
        is_c_name_start(name.spelling[0])) {
      suggestions.all.push_back({std::string(name.spelling), class_of_name(name.kind)});
    }
  }
  return suggestions;
}

std::vector<Heading> GrammarService::outline(const Document& document) {
  const Project& project = main_project(document);
  std::vector<Heading> headings;
  for (const Section& section : project.names().sections) {
    const Link name = project.link(section.name);
    if (name.uri != document.uri) continue;
    const Link whole = project.link({section.name.source, section.name.begin, section.end});
    headings.push_back(
        {std::string(text_at(section.name)), class_of_name(section.kind), whole.range, name.range});
  }
  std::ranges::sort(headings, {}, [](const Heading& each) { return each.range.start; });
  return headings;
}

}  // namespace llk::lsp

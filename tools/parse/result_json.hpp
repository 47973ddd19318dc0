// The parts of what `llk-parse --json` prints.
#pragma once

#include <llkrt/advice.hpp>
#include <llkrt/parser.hpp>
#include <span>
#include <string>

namespace llk {

/// `"accepted":...,"errors":[...]`. There is advice for each error. With `repairs`, each error also
/// has a member `repair`.
std::string verdict_members(const llkrt::Table& table, const llkrt::Result& result,
                            std::span<const llkrt::Advice> advice, bool repairs);
std::string terminals_json(const llkrt::Table& table, std::span<const llkrt::Terminal> terminals);
/// A list with an element for each candidate: the list of its open rules.
std::string open_rules_json(const llkrt::Table& table, const llkrt::Completion& completion);
/// Adds the rule's number to a comma-separated list. The hidden rules of EBNF are left out.
void append_rule(std::string& list, const llkrt::Table& table, llkrt::Rule rule);

}  // namespace llk

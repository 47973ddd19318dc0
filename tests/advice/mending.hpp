#pragma once

#include <llkrt/llkrt.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace llk::test {

llkrt::Table shipped_table(const std::string& language);

std::string with_edits(std::string text, std::span<const llkrt::TextEdit> edits);

/// Each token with its text, so two texts that differ only in their spacing give the same.
std::vector<std::pair<llkrt::Terminal, std::string>> token_texts(const llkrt::Table& table,
                                                                 const std::string& text);

/// The advice on the first error of a parse that does not recover.
llkrt::Advice first_advice(const llkrt::Table& table, const std::string& text);

}  // namespace llk::test

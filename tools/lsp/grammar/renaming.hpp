#pragma once

#include <string>

#include "tools/lsp/grammar/project.hpp"

namespace llk::lsp {

/// Throws Refusal for a literal, and for a name that is built in.
void check_can_rename(const Name& name, const Mention& mention);

/// Also in actions and other C code. Throws Refusal if the result would mean something else.
std::vector<Change> rename_in(const Project& project, const Name& name,
                              const std::string& new_name);

}  // namespace llk::lsp

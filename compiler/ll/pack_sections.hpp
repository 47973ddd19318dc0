#pragma once

#include "compiler/grammar/grammar.hpp"
#include "lib/format/sections.hpp"

namespace llk {

/// The sections that come from the grammar alone.
Sections pack_sections(const Grammar& grammar);

}  // namespace llk

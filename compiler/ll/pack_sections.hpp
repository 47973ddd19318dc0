#pragma once

#include "compiler/grammar/grammar.hpp"
#include "lib/format/sections.hpp"

namespace llk {

/// The sections that come from the grammar alone.
Sections pack_sections(const Grammar& grammar);

/// The section that a table gets besides those if it has open choices.
ChoicesSection pack_open_choices(const Grammar& grammar);

}  // namespace llk

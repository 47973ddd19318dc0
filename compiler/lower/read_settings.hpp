// Gives the directives their meaning. Later passes see typed Settings, and no directive's name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/settings.hpp"
#include "compiler/read/yacc/directive.hpp"

namespace llk {

/// The reader has checked that each directive has arguments of the right kinds. This reports only
/// what is wrong for every output; each output reports what it cannot honour.
Settings read_settings(const std::vector<Directive>& directives, Diagnostics& diagnostics);

/// A definition without locations, as the command line gives one. `name` may be that of an older
/// Bison, and `written` is the value with any braces or quotes.
Definition make_definition(std::string_view name, std::string written);

}  // namespace llk

// What llk-yacc prints about itself.
#pragma once

#include <string>
#include <string_view>

namespace llk {

std::string_view help_text();
std::string version_text();
/// A folder in the `share` of the installation that this program is part of, and a line end.
std::string shared_folder_line(std::string_view name);

}  // namespace llk

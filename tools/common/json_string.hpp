#pragma once

#include <string>
#include <string_view>

namespace llk {

/// `text` as a JSON string. Bytes that are not UTF-8 are taken for Latin-1.
std::string json_string(std::string_view text);

}  // namespace llk

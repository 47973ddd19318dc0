#include "lib/program/json_string.hpp"

#include <algorithm>

#include "lib/text.hpp"

namespace llk {

std::string json_string(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = utf8_length(text);
    if (const std::size_t at = std::string_view("\"\\\n\r\t").find(text[0]);
        at != std::string_view::npos) {
      out += {'\\', "\"\\nrt"[at]};
    } else if (length == 0 || byte < 0x20) {
      const std::string_view digits = "0123456789abcdef";
      out += {'\\', 'u', '0', '0', digits[byte >> 4], digits[byte & 15]};
    } else {
      out += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out + '"';
}

}  // namespace llk

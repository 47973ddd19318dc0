#include "tools/common/json_string.hpp"

#include <algorithm>

#include "lib/base/text.hpp"
#include "lib/base/unicode.hpp"

namespace llk {

std::string json_string(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    const char32_t code = code_point(character);
    if (const std::size_t at = std::string_view("\"\\\n\r\t").find(text[0]);
        at != std::string_view::npos) {
      out += {'\\', "\"\\nrt"[at]};
    } else if (length == 0 || is_control(code)) {
      const std::string_view digits = "0123456789abcdef";
      out += "\\u";
      for (const int shift : {12, 8, 4, 0}) out += digits[code >> shift & 15];
    } else {
      out += character;
    }
    text.remove_prefix(character.size());
  }
  return out + '"';
}

}  // namespace llk

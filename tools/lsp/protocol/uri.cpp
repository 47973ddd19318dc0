#include "tools/lsp/protocol/uri.hpp"

#include <cctype>
#include <charconv>
#include <filesystem>

namespace llk::lsp {
namespace {

std::string percent_encoded(std::string_view text, std::string_view kept) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string encoded;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (std::isalnum(code) != 0 || kept.find(c) != std::string_view::npos) {
      encoded += c;
    } else {
      encoded += {'%', digits[code / 16], digits[code % 16]};
    }
  }
  return encoded;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned code = 0;
    const char* const digits = text.data() + at + 1;
    const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    decoded += is_escape ? static_cast<char>(code) : text[at];
    if (is_escape) at += 2;
  }
  return decoded;
}

}  // namespace

std::string normal_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::absolute(path, ignored).lexically_normal().string();
}

std::string path_of_uri(std::string_view uri) {
  for (const std::string_view start : {"file:///", "file://localhost/", "file:/"}) {
    if (uri.starts_with(start) && !uri.substr(start.size()).starts_with('/'))
      return normal_path('/' + percent_decoded(uri.substr(start.size())));
  }
  // No folder can be inside a device.
  return "/dev/null/" + percent_encoded(uri, "-._~") + "/unnamed" +
         std::filesystem::path(uri).extension().string();
}

std::string uri_of_path(std::string_view path) {
  return "file://" + percent_encoded(path, "/-._~");
}

}  // namespace llk::lsp

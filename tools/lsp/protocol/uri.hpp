#pragma once

#include <string>
#include <string_view>

namespace llk::lsp {

/// An absolute path without `.` and `..`, by which files are told apart.
std::string normal_path(const std::string& path);

/// The normal path of a `file:` URI. Any other URI, such as that of a new buffer, gives a path
/// under which no file exists.
std::string path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

}  // namespace llk::lsp

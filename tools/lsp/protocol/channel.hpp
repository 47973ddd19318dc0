// Cuts the input into messages. Each has a header, which gives its `Content-Length` and ends
// in an empty line, and then that many bytes.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace llk::lsp {

struct Incoming {
  std::string body;
  /// If this is not empty, it says why there is no body.
  std::string fault;
};

class Channel {
 public:
  /// `input` is a file descriptor.
  Channel(int input, std::uint64_t max_message_bytes)
      : input_(input), max_message_bytes_(max_message_bytes) {}

  /// Whether anything comes within that time. The end of the input counts.
  bool has_input(std::chrono::milliseconds patience) const;
  /// Waits for a whole message. Gives nothing at the end of the input.
  std::optional<Incoming> receive();
  /// To standard output. Throws std::system_error.
  static void send(std::string_view body);

 private:
  /// Adds to `buffer_`. False at the end of the input.
  bool read_more();
  /// Without its line end. Of a very long line, only the end is kept.
  std::optional<std::string> take_line();
  /// Appends the next `count` bytes to `body`, or drops them if that is null.
  bool take_bytes(std::uint64_t count, std::string* body);

  int input_;
  std::uint64_t max_message_bytes_;
  std::string buffer_;
  /// How much of `buffer_` has been used.
  std::size_t taken_ = 0;
};

}  // namespace llk::lsp

#include "tools/lsp/protocol/channel.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "lib/base/text.hpp"
#include "tools/common/program.hpp"

namespace llk::lsp {
namespace {

/// After a message that was longer than it said, the header starts in the middle of a line.
std::optional<std::uint64_t> content_length(std::string_view header) {
  const std::string line = lower_case(header);
  constexpr std::string_view name = "content-length:";
  const std::size_t found = line.rfind(name);
  if (found == std::string::npos) return std::nullopt;
  const std::size_t first = line.find_first_not_of(" \t", found + name.size());
  if (first == std::string::npos) return std::nullopt;
  const char* const end = line.data() + line.find_last_not_of(" \t") + 1;
  std::uint64_t length = 0;
  const auto [stop, error] = std::from_chars(line.data() + first, end, length);
  return error == std::errc() && stop == end ? std::optional(length) : std::nullopt;
}

bool is_readable_within(int descriptor, int milliseconds) {
  pollfd input{descriptor, POLLIN, 0};
  return poll(&input, 1, milliseconds) > 0;
}

}  // namespace

bool Channel::has_input(std::chrono::milliseconds patience) const {
  return taken_ < buffer_.size() || is_readable_within(input_, static_cast<int>(patience.count()));
}

bool Channel::read_more() {
  constexpr int for_ever = -1;
  buffer_.erase(0, std::exchange(taken_, 0));
  char piece[1 << 16];
  for (;;) {
    const ssize_t count = read(input_, piece, sizeof piece);
    if (count > 0) buffer_.append(piece, count);
    if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count > 0;
    is_readable_within(input_, for_ever);
  }
}

std::optional<std::string> Channel::take_line() {
  constexpr std::size_t most_kept = 1024;
  std::size_t end = 0;
  while ((end = buffer_.find('\n', taken_)) == std::string::npos) {
    taken_ = std::max(taken_, buffer_.size() - std::min(buffer_.size(), most_kept));
    if (!read_more()) return std::nullopt;
  }
  std::string line = buffer_.substr(taken_, end - taken_);
  taken_ = end + 1;
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

bool Channel::take_bytes(std::uint64_t count, std::string* body) {
  while (count > 0) {
    if (taken_ == buffer_.size() && !read_more()) return false;
    const std::size_t part = std::min<std::uint64_t>(count, buffer_.size() - taken_);
    if (body != nullptr) body->append(buffer_, taken_, part);
    taken_ += part;
    count -= part;
  }
  return true;
}

std::optional<Incoming> Channel::receive() {
  std::optional<std::uint64_t> length;
  bool has_header = false;
  for (;;) {
    const std::optional<std::string> line = take_line();
    if (!line) return std::nullopt;
    if (line->empty() && has_header) break;
    has_header = has_header || !line->empty();
    if (const std::optional<std::uint64_t> said = content_length(*line)) length = said;
  }
  if (!length) return Incoming{.fault = "a message's header has no valid Content-Length"};

  Incoming incoming;
  if (*length > max_message_bytes_) {
    incoming.fault =
        fmt::format("a message of {} bytes is past the limit of {}; --limit message=N changes it",
                    *length, max_message_bytes_);
  }
  if (!take_bytes(*length, incoming.fault.empty() ? &incoming.body : nullptr)) return std::nullopt;
  return incoming;
}

void Channel::send(std::string_view body) {
  print(fmt::format("Content-Length: {}\r\n\r\n", body.size()));
  print(body);
  flush_output();
}

}  // namespace llk::lsp

// The functions of llkrt/explain.h. No exception leaves them: after one, the parse has no more
// explanations, and its parser gives Bison's messages.
#include <llkrt/explain.h>

#include <memory>
#include <mutex>
#include <string_view>
#include <unordered_map>

#include "runtime/src/base/make_once.hpp"
#include "runtime/src/explain/explanation.hpp"
#include "runtime/src/explain/rest_checker.hpp"
#include "runtime/src/explain/token_log.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {
namespace {

/// One call of `yyparse`.
class ExplainedParse {
 public:
  ExplainedParse(std::string_view table_bytes, void** loaded)
      : table_bytes_(table_bytes), loaded_(loaded) {}

  void follow(std::span<const unsigned short> kinds, std::span<const unsigned> depths,
              std::span<const int> lines) {
    log_.add(kinds, depths, lines);
    if (log_.is_large() && !log_.parse(table()))
      throw InconsistentTable("the table rejects what the parser has shifted");
  }

  char* explain(int kind, int line) {
    checker_.reset();
    // An explanation takes time for the stack's depth, and all together must take linear time.
    constexpr std::uint64_t first_credit = 1 << 22;
    constexpr std::uint64_t credit_per_step = 32;
    if (depths_explained_ > first_credit + credit_per_step * log_.steps_added()) return nullptr;
    depths_explained_ += log_.depth();

    std::optional<Follower> follower = log_.parse(table());
    if (!follower) return nullptr;
    std::optional<Explanation> explanation = explain_error(*follower, terminal_of(kind));
    if (!explanation) return nullptr;
    message_ = std::move(explanation->message);
    checker_.emplace(std::move(*follower), terminal_of(kind), line, std::move(explanation->repair));
    return message_.data();
  }

  bool wants_token(bool may_accept_early) {
    return checker_ && !checker_->is_over() && !(may_accept_early && checker_->is_complete());
  }

  char* check(int kind, int line) {
    std::optional<std::string> message =
        checker_ ? checker_->check(terminal_of(kind), line) : std::nullopt;
    if (!message || kind == static_cast<int>(Terminal::error)) return nullptr;
    message_ = std::move(*message);
    return message_.data();
  }

 private:
  const llkrt::Table& table() const {
    return make_once<llkrt::Table>(*loaded_, [this] {
      auto made = std::make_unique<llkrt::Table>(llkrt::Table::load_binary(table_bytes_));
      if (made->has_open_choices()) throw llkrt::TableError("a yacc parser has no open choices");
      return made;
    });
  }

  Terminal terminal_of(int kind) const {
    const bool is_token = kind != static_cast<int>(Terminal::error) &&
                          static_cast<std::size_t>(kind) < table().terminal_count();
    return is_token ? make_id<Terminal>(kind) : Terminal::invalid;
  }

  std::string_view table_bytes_;
  void** loaded_;
  TokenLog log_;
  std::uint64_t depths_explained_ = 0;
  std::optional<RestChecker> checker_;
  std::string message_;
};

/// Many programs leave `yyparse` by longjmp at each error, and must not leak a parse each time. So
/// parses are listed by the address of their state. When one begins where another is listed, the
/// other's frame is gone, and its memory is freed.
///
/// Coroutines that are copied on and off one stack can bring that frame back. So a slot that was
/// taken over is never freed, and a parse can tell by its number that it has lost the slot.
class ParseSlots {
 public:
  struct Slot {
    std::uintptr_t number = 0;
    std::unique_ptr<ExplainedParse> parse;
  };

  /// It is never destroyed, since other threads may parse while the program ends.
  static ParseSlots& all() {
    static auto* const slots = new ParseSlots;
    return *slots;
  }

  Slot& take(void** state) {
    const std::lock_guard lock(mutex_);
    Slot& slot = slots_[state];
    ++slot.number;
    return slot;
  }

  void give_back(void** state, Slot& slot) {
    slot.parse.reset();
    if (slot.number > 1) return;
    const std::lock_guard lock(mutex_);
    slots_.erase(state);
  }

 private:
  std::mutex mutex_;
  std::unordered_map<void**, Slot> slots_;
};

ParseSlots::Slot* slot_of(void** state) {
  auto* const slot = static_cast<ParseSlots::Slot*>(state[0]);
  const bool is_own = slot != nullptr && slot->number == reinterpret_cast<std::uintptr_t>(state[1]);
  return is_own ? slot : nullptr;
}

/// Gives what `body(parse)` gives, or null or 0 if the parse has failed or fails now.
template <class Body>
auto with_parse(void** state, Body&& body) noexcept {
  using Result = std::invoke_result_t<Body, ExplainedParse&>;
  ParseSlots::Slot* const slot = slot_of(state);
  if (slot == nullptr || !slot->parse) return Result();
  try {
    return body(*slot->parse);
  } catch (const std::exception&) {
    slot->parse.reset();
    return Result();
  }
}

}  // namespace
}  // namespace llk

using llk::ExplainedParse;

void llkrt_explain_begin(void** state, const char* table, size_t size, void** loaded) {
  state[1] = state;
  try {
    llk::ParseSlots::Slot& slot = llk::ParseSlots::all().take(state);
    state[0] = &slot;
    state[1] = reinterpret_cast<void*>(slot.number);  // NOLINT(performance-no-int-to-ptr)
    slot.parse.reset();
    slot.parse = std::make_unique<ExplainedParse>(std::string_view(table, size), loaded);
  } catch (const std::exception&) {
    return;
  }
}

void llkrt_explain_end(void** state) {
  if (auto* const slot = llk::slot_of(state)) llk::ParseSlots::all().give_back(state, *slot);
  state[0] = nullptr;
}

void llkrt_explain_follow(void** state, const unsigned short* kinds, const unsigned* depths,
                          const int* lines, size_t count) {
  llk::with_parse(state, [&](ExplainedParse& parse) {
    parse.follow({kinds, count}, {depths, depths != nullptr ? count : 0},
                 {lines, lines != nullptr ? count : 0});
  });
}

char* llkrt_explain_error(void** state, int kind, int line) {
  return llk::with_parse(state, [&](ExplainedParse& parse) { return parse.explain(kind, line); });
}

int llkrt_explain_wants_token(void** state, int may_accept_early) {
  return llk::with_parse(state, [&](ExplainedParse& parse) {
    return parse.wants_token(may_accept_early != 0) ? 1 : 0;
  });
}

char* llkrt_explain_check(void** state, int kind, int line) {
  return llk::with_parse(state, [&](ExplainedParse& parse) { return parse.check(kind, line); });
}

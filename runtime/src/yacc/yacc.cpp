// The C interface of the yacc machine, which parsers made by --format=yacc call.
//
// A parser lives in the caller's room, and its stacks take the rest of
// that room before they ask for memory. No exception leaves these functions: the first one is kept
// as the failure, and every later call fails.
#include <llkrt/yacc.h>

#include <new>
#include <string_view>

#include "runtime/src/base/make_once.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/yacc/unbuffered.hpp"

namespace llk {
namespace {

constexpr std::string_view out_of_memory = "memory exhausted";

struct SharedYaccTable {
  llkrt::Table table;
  ChoiceCache cache;
};

SharedYaccTable& load_once(llkrt_yacc_table& table) {
  return make_once<SharedYaccTable>(table.loaded, [&] {
    std::unique_ptr<SharedYaccTable> made(
        new SharedYaccTable{llkrt::Table::load_binary({table.bytes, table.size}), {}});
    if (made->table.k() != 1) throw llkrt::TableError("a yacc parser needs a table with k = 1");
    return made;
  });
}

class CallerMemory final : public std::pmr::memory_resource {
 public:
  CallerMemory(void* (*get)(std::size_t), void (*release)(void*)) : get_(get), release_(release) {}

 private:
  void* do_allocate(std::size_t bytes, std::size_t /*alignment*/) override {
    void* const block = get_(bytes);
    if (block == nullptr) throw std::bad_alloc();
    return block;
  }
  void do_deallocate(void* block, std::size_t /*bytes*/, std::size_t /*alignment*/) override {
    release_(block);
  }
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }

  void* (*get_)(std::size_t);
  void (*release_)(void*);
};

class YaccParser {
 public:
  YaccParser(llkrt_yacc_table& table, void* (*allocate)(std::size_t), void (*release)(void*))
      : caller_memory_(allocate, release), memory_(room_, sizeof room_, &caller_memory_) {
    attempt([&] {
      SharedYaccTable& shared = load_once(table);
      const TableData& data = shared.table.loaded().data;
      terminal_count_ = data.terminals.size();
      machine_.emplace(data, data.starts[0].row, &shared.cache, &memory_);
      return 0;
    });
  }

  static YaccParser& in(llkrt_yacc_parser* room) {
    return *std::launder(reinterpret_cast<YaccParser*>(room));
  }
  const char* failure() const { return failure_; }

  /// Gives what `body(machine, ahead)` gives.
  template <class Body>
  int run(int number, Body&& body) {
    if (failure_[0] != '\0' || !machine_) return LLKRT_YACC_FAILED;
    const Terminal terminal = static_cast<std::size_t>(number) < terminal_count_
                                  ? make_id<Terminal>(number)
                                  : Terminal::invalid;
    Unbuffered& machine = *machine_;
    return attempt([&] { return body(machine, Ahead(&terminal, number < 0 ? 0 : 1)); });
  }

 private:
  template <class Body>
  int attempt(Body&& body) {
    try {
      return body();
    } catch (const std::bad_alloc&) {
      return fail(out_of_memory);
    } catch (const std::exception& error) {
      return fail(error.what());
    }
  }

  int fail(std::string_view text) {
    failure_[text.copy(failure_, sizeof failure_ - 1)] = '\0';
    return LLKRT_YACC_FAILED;
  }

  char failure_[128] = "";
  std::size_t terminal_count_ = 0;
  alignas(void*) std::byte room_[sizeof(llkrt_yacc_parser) / 8 * 7];
  CallerMemory caller_memory_;
  std::pmr::monotonic_buffer_resource memory_;
  std::optional<Unbuffered> machine_;
};

static_assert(sizeof(YaccParser) <= sizeof(llkrt_yacc_parser));
static_assert(alignof(YaccParser) <= alignof(llkrt_yacc_parser));

int action_code(Unbuffered::Action action) {
  switch (action.kind) {
    case Unbuffered::ActionKind::need_token: return LLKRT_YACC_NEED_TOKEN;
    case Unbuffered::ActionKind::shift: return LLKRT_YACC_SHIFT;
    case Unbuffered::ActionKind::reduce: return static_cast<int>(index(action.rule));
    case Unbuffered::ActionKind::accept: return LLKRT_YACC_ACCEPT;
    case Unbuffered::ActionKind::error: break;
  }
  return LLKRT_YACC_ERROR;
}

}  // namespace
}  // namespace llk

void llkrt_yacc_begin(llkrt_yacc_parser* parser, llkrt_yacc_table* table, void* (*allocate)(size_t),
                      void (*release)(void*)) {
  new (parser) llk::YaccParser(*table, allocate, release);
}

void llkrt_yacc_end(llkrt_yacc_parser* parser) { std::destroy_at(&llk::YaccParser::in(parser)); }

const char* llkrt_yacc_failure(const llkrt_yacc_parser* parser) {
  return std::launder(reinterpret_cast<const llk::YaccParser*>(parser))->failure();
}

int llkrt_yacc_is_out_of_memory(const llkrt_yacc_parser* parser) {
  return llkrt_yacc_failure(parser) == llk::out_of_memory ? 1 : 0;
}

int llkrt_yacc_step(llkrt_yacc_parser* parser, int terminal) {
  return llk::YaccParser::in(parser).run(terminal, [](llk::Unbuffered& machine, llk::Ahead ahead) {
    return llk::action_code(machine.step(ahead));
  });
}

int llkrt_yacc_foresee(llkrt_yacc_parser* parser, int terminal) {
  return llk::YaccParser::in(parser).run(terminal, [](llk::Unbuffered& machine, llk::Ahead ahead) {
    return llk::action_code({machine.foresee(ahead)});
  });
}

int llkrt_yacc_shift_error(llkrt_yacc_parser* parser) {
  return llk::YaccParser::in(parser).run(-1, [](llk::Unbuffered& machine, llk::Ahead) -> int {
    return machine.shift_error() ? LLKRT_YACC_SHIFT : LLKRT_YACC_ERROR;
  });
}

void llkrt_yacc_pop(llkrt_yacc_parser* parser) {
  llk::YaccParser::in(parser).run(-1, [](llk::Unbuffered& machine, llk::Ahead) {
    machine.pop();
    return 0;
  });
}

int llkrt_yacc_expects(llkrt_yacc_parser* parser, int terminal) {
  // A default reduction is made on any token, so it does not show that this one is expected.
  const auto has_own_action = [](llk::Unbuffered& machine, llk::Ahead ahead) {
    const llk::Terminal wrong = llk::Terminal::invalid;
    const int code = llk::action_code(machine.peek(ahead));
    return code != LLKRT_YACC_ERROR && code != llk::action_code(machine.peek({&wrong, 1})) ? 1 : 0;
  };
  return llk::YaccParser::in(parser).run(terminal, has_own_action) == 1 ? 1 : 0;
}

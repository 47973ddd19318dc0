#include "runtime/src/c/handles.hpp"

#include <algorithm>
#include <new>

namespace llk {

FailureForC current_failure() noexcept {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return {LLKRT_OUT_OF_MEMORY, "out of memory"};
  } catch (const llkrt::TableError& error) {
    return {LLKRT_INVALID_TABLE, error.what()};
  } catch (const std::length_error& error) {
    return {LLKRT_LIMIT, error.what()};
  } catch (const std::exception& error) {
    return {LLKRT_MISUSE, error.what()};
  } catch (...) {
    return {LLKRT_MISUSE, "a callback threw an exception"};
  }
}

llkrt::Options with_option(llkrt::Options options, llkrt_option option, std::uint64_t value) {
  switch (option) {
    case LLKRT_OPTION_START:
      options.start = static_cast<llkrt::Nonterminal>(std::min<std::uint64_t>(value, UINT16_MAX));
      break;
    case LLKRT_OPTION_SKIP_BOM: options.skip_bom = value != 0; break;
    case LLKRT_OPTION_MAX_DEPTH: options.max_depth = value; break;
    case LLKRT_OPTION_MAX_TOKEN_BYTES: options.max_token_bytes = value; break;
    case LLKRT_OPTION_RECOVER: options.recover = value != 0; break;
    case LLKRT_OPTION_MAX_ERRORS: options.max_errors = value; break;
    case LLKRT_OPTION_MAX_REPAIR_WORK: options.max_repair_work = value; break;
    case LLKRT_OPTION_MAX_WAYS: options.max_ways = value; break;
    case LLKRT_OPTION_MAX_HELD_BYTES: options.max_held_bytes = value; break;
    case LLKRT_OPTION_REPORT_AMBIGUITIES: options.report_ambiguities = value != 0; break;
    case LLKRT_OPTION_OTHER_READING: options.other_reading = value; break;
    case LLKRT_OPTION_RANK_REPAIRS: options.rank_repairs = value != 0; break;
    case LLKRT_OPTION_TRACK_OPEN_RULES: options.track_open_rules = value != 0; break;
    case LLKRT_OPTION_ALWAYS_REPAIR: options.always_repair = value != 0; break;
    default: throw std::invalid_argument("there is no such option");
  }
  return options;
}

}  // namespace llk

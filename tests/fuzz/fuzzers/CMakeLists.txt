# Needs Clang. scripts/fuzz configures it.
add_library(llk_fuzz_targets STATIC ../targets.cpp)
llk_own_target(llk_fuzz_targets)
target_link_libraries(llk_fuzz_targets PUBLIC llk_compiler llkrt)

foreach(name IN ITEMS grammar lexer table)
  add_executable(fuzz-${name} entry.cpp)
  llk_own_target(fuzz-${name})
  target_compile_definitions(fuzz-${name} PRIVATE LLK_FUZZ_TARGET=${name})
  target_link_libraries(fuzz-${name} PRIVATE llk_fuzz_targets -fsanitize=fuzzer)
endforeach()

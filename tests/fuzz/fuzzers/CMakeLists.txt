# Needs Clang. scripts/fuzz configures it.
llk_sources(sources ../*.cpp)
list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
add_executable(llk-fuzz entry.cpp ${sources} ../../support/earley.cpp ../../support/shell.cpp)
llk_own_target(llk-fuzz)
set_target_properties(llk-fuzz PROPERTIES UNITY_BUILD OFF)
target_compile_definitions(llk-fuzz PRIVATE
  LLK_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LLK_BINARY_DIR="${PROJECT_BINARY_DIR}" LLK_LINK_FLAGS="")
target_link_libraries(llk-fuzz PRIVATE llk_server -fsanitize=fuzzer)
add_dependencies(llk-fuzz llk_tables)

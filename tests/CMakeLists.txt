find_package(GTest REQUIRED)

# Warnings are errors in the product alone.
set(LLK_WERROR OFF)

# What a test's own compiler runs need, to link the library as it was built.
set(llk_build_flags ${CMAKE_CXX_FLAGS})
if(LLK_SANITIZE)
  string(APPEND llk_build_flags " -fsanitize=${LLK_SANITIZE} -fno-sanitize-recover=all")
endif()

llk_sources(sources support/*.cpp)
add_library(llk_test_support STATIC ${sources})
llk_own_target(llk_test_support)
target_compile_options(llk_test_support PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(llk_test_support PUBLIC llk_compiler llkrt)
set_property(SOURCE support/shell.cpp PROPERTY COMPILE_DEFINITIONS
  LLK_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LLK_BINARY_DIR="${PROJECT_BINARY_DIR}"
  LLK_LINK_FLAGS="${llk_build_flags}")
add_dependencies(llk_test_support llk-parse llk-delay llk_tables)

# Each folder with files named *_test.cpp is one test program, of all its C++ files.
file(GLOB test_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*_test.cpp)
list(TRANSFORM test_files REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  llk_sources(sources ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  llk_own_target(${folder}_tests)
  target_link_libraries(${folder}_tests PRIVATE llk_test_support GTest::gtest_main)
  # Test bodies gain little from optimisation, and compile twice as fast without it.
  target_compile_options(${folder}_tests PRIVATE -O0)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
  # What else a folder needs is said in it.
  include(${folder}/extra.cmake OPTIONAL)
endforeach()

# The language server is tested from outside, by a client in Python and by Neovim.
add_test(NAME lsp COMMAND /usr/bin/python3 -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}/lsp)
set_tests_properties(lsp PROPERTIES
  ENVIRONMENT "LLK_SOURCE_DIR=${PROJECT_SOURCE_DIR};LLK_BINARY_DIR=${PROJECT_BINARY_DIR}")

# The longest start first, so that no core is idle at the end.
set_tests_properties(views parse PROPERTIES COST 2)
set_tests_properties(convert packaging yacc cli PROPERTIES COST 1)

add_executable(check-corpus corpus/check_corpus.cpp)
llk_own_target(check-corpus)
target_link_libraries(check-corpus PRIVATE llk_test_support)

# What scripts/platforms compares the other platforms with.
add_executable(print-results platforms/print_results.cpp)
llk_own_target(print-results)
target_link_libraries(print-results PRIVATE llkrt)

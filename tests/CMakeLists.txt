find_package(GTest REQUIRED)

# One test program from the C++ files of a folder.
function(llk_add_tests folder)
  llk_sources(sources ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_tests ${sources})
  llk_own_target(${folder}_tests)
  target_link_libraries(${folder}_tests PRIVATE llk_compiler llkrt GTest::gtest_main)
  target_compile_definitions(${folder}_tests PRIVATE
    LLK_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LLK_BINARY_DIR="${PROJECT_BINARY_DIR}")
  # Test bodies gain nothing from optimisation, and compile twice as fast without it.
  target_compile_options(${folder}_tests PRIVATE -O0)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endfunction()

llk_add_tests(lexer)

# scripts/platforms builds this for each platform. It takes in the library alone, as a user would.
cmake_minimum_required(VERSION 3.25)
project(platforms LANGUAGES C CXX)

set(LLK_BUILD_PROGRAMS OFF)
add_subdirectory(../.. llk)

# A program for another machine can then run without that machine's own libraries.
if(CMAKE_CROSSCOMPILING)
  add_link_options(-static)
endif()

add_executable(print-results print_results.cpp)
target_link_libraries(print-results PRIVATE llkrt::llkrt)

if(NOT HOST_BUILD)
  return()
endif()

# The library's tests compile their grammars in memory, so they need the compiler on the platform
# too. What they run in a shell are the programs of HOST_BUILD, the build for this machine.
set(CMAKE_CXX_STANDARD 20)
set(PROJECT_SOURCE_DIR ${llk_SOURCE_DIR})
set(LLK_WERROR OFF)
add_subdirectory(../../compiler compiler)
add_subdirectory(/usr/src/googletest googletest EXCLUDE_FROM_ALL)

llk_sources(sources ${llk_SOURCE_DIR}/tests/support/*.cpp)
add_library(test_support STATIC ${sources})
llk_own_target(test_support)
target_compile_definitions(test_support PUBLIC
  LLK_SOURCE_DIR="${llk_SOURCE_DIR}" LLK_BINARY_DIR="${HOST_BUILD}" LLK_LINK_FLAGS="")
target_link_libraries(test_support PUBLIC llk_compiler llkrt::llkrt)

enable_testing()
add_custom_target(library-tests)
foreach(folder IN ITEMS choices steer parse advice complete lexer threads)
  llk_sources(sources ${llk_SOURCE_DIR}/tests/${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  llk_own_target(${folder}_tests)
  target_compile_options(${folder}_tests PRIVATE -O0)
  target_link_libraries(${folder}_tests PRIVATE test_support gtest_main)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
  add_dependencies(library-tests ${folder}_tests)
endforeach()

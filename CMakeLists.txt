cmake_minimum_required(VERSION 3.25)
project(llk VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "LL(k) parse tables from yacc grammars, and a library that runs them")

option(LLK_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LLK_BUILD_BENCH "Build the benchmarks" OFF)
option(LLK_WERROR "Treat compiler warnings as errors" OFF)
set(LLK_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")

include(cmake/Settings.cmake)

add_subdirectory(lib)
add_subdirectory(compiler)
add_subdirectory(runtime)
add_subdirectory(tools)
add_subdirectory(tables)

if(LLK_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# scripts/platforms builds this for each platform. It takes in the library alone, as a user would.
cmake_minimum_required(VERSION 3.25)
project(platforms LANGUAGES CXX)

set(LLK_BUILD_PROGRAMS OFF)
add_subdirectory(../.. llk)

add_executable(print-results print_results.cpp)
target_link_libraries(print-results PRIVATE llkrt::llkrt)
# It can then run without the platform's own libraries.
if(CMAKE_CROSSCOMPILING)
  target_link_options(print-results PRIVATE -static)
endif()

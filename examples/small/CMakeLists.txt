cmake_minimum_required(VERSION 3.22)
project(small LANGUAGES CXX)

if(NOT TARGET llkrt::llkrt)
  find_package(llkrt 1 REQUIRED)
endif()

add_executable(small main.cpp compiler.cpp scopes.cpp machine.cpp)
llk_add_table(small small.y OPTIONS -Werror)
target_link_libraries(small PRIVATE llkrt::llkrt)

cmake_minimum_required(VERSION 3.22)
project(calculator LANGUAGES CXX)

if(NOT TARGET llkrt::llkrt)
  find_package(llkrt 1 REQUIRED)
endif()

add_executable(calculator main.cpp)
llk_add_table(calculator calc.y)
target_link_libraries(calculator PRIVATE llkrt::llkrt)

cmake_minimum_required(VERSION 3.22)
project(typedef LANGUAGES CXX)

if(NOT TARGET llkrt::llkrt)
  find_package(llkrt 1 REQUIRED)
endif()

add_executable(explain-c main.cpp)
# No rule of the lexer returns a TYPE_NAME, since the hook makes those.
llk_add_table(explain-c declarations.y OPTIONS -Werror -Wno-lexer-token-never-returned)
target_include_directories(explain-c PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(explain-c PRIVATE llkrt::llkrt)

# What find_package(llkrt) reads: the targets, and llk_add_table().

if(CMAKE_VERSION VERSION_LESS 3.22)
  set(llkrt_FOUND FALSE)
  set(llkrt_NOT_FOUND_MESSAGE "llkrt needs CMake 3.22 or later")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/llkrt-targets.cmake")
cmake_policy(VERSION 3.22)
include("${CMAKE_CURRENT_LIST_DIR}/AddTable.cmake")

# llk_embed(target name pattern...) builds text files into a target.
#
# It writes the header NAME.hpp, with a std::string_view in the namespace llk::NAME for each file
# that matches a pattern: `report.css` becomes `report_css`. The header is made while configuring,
# so that linters can read it, and the build configures again when one of the files changes.
function(llk_embed target name)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  if(NOT files)
    message(FATAL_ERROR "llk_embed: no file matches ${ARGN}")
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})

  set(constants "")
  foreach(path IN LISTS files)
    cmake_path(GET path FILENAME file_name)
    string(MAKE_C_IDENTIFIER "${file_name}" constant)
    file(READ "${path}" text)
    string(APPEND constants
      "inline constexpr std::string_view ${constant} = R\"embedded(${text})embedded\";\n\n")
  endforeach()

  # This leaves the header alone if its text is the same, so that nothing is compiled needlessly.
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(CONFIGURE OUTPUT ${folder}/${name}.hpp @ONLY CONTENT [[
// Made by llk_embed, in cmake/Embed.cmake. Do not edit.
#pragma once

#include <string_view>

namespace llk::@name@ {

@constants@}  // namespace llk::@name@
]])
  target_include_directories(${target} PRIVATE ${folder})
endfunction()

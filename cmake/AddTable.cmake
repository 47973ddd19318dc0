# llk_add_table(<target> <grammar.y> [FORMAT cpp|yacc|descent|binary|json] [OUTPUT <file>]
#               [LEXER <file.l> | NO_LEXER] [OPTIONS <option>...])
#
# Runs llk-tables before <target> is built, and again whenever the grammar, a file that it
# includes, its lexer or llk-tables itself changes. docs/installing.md has the details.

cmake_policy(PUSH)
cmake_policy(SET CMP0116 NEW)  # CMake adapts the paths in a depfile to the generator.

function(llk_add_table target grammar)
  cmake_parse_arguments(PARSE_ARGV 2 arg "NO_LEXER" "FORMAT;OUTPUT;LEXER" "OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "llk_add_table: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "llk_add_table: no value after ${arg_KEYWORDS_MISSING_VALUES}")
  elseif(NOT TARGET ${target})
    message(FATAL_ERROR "llk_add_table: there is no target named ${target}; add it first")
  elseif(arg_NO_LEXER AND DEFINED arg_LEXER)
    message(FATAL_ERROR "llk_add_table: LEXER and NO_LEXER exclude each other")
  endif()

  get_filename_component(grammar "${grammar}" ABSOLUTE)
  _llk_choose_output("${grammar}" "${arg_FORMAT}" "${arg_OUTPUT}" format output)
  get_filename_component(folder "${output}" DIRECTORY)
  set(outputs "${output}")
  set(lexer "")
  set(note "")
  set(options --format=${format})
  if(format STREQUAL "yacc")
    cmake_path(REPLACE_EXTENSION output LAST_ONLY .h OUTPUT_VARIABLE header)
    list(APPEND outputs "${header}")
    list(APPEND options "--header=${header}")
  endif()
  if(DEFINED arg_LEXER)
    get_filename_component(lexer "${arg_LEXER}" ABSOLUTE)
    list(APPEND options --lexer "${lexer}")
  elseif(arg_NO_LEXER)
    list(APPEND options --no-lexer)
  elseif(NOT format STREQUAL "yacc")
    # A glob also notices a lexer that appears later. Its special characters go in brackets.
    cmake_path(REPLACE_EXTENSION grammar LAST_ONLY .l OUTPUT_VARIABLE beside)
    string(REGEX REPLACE "([[*?])" "[\\1]" beside "${beside}")
    file(GLOB lexer CONFIGURE_DEPENDS "${beside}")
    if(lexer)
      # llk-tables finds the file itself. This only changes the command, so that it runs again.
      set(note COMMAND "${CMAKE_COMMAND}" -E true "${lexer}")
    endif()
  endif()

  set(program llkrt::llk-tables)
  if(LLK_TABLES_EXECUTABLE)
    set(program "${LLK_TABLES_EXECUTABLE}")
  endif()
  get_filename_component(name "${output}" NAME)
  add_custom_command(OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    ${note}
    COMMAND "${program}" ${options} ${arg_OPTIONS} --depfile "${output}.d" -o "${output}" "${grammar}"
    DEPENDS "${program}" "${grammar}" ${lexer}
    DEPFILE "${output}.d"
    COMMENT "Compiling the grammar for ${name}" VERBATIM)

  # A target of its own lets <target> come from another folder.
  string(MD5 hash "${output}")
  string(SUBSTRING ${hash} 0 8 hash)
  add_custom_target(${target}_table_${hash} DEPENDS ${outputs})
  add_dependencies(${target} ${target}_table_${hash})
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${folder}>")
    _llk_find_headers_beside(${target} INTERFACE ${format} "${grammar}" "${folder}")
  elseif(NOT type STREQUAL "UTILITY" AND NOT format MATCHES "^(binary|json)$")
    target_sources(${target} PRIVATE ${outputs})
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
    _llk_find_headers_beside(${target} PUBLIC ${format} "${grammar}" "${folder}")
    # CMake passes over a source file in silence if the project has not enabled its language.
    if(format STREQUAL "yacc" AND NOT CMAKE_C_COMPILER_LOADED)
      set_source_files_properties("${output}" TARGET_DIRECTORY ${target} PROPERTIES LANGUAGE CXX)
    elseif(format STREQUAL "descent" AND NOT CMAKE_CXX_COMPILER_LOADED)
      message(WARNING "llk_add_table: ${name} is C++, and is not compiled unless the project "
                      "enables CXX")
    endif()
  endif()
endfunction()

# Lets `#include "ast.hpp"` in a grammar find the file beside the grammar, although the code is
# compiled in the build folder. Only names in quotes are looked for there, so that a `time.h` beside
# the grammar does not hide <time.h>. Generated files come first.
function(_llk_find_headers_beside target scope format grammar output_folder)
  if(NOT format MATCHES "^(cpp|yacc)$")
    return()
  endif()
  get_filename_component(grammar_folder "${grammar}" DIRECTORY)
  if(MSVC)
    target_include_directories(${target} ${scope} "$<BUILD_INTERFACE:${grammar_folder}>")
    return()
  endif()
  foreach(folder IN ITEMS "${output_folder}" "${grammar_folder}")
    target_compile_options(${target} ${scope}
      "$<BUILD_INTERFACE:$<$<COMPILE_LANGUAGE:C,CXX>:-iquote${folder}>>")
  endforeach()
endfunction()

# The format and the output's extension each follow from the other; with neither, it is a header.
function(_llk_choose_output grammar format output format_variable output_variable)
  set(formats cpp yacc binary json descent)
  set(extensions .hpp .c .llk .json .cpp)
  if(format STREQUAL "" AND output STREQUAL "")
    set(format cpp)
  elseif(format STREQUAL "")
    get_filename_component(extension "${output}" LAST_EXT)
    list(FIND extensions "${extension}" at)
    if(at EQUAL -1)
      message(FATAL_ERROR "llk_add_table: the name ${output} implies no format; give FORMAT")
    endif()
    list(GET formats ${at} format)
  endif()
  list(FIND formats "${format}" at)
  if(at EQUAL -1)
    list(JOIN formats ", " known)
    message(FATAL_ERROR "llk_add_table: FORMAT is ${format}, and must be one of ${known}")
  endif()
  if(output STREQUAL "")
    get_filename_component(stem "${grammar}" NAME_WLE)
    list(GET extensions ${at} extension)
    set(output "${stem}${extension}")
  endif()
  get_filename_component(output "${output}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  set(${format_variable} ${format} PARENT_SCOPE)
  set(${output_variable} "${output}" PARENT_SCOPE)
endfunction()

cmake_policy(POP)

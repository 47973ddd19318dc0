# Compiler settings for llk's own targets. None of them reaches a project that embeds llk.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${PROJECT_IS_TOP_LEVEL})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

if(LLK_SANITIZE)
  add_compile_options(-fsanitize=${LLK_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${LLK_SANITIZE})
endif()

if(LLK_ASSERTIONS)
  add_compile_options(-UNDEBUG)
endif()

# Gives a target of ours the include paths and the warnings.
function(llk_own_target target)
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/lib/include ${PROJECT_SOURCE_DIR}/runtime/include)
  # GCC 12 reports overlapping copies in std::string that do not exist (its bug 105329).
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    $<$<BOOL:${LLK_WERROR}>:-Werror>)
  # With CMAKE_UNITY_BUILD, each folder that llk_sources lists is compiled as one file.
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# Compiles objects once for both the static and the shared library.
function(llk_library_objects target)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  # With a section for each function and datum, the linker can drop those that are not used.
  target_compile_options(${target} PRIVATE
    -fno-semantic-interposition -ffunction-sections -fdata-sections)
  # Repairs are ranked in floating point, which must round alike everywhere.
  target_compile_options(${target} PRIVATE -ffp-contract=off)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86")
    target_compile_options(${target} PRIVATE -msse2 -mfpmath=sse)
  endif()
endfunction()

# What a C program must add to link the static library.
set(llk_cxx_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM llk_cxx_libraries ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})

# Sets `variable` to the C++ files under the current folder that match the patterns.
macro(llk_sources variable)
  file(GLOB ${variable} CONFIGURE_DEPENDS ${ARGN})
  foreach(source IN LISTS ${variable})
    string(REGEX REPLACE ".*/([^/]+)/[^/]+$" "\\1" source_folder ${source})
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${source_folder})
  endforeach()
endmacro()

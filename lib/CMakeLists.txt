llk_sources(sources *.cpp)
add_library(llk_shared OBJECT ${sources})
llk_own_target(llk_shared)
llk_library_objects(llk_shared)
target_compile_options(llk_shared PRIVATE $<$<CONFIG:Release>:-Os>)
# These two read every byte of a table or of a stream.
set_source_files_properties(table_verify.cpp text.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)

find_package(CLI11 REQUIRED)
llk_sources(sources program/*.cpp)
add_library(llk_program STATIC ${sources})
llk_own_target(llk_program)
target_compile_definitions(llk_program PRIVATE LLK_VERSION="${PROJECT_VERSION}")
target_link_libraries(llk_program PRIVATE CLI11::CLI11 llk_shared)
# It runs once and briefly, and compiles in half the time.
target_compile_options(llk_program PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)

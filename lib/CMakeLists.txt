llk_sources(sources base/*.cpp format/*.cpp)
add_library(llk_shared OBJECT ${sources})
llk_own_target(llk_shared)
llk_library_objects(llk_shared)
target_compile_options(llk_shared PRIVATE $<$<CONFIG:Release>:-Os>)
# These two read every byte of a table or of a stream.
set_source_files_properties(format/table_verify.cpp base/text.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)

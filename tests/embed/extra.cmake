# The headers and the examples are made as a user makes them, and here under any sanitizers.
set(grammars ${CMAKE_CURRENT_LIST_DIR}/grammars)
foreach(name IN ITEMS awkward choices forms templates yacc_style)
  llk_add_table(embed_tests ${grammars}/${name}.y OUTPUT embed/${name}.hpp)
endforeach()
llk_add_table(embed_tests ${grammars}/one_type.y OUTPUT embed/one_type.hpp
              LEXER ${grammars}/yacc_style.l)
target_sources(embed_tests PRIVATE ${CMAKE_CURRENT_LIST_DIR}/c_header.c)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/c_header.c PROPERTIES COMPILE_OPTIONS -std=c99)

foreach(folder IN ITEMS calculator small typedef)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/${folder} examples/${folder})
endforeach()
foreach(name IN ITEMS calculator small explain-c)
  llk_own_target(${name})
  target_compile_options(${name} PRIVATE -O0)
  add_dependencies(embed_tests ${name})
endforeach()

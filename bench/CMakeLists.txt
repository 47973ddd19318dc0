find_package(benchmark REQUIRED)
find_package(fmt REQUIRED)
find_package(simdjson REQUIRED)
find_library(LLK_tree_sitter tree-sitter REQUIRED)
foreach(tool IN ITEMS bison flex lemon re2c)
  find_program(LLK_${tool} ${tool} REQUIRED)
endforeach()

# The peers' generated code defines macros and names that cannot share a file.
set(CMAKE_UNITY_BUILD OFF)
set(shipped ${PROJECT_SOURCE_DIR}/tables)
set(here ${CMAKE_CURRENT_SOURCE_DIR})

add_executable(peer-grammar peer_grammar.cpp)
llk_own_target(peer-grammar)
target_link_libraries(peer-grammar PRIVATE llk_compiler llk_shared)
set_target_properties(peer-grammar PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_executable(llk-bench contest.cpp costs.cpp llkrt.cpp main.cpp simdjson.cpp summary.cpp
                         tree_sitter.cpp)
llk_own_target(llk-bench)
target_compile_definitions(llk-bench PRIVATE LLK_BENCH_TABLES="${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(llk-bench PRIVATE llkrt benchmark::benchmark fmt::fmt simdjson::simdjson
                                        ${LLK_tree_sitter} ${CMAKE_DL_LIBS})

# Further arguments go to llk-tables.
function(llk_bench_table name stem)
  add_custom_command(OUTPUT ${name}.llk
    COMMAND llk-tables ${ARGN} ${stem}.y -o ${name}.llk --depfile ${name}.d
    DEPENDS llk-tables DEPFILE ${CMAKE_CURRENT_BINARY_DIR}/${name}.d VERBATIM)
  target_sources(llk-bench PRIVATE ${name}.llk)
endfunction()

llk_bench_table(json ${shipped}/json/json)
llk_bench_table(lua ${shipped}/lua/lua)
llk_bench_table(python ${shipped}/python/python)
llk_bench_table(javascript ${shipped}/javascript/javascript)
llk_bench_table(lua-k2 ${shipped}/lua/lua -k 2 --minimize=guarded)
llk_bench_table(lua-soft ${here}/variants/lua_soft --lexer ${shipped}/lua/lua.l)
llk_bench_table(lua-errors ${here}/variants/lua_error_rules --lexer ${shipped}/lua/lua.l)
llk_bench_table(json-left ${here}/variants/json)
llk_bench_table(choices ${here}/choices/choices)
llk_bench_table(backup ${here}/backup/backup)

foreach(language IN ITEMS json lua)
  set(stem ${shipped}/${language}/${language})
  set(out ${CMAKE_CURRENT_BINARY_DIR}/${language})
  set(generated ${out}/bison.inc ${out}/lemon.inc ${out}/flex.inc ${out}/re2c.inc
                ${out}/bison_values.inc ${out}/direct_values.inc ${out}/bytecode_values.inc
                ${out}/explaining_values.inc ${out}/typed_bison.inc ${out}/typed.hpp)
  file(MAKE_DIRECTORY ${out})
  add_custom_command(OUTPUT ${generated} WORKING_DIRECTORY ${out}
    COMMAND peer-grammar ${stem}.y
    COMMAND ${LLK_bison} -l -o bison.inc bison.y
    COMMAND ${LLK_bison} -l -o bison_values.inc values.y
    COMMAND llk-tables -l --form=direct -o direct_values.inc values.y
    COMMAND llk-tables -l --form=bytecode -o bytecode_values.inc values.y
    COMMAND llk-tables -l --form=direct --explain-errors -o explaining_values.inc values.y
    COMMAND ${LLK_bison} -l -o typed_bison.inc typed_bison.y
    COMMAND llk-tables --lexer ${stem}.l -o typed.hpp typed.y
    COMMAND ${LLK_lemon} -l -q lemon.y
    COMMAND ${CMAKE_COMMAND} -E rename lemon.c lemon.inc
    COMMAND ${LLK_flex} -Cf -L -o flex.inc ${stem}.l
    COMMAND ${LLK_re2c} -i --bit-vectors -o re2c.inc ${here}/scanners/${language}.re
    DEPENDS peer-grammar llk-tables ${stem}.y ${stem}.l scanners/${language}.re VERBATIM)

  llk_sources(sources peers/*.cpp)
  add_library(llk_${language}_peers OBJECT ${sources} ${generated})
  llk_own_target(llk_${language}_peers)
  target_include_directories(llk_${language}_peers SYSTEM PRIVATE ${out})
  target_compile_definitions(llk_${language}_peers PRIVATE LANGUAGE="${language}")
  target_link_libraries(llk-bench PRIVATE llk_${language}_peers)
endforeach()

# Compiles one file that includes what was generated for Lua. Further arguments are its macros.
function(llk_lua_objects name source)
  add_library(${name} OBJECT typed/${source})
  llk_own_target(${name})
  add_dependencies(${name} llk_lua_peers)
  target_include_directories(${name} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/lua)
  target_compile_definitions(${name} PRIVATE ${ARGN})
endfunction()

# Lua with typed actions is timed in llk-bench, and as the first parse of a new process.
llk_lua_objects(llk_typed_llkrt llkrt.cpp)
llk_lua_objects(llk_typed_bison flex_bison.cpp)
target_sources(llk-bench PRIVATE typed/entries.cpp)
foreach(parser IN ITEMS llkrt bison)
  add_executable(first-parse-by-${parser} typed/first_parse.cpp)
  llk_own_target(first-parse-by-${parser})
  target_compile_definitions(first-parse-by-${parser} PRIVATE EVALUATE=evaluate_by_${parser})
  target_link_libraries(first-parse-by-${parser} PRIVATE llk_typed_${parser} llkrt)
  target_link_libraries(llk-bench PRIVATE llk_typed_${parser})
endforeach()
llk_lua_objects(llk_check_by_bison check_by_bison.cpp)
add_executable(check-by-bison)
target_link_libraries(check-by-bison PRIVATE llk_check_by_bison)
add_dependencies(llk-bench first-parse-by-llkrt first-parse-by-bison check-by-bison)

set(out ${CMAKE_CURRENT_BINARY_DIR}/json-left)
file(MAKE_DIRECTORY ${out})
add_custom_command(OUTPUT ${out}/bison.inc WORKING_DIRECTORY ${out}
  COMMAND peer-grammar ${here}/variants/json.y
  COMMAND ${LLK_bison} -l -o bison.inc bison.y
  DEPENDS peer-grammar variants/json.y VERBATIM)
add_library(llk_json_left_peer OBJECT peers/bison.cpp ${out}/bison.inc)
llk_own_target(llk_json_left_peer)
target_include_directories(llk_json_left_peer SYSTEM PRIVATE ${out})
target_compile_definitions(llk_json_left_peer PRIVATE LANGUAGE="json" WORK="left-reductions")
target_link_libraries(llk-bench PRIVATE llk_json_left_peer)

set(out ${CMAKE_CURRENT_BINARY_DIR}/calc)
set(generated ${out}/calc.hpp ${out}/bison.inc ${out}/flex.inc)
file(MAKE_DIRECTORY ${out})
add_custom_command(OUTPUT ${generated} WORKING_DIRECTORY ${out}
  COMMAND llk-tables -o calc.hpp ${here}/calc/calc.y
  COMMAND ${LLK_bison} -l -Dapi.pure=full -Dapi.token.raw -o bison.inc ${here}/calc/calc.y
  COMMAND ${LLK_flex} -Cf -L -o flex.inc ${here}/calc/calc.l
  DEPENDS llk-tables calc/calc.y calc/calc.l VERBATIM)
llk_bench_table(calc ${here}/calc/calc)
llk_sources(sources calc/*.cpp)
target_sources(llk-bench PRIVATE ${sources} ${generated})
target_include_directories(llk-bench SYSTEM PRIVATE ${out})

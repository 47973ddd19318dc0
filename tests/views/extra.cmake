add_dependencies(views_tests llk-tables)
target_sources(views_tests PRIVATE ${PROJECT_SOURCE_DIR}/tools/parse/trace_output.cpp)
target_compile_definitions(views_tests PRIVATE LLK_CXX_COMPILER="${CMAKE_CXX_COMPILER}")

# The tests compile what llk-tables generates, and link it as the library was built.
target_compile_definitions(yacc_tests PRIVATE
  LLK_C_COMPILER="${CMAKE_C_COMPILER}" LLK_CXX_COMPILER="${CMAKE_CXX_COMPILER}"
  LLK_BUILD_FLAGS="${llk_build_flags}")
add_dependencies(yacc_tests llk-tables llk-yacc)

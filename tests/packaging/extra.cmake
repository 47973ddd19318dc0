add_dependencies(packaging_tests llkrt_shared llk-tables llk-yacc llk-delay llk-lsp)
set_tests_properties(packaging PROPERTIES LABELS packaging)
# Other projects cannot link a library that is instrumented.
if(LLK_SANITIZE)
  set_tests_properties(packaging PROPERTIES DISABLED ON)
endif()

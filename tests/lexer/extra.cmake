target_compile_definitions(lexer_tests PRIVATE
  LLK_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LLK_BINARY_DIR="${PROJECT_BINARY_DIR}")

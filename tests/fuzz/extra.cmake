target_sources(fuzz_tests PRIVATE ${PROJECT_SOURCE_DIR}/fuzz/targets.cpp)

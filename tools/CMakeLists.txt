add_library(llk_samples STATIC delay/samples.cpp)
llk_own_target(llk_samples)
target_link_libraries(llk_samples PUBLIC llk_compiler)

add_executable(llk-delay delay/main.cpp delay/measure.cpp delay/plot.cpp delay/present.cpp)
llk_own_target(llk-delay)
target_link_libraries(llk-delay PRIVATE llk_samples llk_compiler_cli llkrt)

add_library(llk_samples STATIC delay/samples.cpp)
llk_own_target(llk_samples)
target_link_libraries(llk_samples PUBLIC llk_compiler)

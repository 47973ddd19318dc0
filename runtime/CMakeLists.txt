llk_sources(sources src/*.cpp src/*/*.cpp)
add_library(llkrt STATIC ${sources} $<TARGET_OBJECTS:llk_shared>)
llk_own_target(llkrt)

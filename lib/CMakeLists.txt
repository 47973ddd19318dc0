llk_sources(sources base/*.cpp format/*.cpp)
add_library(llk_shared OBJECT ${sources})
llk_own_target(llk_shared)
llk_library_objects(llk_shared)

llk_sources(sources *.cpp)
add_library(llk_shared OBJECT ${sources})
llk_own_target(llk_shared)
set_target_properties(llk_shared PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

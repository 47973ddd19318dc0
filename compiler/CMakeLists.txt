find_package(fmt REQUIRED)

llk_sources(sources *.cpp */*.cpp */*/*.cpp)
add_library(llk_compiler STATIC ${sources})
llk_own_target(llk_compiler)
# More optimisation doubles the time to build llk, to save milliseconds on a grammar.
target_compile_options(llk_compiler PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(llk_compiler PUBLIC fmt::fmt PRIVATE llk_shared)

find_package(nlohmann_json REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
target_include_directories(llk_compiler SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(llk_compiler PRIVATE nlohmann_json::nlohmann_json ${CADICAL_LIBRARY})

# The report's outline, style and script become string constants.
foreach(kind IN ITEMS html css js)
  file(READ views/report/report.${kind} report_${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS views/report/report.${kind})
endforeach()
configure_file(views/report/assets.hpp.in generated/report_assets.hpp @ONLY)
target_include_directories(llk_compiler PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

find_package(fmt REQUIRED)

llk_sources(sources *.cpp */*.cpp */*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/skeletons/[^/]+$")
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

llk_embed(llk_compiler cpp_skeletons emit/cpp/skeletons/*.hpp)
llk_embed(llk_compiler descent_skeletons emit/descent/skeletons/*.cpp)
llk_embed(llk_compiler yacc_skeletons emit/yacc/skeletons/*.c emit/yacc/skeletons/*.h)
llk_embed(llk_compiler report_assets views/report/*.html views/report/*.css views/report/*.js)

find_package(fmt REQUIRED)

llk_sources(sources *.cpp base/*.cpp read/*.cpp read/*/*.cpp analyze/*.cpp convert/*.cpp build/*.cpp
            minimize/*.cpp scan/*.cpp emit/*.cpp emit/*/*.cpp explain/*.cpp explain/*/*.cpp)
add_library(llk_compiler STATIC ${sources})
llk_own_target(llk_compiler)
# More optimisation doubles the time to build llk, to save milliseconds on a grammar.
add_compile_options($<$<CONFIG:Release>:-O1>)
target_compile_options(llk_compiler PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(llk_compiler PUBLIC fmt::fmt PRIVATE llk_shared)

find_package(nlohmann_json REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
target_include_directories(llk_compiler SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(llk_compiler PRIVATE nlohmann_json::nlohmann_json ${CADICAL_LIBRARY})

# The report's outline, style and script become string constants.
foreach(kind IN ITEMS html css js)
  file(READ explain/report/report.${kind} report_${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS explain/report/report.${kind})
endforeach()
configure_file(explain/report/assets.hpp.in generated/report_assets.hpp @ONLY)
target_include_directories(llk_compiler PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_library(llk_compiler_cli STATIC cli/heap_cap.cpp cli/shared_options.cpp)
llk_own_target(llk_compiler_cli)
target_link_libraries(llk_compiler_cli PUBLIC llk_program llk_compiler)

find_package(spdlog REQUIRED)
llk_sources(sources cli/tables/*.cpp)
add_executable(llk-tables ${sources})
llk_own_target(llk-tables)
target_link_libraries(llk-tables PRIVATE llk_compiler_cli llkrt spdlog::spdlog)

find_package(nlohmann_json REQUIRED)

llk_sources(sources src/*/*.cpp)
add_library(llkrt_objects OBJECT ${sources})
llk_own_target(llkrt_objects)
llk_library_objects(llkrt_objects)
target_link_libraries(llkrt_objects PRIVATE nlohmann_json::nlohmann_json)

# A static program must be able to leave out the JSON code, so what refers to it stays in objects
# of its own.
llk_sources(json src/*/*json*.cpp)
set_source_files_properties(${json} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set(objects $<TARGET_OBJECTS:llkrt_objects> $<TARGET_OBJECTS:llk_shared>)
add_library(llkrt STATIC ${objects})
add_library(llkrt_shared SHARED ${objects})
foreach(library IN ITEMS llkrt llkrt_shared)
  target_compile_features(${library} INTERFACE cxx_std_20)
  target_include_directories(${library} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib/include>
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
foreach(library IN LISTS llk_cxx_libraries)
  target_link_libraries(llkrt INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
endforeach()

set(exports ${PROJECT_SOURCE_DIR}/cmake/llkrt.map)
set_target_properties(llkrt_shared PROPERTIES OUTPUT_NAME llkrt EXPORT_NAME shared
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(llkrt_shared PRIVATE
    LINKER:--version-script=${exports} LINKER:--gc-sections LINKER:-Bsymbolic-functions)
  # Of the linkers in binutils, only gold folds identical functions.
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-fuse-ld=gold;-Wl,--icf=all" LLK_HAS_GOLD)
  if(LLK_HAS_GOLD)
    target_link_options(llkrt_shared PRIVATE "$<$<CONFIG:Release>:-fuse-ld=gold;-Wl,--icf=all>")
  endif()
endif()

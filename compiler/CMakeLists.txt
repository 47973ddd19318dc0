find_package(fmt REQUIRED)

llk_sources(sources *.cpp base/*.cpp read/*.cpp analyze/*.cpp convert/*.cpp build/*.cpp
            minimize/*.cpp scan/*.cpp emit/*.cpp explain/*.cpp)
add_library(llk_compiler STATIC ${sources})
llk_own_target(llk_compiler)
target_link_libraries(llk_compiler PUBLIC fmt::fmt PRIVATE llk_shared)

find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

# Of the common code, only the programs that compile grammars link these.
llk_sources(compiling common/heap_cap.cpp common/shared_options.cpp common/yacc_options.cpp)
add_library(llk_compiler_cli STATIC ${compiling})
llk_own_target(llk_compiler_cli)
target_link_libraries(llk_compiler_cli PUBLIC llk_program llk_compiler)

# The examples of %mistake need both the compiler and the runtime.
llk_sources(examples common/mistakes.cpp)
add_library(llk_mistakes STATIC ${examples})
llk_own_target(llk_mistakes)
target_link_libraries(llk_mistakes PUBLIC llk_compiler llkrt)

llk_sources(sources common/*.cpp)
list(REMOVE_ITEM sources ${compiling} ${examples})
add_library(llk_program STATIC ${sources})
llk_own_target(llk_program)
target_compile_definitions(llk_program PRIVATE LLK_VERSION="${PROJECT_VERSION}")
target_link_libraries(llk_program PRIVATE CLI11::CLI11 llk_shared)

llk_sources(sources tables/*.cpp)
add_executable(llk-tables ${sources})
llk_own_target(llk-tables)
target_link_libraries(llk-tables PRIVATE llk_compiler_cli llk_mistakes spdlog::spdlog)

llk_sources(sources yacc/*.cpp)
add_executable(llk-yacc ${sources})
llk_own_target(llk-yacc)
target_link_libraries(llk-yacc PRIVATE llk_compiler_cli)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_DATADIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR}
           OUTPUT_VARIABLE data_from_programs)
target_compile_definitions(llk-yacc PRIVATE
  LLK_VERSION="${PROJECT_VERSION}" LLK_DATA_FROM_PROGRAMS="${data_from_programs}")

llk_sources(sources parse/*.cpp)
add_executable(llk-parse ${sources})
llk_own_target(llk-parse)
target_link_libraries(llk-parse PRIVATE llk_program llkrt Threads::Threads)

llk_sources(sources delay/*.cpp)
add_executable(llk-delay ${sources})
llk_own_target(llk-delay)
target_link_libraries(llk-delay PRIVATE llk_compiler_cli llkrt)

# The server is a library too, so that a fuzzer can send it messages.
llk_sources(sources lsp/*.cpp lsp/*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/lsp/main\\.cpp$")
add_library(llk_server STATIC ${sources})
llk_own_target(llk_server)
target_compile_definitions(llk_server PRIVATE LLK_VERSION="${PROJECT_VERSION}")
target_link_libraries(llk_server
  PUBLIC llk_compiler_cli llk_mistakes PRIVATE nlohmann_json::nlohmann_json spdlog::spdlog)

add_executable(llk-lsp lsp/main.cpp)
llk_own_target(llk-lsp)
target_link_libraries(llk-lsp PRIVATE llk_server)

# Their own code runs only briefly. With less optimisation it compiles in half the time.
foreach(target IN ITEMS llk_compiler_cli llk_mistakes llk_program llk-tables llk-yacc llk-delay
                        llk_server llk-lsp)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

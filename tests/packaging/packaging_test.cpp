// What a user does in an empty folder. The tests use the present build.
#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

/// The output of a script that must not fail.
std::string output_of(const Folder& folder, const std::string& script) {
  const Ran ran = folder.run("set -euo pipefail\n" + script);
  EXPECT_EQ(ran.code, 0) << script << '\n' << ran.out << ran.err;
  return ran.out;
}

/// The package is moved after it is installed, and its programs come first in PATH.
class Installed : public testing::Test {
 protected:
  Installed() {
    output_of(folder, R"(cmake --install "$BUILD" --prefix "$PWD/first" && mv first prefix)");
  }
  std::string run(const std::string& script) const {
    return output_of(folder, R"sh(export PATH=$PWD/prefix/bin:$PATH CMAKE_PREFIX_PATH=$PWD/prefix
export CMAKE_GENERATOR=Ninja PKG_CONFIG_PATH=$(dirname "$(find "$PWD/prefix" -name llkrt.pc)")
lib=$(pkg-config --variable=libdir llkrt)
cp "$SOURCE"/tests/packaging/user/* .
)sh" + script);
  }

  Folder folder;
};

TEST_F(Installed, FindPackageBuildsTheCalculatorAndRebuildsItsTable) {
  EXPECT_EQ(run(R"(cp -r "$SOURCE/examples/calculator" 'my project'
{ cmake -S 'my project' -B build && cmake --build build; } >&2
echo '1.5 + 2 * 3 =' | build/calculator
cmake --build build | tail -n 1
sed -i 's/%f/%.1f/' 'my project/calc.y'
cmake --build build >&2
echo '1.5 + 2 * 3 =' | build/calculator
echo >>'my project/calc.l'
cmake --build build | grep -c 'Compiling the grammar')"),
            "7.500000\nninja: no work to do.\n7.5\n1\n");
}

TEST_F(Installed, FindPackageBuildsTheSmallCompiler) {
  EXPECT_EQ(
      run(R"({ cmake -S prefix/share/doc/llk/examples/small -B build && cmake --build build; } >&2
build/small prefix/share/doc/llk/examples/small/programs/sort.small | tail -n 1)"),
      "21\n");
}

TEST_F(Installed, AProjectInCAloneLinksEitherLibrary) {
  folder.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.22)
project(user C)
find_package(llkrt 1.0 REQUIRED)
add_executable(with_static count.c)
target_link_libraries(with_static llkrt::llkrt)
llk_add_table(with_static list.y FORMAT binary)
add_executable(with_shared count.c)
target_link_libraries(with_shared llkrt::shared)
add_executable(with_yacc)
target_link_libraries(with_yacc llkrt::llkrt)
llk_add_table(with_yacc alone.y FORMAT yacc)
)");
  EXPECT_EQ(run(R"({ cmake -B build && cmake --build build; } >&2
for program in with_static with_shared with_yacc; do build/$program build/list.llk '(x x)'; done)"),
            "7 nodes\n7 nodes\ndone\n");
}

TEST_F(Installed, AProjectInCppAloneBuildsGrammarsThatIncludeTheirNeighbours) {
  folder.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.22)
project(user CXX)
find_package(llkrt 1.0 REQUIRED)
add_executable(both main.cpp)
target_link_libraries(both llkrt::llkrt)
llk_add_table(both "my grammars/modern.y")
llk_add_table(both "my grammars/classic.y" FORMAT yacc)
)");
  folder.write("my grammars/answer.h", "enum { answer = 42 };\n");
  folder.write("my grammars/stdio.h", "#error this must not hide the system's header\n");
  folder.write("my grammars/modern.y", R"(%code requires {
#include "answer.h"
}
%type <int> top
%%
top: 'a' { $$ = answer; };)");
  folder.write("my grammars/classic.y", R"(%{
#include <stdio.h>
#include "answer.h"
static int yylex () { return 0; }
static void yyerror (const char *) {}
%}
%%
top: %empty { printf ("%d ", answer); };)");
  folder.write("main.cpp", R"(#include <cstdio>
#include "modern.hpp"
#include "classic.h"
int main() {
  modern::Parser parser;
  parser.parse("a");
  yyparse();
  std::printf("%d", parser.value());
})");
  EXPECT_EQ(run("{ cmake -B build && cmake --build build; } >&2; build/both"), "42 42");
}

TEST_F(Installed, FindBisonTakesLlkYaccForBison) {
  folder.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.22)
project(user C)
find_package(BISON 3.8.2 EXACT REQUIRED)
file(WRITE ${CMAKE_BINARY_DIR}/version "${BISON_VERSION}\n")
BISON_TARGET(alone alone.y ${CMAKE_BINARY_DIR}/alone.c VERBOSE COMPILE_FLAGS "-Wall -t"
             DEFINES_FILE ${CMAKE_BINARY_DIR}/tokens.h)
add_executable(alone ${BISON_alone_OUTPUTS})
)");
  EXPECT_EQ(run(R"sh({ cmake -B build -DBISON_EXECUTABLE="$PWD/prefix/bin/llk-yacc"
cmake --build build; } >&2
cat build/version
grep -l 'Made by llk-yacc' build/{alone.c,tokens.h}
grep -c '^State 0$' build/alone.output
build/alone
cmake --build build | tail -n 1
test "$(llk-yacc --print-datadir)" -ef prefix/share/llk)sh"),
            "3.8.2\nbuild/alone.c\nbuild/tokens.h\n1\ndone\nninja: no work to do.\n");
}

TEST_F(Installed, ATableIsRebuiltWhenAnIncludedFileChanges) {
  folder.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.22)
project(user CXX)
find_package(llkrt 1.0 REQUIRED)
add_custom_target(tables ALL)
llk_add_table(tables top.y FORMAT binary)
)");
  folder.write("top.y", "%include \"a part/word.y\"\n%%\ntop: word;\n");
  EXPECT_EQ(run(R"(mkdir 'a part'
for generator in Ninja 'Unix Makefiles'; do
  rm -rf build
  cmake -B build -G "$generator" >&2
  for word in old new; do
    sleep 0.05
    echo "word: \"$word\";" >'a part/word.y'
    cmake --build build >&2
    llk-parse build/top.llk --complete </dev/null
  done
  cmake --build build | grep -c Compiling || true
done)"),
            "\"old\"\n\"new\"\n0\n\"old\"\n\"new\"\n0\n");
}

TEST_F(Installed, ACProgramBuildsThroughPkgConfig) {
  EXPECT_EQ(run(R"(llk-tables list.y
cc -std=c99 -Wall -Wextra -pedantic -Werror count.c $(pkg-config --cflags --libs llkrt) -o count
objdump -p count | grep -o 'libllkrt.so.1$' | sort -u
export LD_LIBRARY_PATH=$lib
./count list.llk '(x x)'
./count list.llk '(x' | grep -o '^[^ ]* error' || true)"),
            "libllkrt.so.1\n7 nodes\n<input>:1:3: error\n");
}

TEST_F(Installed, AStaticProgramLinksJsonCodeOnlyIfItAsks) {
  EXPECT_EQ(run(R"(llk-tables list.y
for load in llkrt_table_load_binary_file llkrt_table_load_file; do
  sed s/llkrt_table_load_binary_file/$load/ count.c >main.c
  cc -static main.c $(pkg-config --static --cflags --libs llkrt) -o main
  ./main list.llk '()'
  nm -C main >symbols
  if grep -qi json symbols; then echo with; else echo without; fi
done)"),
            "3 nodes\nwithout\n3 nodes\nwith\n");
}

TEST_F(Installed, TheSharedLibraryExportsTheApiAndNoMore) {
  EXPECT_EQ(run(R"(nm -DC --defined-only "$lib/libllkrt.so" | cut -c20- | sed 's/@.*//' >exported
grep -vE '^((typeinfo|typeinfo name|vtable) for )?llkrt(::|_)|^LLKRT_(1|CXX_1_1)$' exported || true
cat prefix/include/llkrt/*.h | grep -oE 'LLKRT_API[^(;]*\(' | grep -oE 'llkrt_\w+\($' | tr -d '(' |
  sort >declared
grep '^llkrt_' exported | sort | diff - declared
grep -c 'llkrt::Parser::finish()' exported)"),
            "1\n");
}

TEST_F(Installed, ManPagesAreCleanAndHaveEveryOption) {
  EXPECT_EQ(run(R"(for program in $(ls prefix/bin); do
  groff -man -ww -Tascii -P-cbou -rLL=500n prefix/share/man/man1/$program.1 2>&1 >page
  for option in $($program --help | grep -oE '^  -[^ ]+' | grep -oE -- '--?[A-Za-z][A-Za-z-]*'); do
    grep -qw -- $option page || echo "$program.1 lacks $option"
  done
done)"),
            "");
}

TEST(Packaging, TheDebianPackageHoldsWorkingPrograms) {
  EXPECT_EQ(output_of(Folder(), R"(cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD" >&2
dpkg-deb -f llk_*.deb Depends | grep -o 'libstdc++6'
dpkg-deb -x llk_*.deb root
find root -name libllkrt.so.1 -o -name llkrt.h | wc -l
echo '[1]' | root/usr/bin/llk-parse --json root/usr/share/llk/tables/json.llk)"),
            "libstdc++6\n2\n{\"accepted\":true,\"errors\":[]}\n");
}

TEST(Packaging, FetchContentBringsOnlyWhatIsUsed) {
  const Folder folder;
  folder.write("user/CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
project(user CXX)
include(FetchContent)
FetchContent_Declare(llk GIT_REPOSITORY ${URL} GIT_TAG main)
FetchContent_MakeAvailable(llk)
add_executable(calculator main.cpp)
llk_add_table(calculator calc.y)
target_link_libraries(calculator PRIVATE llkrt::llkrt)
)");
  // The repository is made from the files as they are now, committed or not.
  EXPECT_EQ(output_of(folder, R"(mkdir llk
cp -r "$SOURCE"/{CMakeLists.txt,cmake,lib,compiler,runtime,tools,tables,tests} llk
git -C llk init -q -b main
git -C llk add .
git -C llk -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm all
cp "$SOURCE"/examples/calculator/{main.cpp,calc.y,calc.l} user
cmake -S user -B build -G Ninja -DURL="file://$PWD/llk" \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$SOURCE/tests/packaging/reuse_objects" \
  -DCMAKE_UNITY_BUILD=$(sed -n 's/^CMAKE_UNITY_BUILD:.*=//p' "$BUILD/CMakeCache.txt") \
  -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,benchmark}=ON >&2
cmake --build build --parallel 2 >&2
echo '2 * (3 + 4) =' | build/calculator
find build/_deps/llk-build -name '*.llk' -o -name '*_tests' -o -name llk-parse -o -name 'libllkrt.so*'
ninja -C build -t commands calculator | grep user/main.cpp | grep -oE -e ' -(W|O|f|DNDEBUG)\S*' || true
cmake --install build --prefix "$PWD/prefix" >&2
test ! -e prefix)"),
            "14.000000\n");
}

}  // namespace
}  // namespace llk::test

// Each peer is compiled once for each LANGUAGE, with its generated code in an unnamed namespace so
// that the compiler may inline the scanner into the parser and the parser into the caller. The
// headers which that code asks for are included here, outside the namespace.
#pragma once

#include <unistd.h>

#include <cassert>
#include <cerrno>
#include <cinttypes>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

// NOLINTBEGIN: these are not the same headers as their C++ namesakes.
#include <stdlib.h>
#include <string.h>
// NOLINTEND

#include "bench/contest.hpp"

// So deep that Bison never has to move its stack.
#define YYINITDEPTH 100000
#define YYMAXDEPTH YYINITDEPTH
#define yyerror(context, message)

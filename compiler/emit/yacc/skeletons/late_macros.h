//@@ More of the macros and types that Bison's output defines, and that grammars have come to use.
//@@ These follow all prologues, which may define many of them otherwise. Those that describe
//@@ Bison's LR tables and its stack of states have no counterpart.
#ifdef __GNUC__
#define YYLLK_ATTRIBUTE(yyllk_name) __attribute__ ((yyllk_name))
#else
#define YYLLK_ATTRIBUTE(yyllk_name)
#endif
#ifndef YY_ATTRIBUTE_PURE
#define YY_ATTRIBUTE_PURE YYLLK_ATTRIBUTE (__pure__)
#endif
#ifndef YY_ATTRIBUTE_UNUSED
#define YY_ATTRIBUTE_UNUSED YYLLK_ATTRIBUTE (__unused__)
#endif
#ifndef YY_USE
#define YY_USE(yyllk_value) ((void) (yyllk_value))
#endif
#ifndef YY_ASSERT
#define YY_ASSERT(yyllk_value) ((void) (0 && (yyllk_value)))
#endif

#if defined __GNUC__ && !defined __clang__
#define YYLLK_GCC_PRAGMA(yyllk_text) _Pragma (#yyllk_text)
#else
#define YYLLK_GCC_PRAGMA(yyllk_text)
#endif
#ifndef YY_IGNORE_MAYBE_UNINITIALIZED_BEGIN
#define YY_IGNORE_MAYBE_UNINITIALIZED_BEGIN \
  YYLLK_GCC_PRAGMA (GCC diagnostic push) \
  YYLLK_GCC_PRAGMA (GCC diagnostic ignored "-Wuninitialized") \
  YYLLK_GCC_PRAGMA (GCC diagnostic ignored "-Wmaybe-uninitialized")
#define YY_IGNORE_MAYBE_UNINITIALIZED_END YYLLK_GCC_PRAGMA (GCC diagnostic pop)
#endif
#ifndef YY_INITIAL_VALUE
#if defined __GNUC__ && !defined __clang__
#define YY_INITIAL_VALUE(yyllk_value)
#else
#define YY_INITIAL_VALUE(yyllk_value) yyllk_value
#endif
#endif
#ifndef YY_IGNORE_USELESS_CAST_BEGIN
#ifdef __cplusplus
#define YY_IGNORE_USELESS_CAST_BEGIN \
  YYLLK_GCC_PRAGMA (GCC diagnostic push) \
  YYLLK_GCC_PRAGMA (GCC diagnostic ignored "-Wuseless-cast")
#define YY_IGNORE_USELESS_CAST_END YYLLK_GCC_PRAGMA (GCC diagnostic pop)
#else
#define YY_IGNORE_USELESS_CAST_BEGIN
#define YY_IGNORE_USELESS_CAST_END
#endif
#endif

typedef signed char yytype_int8;
typedef unsigned char yytype_uint8;
typedef short yytype_int16;
typedef unsigned short yytype_uint16;
enum { YYENOMEM = -2 };

#ifndef YYSIZE_T
#define YYSIZE_T yyllk_size_type
#endif
#ifndef YYPTRDIFF_T
#ifdef __PTRDIFF_TYPE__
#define YYPTRDIFF_T __PTRDIFF_TYPE__
#define YYPTRDIFF_MAXIMUM __PTRDIFF_MAX__
#else
#include <stdint.h>
#define YYPTRDIFF_T ptrdiff_t
#define YYPTRDIFF_MAXIMUM PTRDIFF_MAX
#endif
#endif
#define YYSIZE_MAXIMUM YYPTRDIFF_MAXIMUM
#define YYSIZEOF(yyllk_type) YY_CAST (YYPTRDIFF_T, sizeof (yyllk_type))

/* <stdlib.h> would take names such as `div` and `RAND_MAX` from a C program that does not ask for
   it. EXIT_SUCCESS tells whether it has been included. */
#if defined __cplusplus && (!defined YYMALLOC || !defined YYFREE)
#include <stdlib.h>
#endif
#ifndef YYMALLOC
#define YYMALLOC malloc
#if !defined malloc && !defined EXIT_SUCCESS
void *malloc (yyllk_size_type);
#endif
#endif
#ifndef YYFREE
#define YYFREE free
#if !defined free && !defined EXIT_SUCCESS
void free (void *);
#endif
#endif
#ifndef YYSTACK_ALLOC
#define YYSTACK_ALLOC YYMALLOC
#define YYSTACK_FREE YYFREE
#endif
#ifndef YYSTACK_ALLOC_MAXIMUM
#define YYSTACK_ALLOC_MAXIMUM YYSIZE_MAXIMUM
#endif
#ifndef YYCOPY
#define YYCOPY(yyllk_to, yyllk_from, yyllk_count) \
  do { \
    YYPTRDIFF_T yyllk_at; \
    for (yyllk_at = 0; yyllk_at < (yyllk_count); ++yyllk_at) \
      (yyllk_to)[yyllk_at] = (yyllk_from)[yyllk_at]; \
  } while (0)
#endif

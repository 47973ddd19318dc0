//@@ Macros that Bison's output defines for its own use, and that grammars have come to use too.
//@@ These come before the header's declarations, so that `%code requires` and `%union` can use
//@@ them.
#ifndef YY_CAST
#ifdef __cplusplus
#define YY_CAST(yyllk_type, yyllk_value) static_cast<yyllk_type> (yyllk_value)
#define YY_REINTERPRET_CAST(yyllk_type, yyllk_value) reinterpret_cast<yyllk_type> (yyllk_value)
#else
#define YY_CAST(yyllk_type, yyllk_value) ((yyllk_type) (yyllk_value))
#define YY_REINTERPRET_CAST(yyllk_type, yyllk_value) ((yyllk_type) (yyllk_value))
#endif
#endif
#ifndef YY_NULLPTR
#if !defined __cplusplus
#define YY_NULLPTR ((void *) 0)
#elif __cplusplus >= 201103L
#define YY_NULLPTR nullptr
#else
#define YY_NULLPTR 0
#endif
#endif

#define YYLLK_EXPLAIN_VARIABLES
#define YYLLK_EXPLAIN_SHIFT(yyllk_kind) ((void) 0)
#define YYLLK_EXPLAIN_EMPTY() ((void) 0)
#define YYLLK_EXPLAIN_POPPED() ((void) 0)
#define YYLLK_EXPLAIN_ERROR() ((void) 0)
#define YYLLK_EXPLAIN_END() ((void) 0)

//@@ What --explain-errors adds. The parser writes its steps into a small array in its frame, and
//@@ hands them to libllkrt when that is full, or at an error. llkrt/explain.h describes the
//@@ functions. They are declared here too, so that a build needs no path to that header.
//@ if has_custom_messages
#define YYLLK_EXPLAIN_VARIABLES
#define YYLLK_EXPLAIN_SHIFT(yyllk_kind) ((void) 0)
#define YYLLK_EXPLAIN_EMPTY() ((void) 0)
#define YYLLK_EXPLAIN_POPPED() ((void) 0)
#define YYLLK_EXPLAIN_END() ((void) 0)
//@ else
/* Without `error` rules, the rest of the input is checked until there are so many errors. */
#ifndef YYLLK_MAX_ERRORS
#define YYLLK_MAX_ERRORS 100
#endif

#ifdef __cplusplus
extern "C" {
#endif
void llkrt_explain_begin (void **, const char *, yyllk_size_type, void **);
void llkrt_explain_end (void **);
void llkrt_explain_follow (void **, const unsigned short *, const unsigned *, const int *,
                           yyllk_size_type);
char *llkrt_explain_error (void **, int, int);
int llkrt_explain_wants_token (void **, int);
char *llkrt_explain_check (void **, int, int);
#ifdef __cplusplus
}
#endif

#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverlength-strings"
#endif
static const char yyllk_table_bytes[] = $table$;
#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif
static void *yyllk_loaded_table;

/* The line of the token that was last read. */
#if !defined YYLLK_LINE && YYLLK_LOCATIONS && YYLLK_PLAIN_LOCATIONS
#define YYLLK_LINE yylloc.first_line
#endif
#ifdef YYLLK_LINE
#define YYLLK_WITH_LINES(...) __VA_ARGS__
#define YYLLK_TOKEN_LINE YY_CAST (int, YYLLK_LINE)
#else
#define YYLLK_WITH_LINES(...)
#define YYLLK_TOKEN_LINE 0
#endif
/* Depths only serve to take tokens back when their symbols are popped. */
#if YYLLK_RECOVERS || YYLLK_BACKS_UP
#define YYLLK_WITH_DEPTHS(...) __VA_ARGS__
#else
#define YYLLK_WITH_DEPTHS(...)
#endif

#define YYLLK_MOST_STEPS 256
typedef struct {
  void *yyllk_state[2];
  unsigned short yyllk_kinds[YYLLK_MOST_STEPS];
  YYLLK_WITH_DEPTHS (unsigned yyllk_depths[YYLLK_MOST_STEPS];)
  YYLLK_WITH_LINES (int yyllk_lines[YYLLK_MOST_STEPS];)
} yyllk_log_type;

/* Gives the number of steps that are left in the log. */
YYLLK_ATTRIBUTE (__noinline__)
static yyllk_size_type yyllk_hand_over (yyllk_log_type *yyllk_log, yyllk_size_type yyllk_count)
{
  const unsigned *yyllk_depths = YY_NULLPTR;
  const int *yyllk_lines = YY_NULLPTR;
  YYLLK_WITH_DEPTHS (yyllk_depths = yyllk_log->yyllk_depths;)
  YYLLK_WITH_LINES (yyllk_lines = yyllk_log->yyllk_lines;)
  if (!yyllk_log->yyllk_state[1])
    llkrt_explain_begin (yyllk_log->yyllk_state, yyllk_table_bytes, sizeof yyllk_table_bytes - 1,
                         &yyllk_loaded_table);
  llkrt_explain_follow (yyllk_log->yyllk_state, yyllk_log->yyllk_kinds, yyllk_depths, yyllk_lines,
                        yyllk_count);
  return 0;
}

/* Gives the number of steps in the log. An initialiser would have to fill the arrays too. */
static yyllk_size_type yyllk_start_log (yyllk_log_type *yyllk_log)
{
  yyllk_log->yyllk_state[0] = yyllk_log->yyllk_state[1] = YY_NULLPTR;
  return 0;
}

#define YYLLK_EXPLAIN_VARIABLES \
  yyllk_log_type yyllk_log; \
  yyllk_size_type yyllk_logged = yyllk_start_log (&yyllk_log);

#define YYLLK_EXPLAIN_SHIFT(yyllk_kind) \
  do { \
    yyllk_log.yyllk_kinds[yyllk_logged] = YY_CAST (unsigned short, yyllk_kind); \
    YYLLK_WITH_DEPTHS (yyllk_log.yyllk_depths[yyllk_logged] = YY_CAST (unsigned, YYLLK_DEPTH);) \
    YYLLK_WITH_LINES (yyllk_log.yyllk_lines[yyllk_logged] = YYLLK_TOKEN_LINE;) \
    if (YYLLK_RARELY (++yyllk_logged == YYLLK_MOST_STEPS)) \
      yyllk_logged = yyllk_hand_over (&yyllk_log, YYLLK_MOST_STEPS); \
  } while (0)

//@@ The numbers are LLKRT_EXPLAIN_EMPTY and LLKRT_EXPLAIN_POPPED.
#if YYLLK_RECOVERS || YYLLK_BACKS_UP
#define YYLLK_EXPLAIN_EMPTY() YYLLK_EXPLAIN_SHIFT (65534)
#define YYLLK_EXPLAIN_POPPED() YYLLK_EXPLAIN_SHIFT (65535)
#else
#define YYLLK_EXPLAIN_EMPTY() ((void) 0)
#define YYLLK_EXPLAIN_POPPED() ((void) 0)
#endif

#if YYLLK_RECOVERS
#define YYLLK_CHECK_REST() goto yyllk_reported
#else
/* The last token that is read stays in yychar, and is discarded with the stack. */
#define YYLLK_CHECK_REST() \
  do { \
    int yyllk_errors = 1; \
    while (yyllk_errors < (YYLLK_MAX_ERRORS) && \
           llkrt_explain_wants_token (yyllk_log.yyllk_state, $may_accept_early$)) { \
      if (yychar != YYLLK_NO_TOKEN) \
        YYLLK_DISCARD ("Error: discarding", YYTRANSLATE (yychar), &yylval, &yylloc); \
      YYDPRINTF ((stderr, "Reading a token\n")); \
      YYLLK_READ (); \
      if (yychar < 0) \
        yychar = 0; \
      yyllk_explanation = llkrt_explain_check ( \
          yyllk_log.yyllk_state, YY_CAST (int, YYTRANSLATE (yychar)), YYLLK_TOKEN_LINE); \
      if (yychar == YYERRCODE) { \
        yychar = YYLLK_INVALID_TOKEN; \
        ++yyllk_errors; \
      } else if (yyllk_explanation) { \
        ++yyllk_errors; \
        ++yynerrs; \
        YYLLK_REPORT (yyllk_explanation); \
      } \
    } \
    goto yyabortlab; \
  } while (0)
#endif

#define YYLLK_EXPLAIN_ERROR() \
  do { \
    char *yyllk_explanation; \
    if (yytoken == YYLLK_NO_KIND) \
      break; \
    yyllk_logged = yyllk_hand_over (&yyllk_log, yyllk_logged); \
    yyllk_explanation = llkrt_explain_error (yyllk_log.yyllk_state, yytoken, YYLLK_TOKEN_LINE); \
    if (!yyllk_explanation) \
      break; \
    ++yynerrs; \
    YYLLK_REPORT (yyllk_explanation); \
    YYLLK_CHECK_REST (); \
  } while (0)

#define YYLLK_EXPLAIN_END() \
  do { \
    if (yyllk_log.yyllk_state[1]) \
      llkrt_explain_end (yyllk_log.yyllk_state); \
  } while (0)
//@ end

//@@ Reading tokens. With a k above 1, a decision may need the tokens after the one in yychar. Those
//@@ wait in a queue, each with the value and the location that the scanner gave it.
//@ if has_trivia
#define YYLLK_SCAN_TO(yyllk_number) \
  for (yyllk_number = YYLLK_SCAN; $is_trivia$; yyllk_number = YYLLK_SCAN) \
  YYLLK_DISCARD ("Skipping", YYTRANSLATE (yyllk_number), &yylval, &yylloc)
//@ else
#define YYLLK_SCAN_TO(yyllk_number) (yyllk_number = YYLLK_SCAN)
//@ end

#if YYLLK_LOOKAHEAD == 1
#define YYLLK_READ() YYLLK_SCAN_TO (yychar)
#else
typedef struct {
  int yyllk_number;
  yyllk_value_type yyllk_value;
  YYLLK_LOCATED (yyllk_location_type yyllk_location;)
} yyllk_token_type;

/* Entry 0 of the queue keeps yylval and yylloc while the scanner reads further tokens. */
#define YYLLK_STORE_TOKEN(yyllk_place) \
  (yyllk_queue[yyllk_place].yyllk_value = \
       yylval YYLLK_LOCATED (, yyllk_queue[yyllk_place].yyllk_location = yylloc))
#define YYLLK_LOAD_TOKEN(yyllk_place) \
  (yylval = yyllk_queue[yyllk_place].yyllk_value YYLLK_LOCATED ( \
       , yylloc = yyllk_queue[yyllk_place].yyllk_location))

#define YYLLK_READ() \
  do { \
    if (YYLLK_RARELY (yyllk_queued > 0)) { \
      yychar = yyllk_queue[1].yyllk_number; \
      YYLLK_LOAD_TOKEN (1); \
      if (--yyllk_queued > 0) \
        yyllk_queue[1] = yyllk_queue[YYLLK_LOOKAHEAD - 1]; \
    } else { \
      YYLLK_SCAN_TO (yychar); \
    } \
  } while (0)

/* Fills the queue up to `yyllk_place`. The scanner finds yylval and yylloc as it left them. */
#define YYLLK_PEEK(yyllk_place) \
  while (yyllk_queued < (yyllk_place)) { \
    int yyllk_further; \
    YYLLK_STORE_TOKEN (0); \
    YYLLK_LOAD_TOKEN (yyllk_queued); \
    YYDPRINTF ((stderr, "Reading a further token\n")); \
    YYLLK_SCAN_TO (yyllk_further); \
    yyllk_queue[++yyllk_queued].yyllk_number = yyllk_further < 0 ? 0 : yyllk_further; \
    YYLLK_STORE_TOKEN (yyllk_queued); \
    YYLLK_LOAD_TOKEN (0); \
  }

#define YYLLK_FURTHER_KIND(yyllk_place) \
  YY_CAST (int, YYTRANSLATE (yyllk_queue[yyllk_place].yyllk_number))
#endif

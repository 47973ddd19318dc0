/* libllkrt for C99. It mirrors the C++ API, whose headers say more about each idea.

   No function prints, exits or lets an exception out. What a `load`, `new`, `save` or `tree`
   function returns is yours to free, in any order; freeing NULL does nothing. Structs that the
   library hands out by pointer may gain members at the end.

   A pointer to no bytes or no tokens may be NULL. Any other NULL that this header does not allow is
   refused: a function gives LLKRT_MISUSE if it has a status, and else what it gives for nothing,
   which is NULL, 0, -1, no node, line 0 or LLKRT_TERMINAL_INVALID. */
#ifndef LLKRT_LLKRT_H
#define LLKRT_LLKRT_H

#include <llkrt/export.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef uint16_t llkrt_terminal;
enum { LLKRT_TERMINAL_END = 0, LLKRT_TERMINAL_ERROR = 1, LLKRT_TERMINAL_INVALID = 2 };

/* The bytes [begin, end) of an input. */
typedef struct llkrt_span {
  uint64_t begin, end;
} llkrt_span;

/* Lines and columns count from 1, and columns count characters. Line 0 means unknown. */
typedef struct llkrt_position {
  uint64_t offset, line, column;
} llkrt_position;

/* It does not end in a null byte. */
typedef struct llkrt_text {
  const char* data;
  size_t size;
} llkrt_text;

typedef struct llkrt_token {
  llkrt_terminal terminal;
  llkrt_span span;
  /* Of a text that is pushed, it lasts until the next push. */
  llkrt_text text;
} llkrt_token;

/* Tables. Any number of threads may use one at once. */

typedef struct llkrt_table llkrt_table;

/* On failure these return NULL and write the cause to `message`, as snprintf would. A static
   program that calls only the binary two links no JSON code. */
LLKRT_API llkrt_table* llkrt_table_load(const void* bytes, size_t size, char* message,
                                        size_t message_size);
LLKRT_API llkrt_table* llkrt_table_load_file(const char* path, char* message, size_t message_size);
LLKRT_API llkrt_table* llkrt_table_load_binary(const void* bytes, size_t size, char* message,
                                               size_t message_size);
LLKRT_API llkrt_table* llkrt_table_load_binary_file(const char* path, char* message,
                                                    size_t message_size);
LLKRT_API void llkrt_table_free(llkrt_table* table);

/* Terminals and nonterminals count from 0, and rules from 1. For an id or a name that the table
   lacks, these give NULL, -1 or LLKRT_TERMINAL_INVALID. Names last as long as the table. */
LLKRT_API int llkrt_terminal_count(const llkrt_table* table);
LLKRT_API const char* llkrt_terminal_name(const llkrt_table* table, int terminal);
/* 1 if it is %trivia, which the parser never sees. */
LLKRT_API int llkrt_terminal_is_trivia(const llkrt_table* table, int terminal);
/* By any spelling that the grammar has: NUM, '(' or "while". */
LLKRT_API llkrt_terminal llkrt_terminal_find(const llkrt_table* table, const char* spelling);
/* By what a yacc scanner returns. */
LLKRT_API llkrt_terminal llkrt_terminal_for_number(const llkrt_table* table, int number);
LLKRT_API int llkrt_nonterminal_count(const llkrt_table* table);
LLKRT_API const char* llkrt_nonterminal_name(const llkrt_table* table, int nonterminal);
LLKRT_API int llkrt_nonterminal_find(const llkrt_table* table, const char* name);
LLKRT_API int llkrt_rule_count(const llkrt_table* table);
LLKRT_API int llkrt_rule_lhs(const llkrt_table* table, int rule);
LLKRT_API int llkrt_rule_length(const llkrt_table* table, int rule);
/* 1 if it only implements an EBNF operator. */
LLKRT_API int llkrt_rule_hidden(const llkrt_table* table, int rule);

/* Parsers. One belongs to one thread at a time. */

typedef struct llkrt_parser llkrt_parser;

typedef enum llkrt_status {
  LLKRT_PARSING = 0, /* All is well, and the input is not over. */
  LLKRT_ACCEPTED = 1,
  LLKRT_REJECTED = 2,
  LLKRT_STOPPED = 3, /* By a callback. */
  LLKRT_LIMIT = 4,
  LLKRT_OUT_OF_MEMORY = 5,
  LLKRT_INVALID_TABLE = 6,
  LLKRT_MISUSE = 7 /* A call broke a rule of this header; llkrt_parser_describe says which. */
} llkrt_status;

typedef enum llkrt_option {
  LLKRT_OPTION_START = 0, /* A nonterminal that %start names. */
  LLKRT_OPTION_SKIP_BOM = 1,
  LLKRT_OPTION_MAX_DEPTH = 2,
  LLKRT_OPTION_MAX_TOKEN_BYTES = 3,
  LLKRT_OPTION_RECOVER = 4,
  LLKRT_OPTION_MAX_ERRORS = 5,
  LLKRT_OPTION_MAX_REPAIR_WORK = 6,
  LLKRT_OPTION_BUILD_TREE = 7,
  LLKRT_OPTION_MAX_WAYS = 8,
  LLKRT_OPTION_MAX_HELD_BYTES = 9,
  LLKRT_OPTION_REPORT_AMBIGUITIES = 10,
  LLKRT_OPTION_OTHER_READING = 11, /* The index of an ambiguity, or UINT64_MAX for none. */
  LLKRT_OPTION_RANK_REPAIRS = 12,
  LLKRT_OPTION_TRACK_OPEN_RULES = 13,
  LLKRT_OPTION_ALWAYS_REPAIR = 14
} llkrt_option;

/* NULL if memory runs out. */
LLKRT_API llkrt_parser* llkrt_parser_new(const llkrt_table* table);
LLKRT_API void llkrt_parser_free(llkrt_parser* parser);
/* Starts a new input and gives LLKRT_PARSING, or else leaves the options as they were. */
LLKRT_API llkrt_status llkrt_parser_set(llkrt_parser* parser, llkrt_option option, uint64_t value);

/* Parses a whole text. */
LLKRT_API llkrt_status llkrt_parser_parse(llkrt_parser* parser, const char* text, size_t size);

/* Or reset, push either text or tokens, and finish. Once the status is not LLKRT_PARSING, it stays
   until the next input. */
LLKRT_API llkrt_status llkrt_parser_reset(llkrt_parser* parser);
LLKRT_API llkrt_status llkrt_parser_push_text(llkrt_parser* parser, const char* text, size_t size);
/* `spans` is NULL for all of an input's tokens or for none. */
LLKRT_API llkrt_status llkrt_parser_push_tokens(llkrt_parser* parser,
                                                const llkrt_terminal* terminals,
                                                const llkrt_span* spans, size_t count);
LLKRT_API llkrt_status llkrt_parser_finish(llkrt_parser* parser);
/* After a reset, names the text that your tokens' spans point into, for callbacks, errors and the
   tree. It must last until the next input starts. */
LLKRT_API void llkrt_parser_set_source(llkrt_parser* parser, const char* text, size_t size);

/* The terminals that may come next. They last until the parser is next used. */
LLKRT_API llkrt_status llkrt_parser_expected(llkrt_parser* parser, const llkrt_terminal** terminals,
                                             size_t* count);

/* Completion for an editor, also after errors. llkrt/completion.hpp explains the members. */

typedef enum llkrt_caret { LLKRT_CARET_AFTER_TOKEN = 0, LLKRT_CARET_TYPING = 1 } llkrt_caret;

typedef struct llkrt_open_rule {
  int rule;
  int starts_here;
  /* "" if there is none. It lasts as long as the table. */
  const char* field;
} llkrt_open_rule;

typedef struct llkrt_candidate {
  llkrt_terminal terminal;
  /* Innermost first. They need a callback, a tree, LLKRT_OPTION_RECOVER or _TRACK_OPEN_RULES. */
  const llkrt_open_rule* open;
  size_t open_count;
} llkrt_candidate;

typedef struct llkrt_completion {
  const llkrt_candidate* candidates;
  size_t candidate_count;
  llkrt_span word;
  int is_inside_token;
} llkrt_completion;

/* It leaves the parse as it is, and lasts until the next call. NULL if memory runs out, after
   LLKRT_MISUSE, or if there is no such caret. */
LLKRT_API const llkrt_completion* llkrt_parser_complete(llkrt_parser* parser, llkrt_caret caret);

/* A moment of a pushed parse that has no callbacks and builds no tree; else `save` gives NULL. Any
   such parser with the same table, options and hooked terminals can restore it; any other gives
   LLKRT_MISUSE. */
typedef struct llkrt_snapshot llkrt_snapshot;
LLKRT_API llkrt_snapshot* llkrt_parser_save(llkrt_parser* parser);
LLKRT_API llkrt_status llkrt_parser_restore(llkrt_parser* parser, const llkrt_snapshot* snapshot);
LLKRT_API void llkrt_snapshot_free(llkrt_snapshot* snapshot);

/* Callbacks. They come in the tree's post-order, and their arguments last until they return. They
   must return, with nonzero to stop the parse, and must not use the parser. */

typedef enum llkrt_kind {
  LLKRT_KIND_RULE = 0,
  LLKRT_KIND_TOKEN = 1,
  LLKRT_KIND_MISSING = 2,   /* A token that recovery made up. */
  LLKRT_KIND_SKIPPED = 3,   /* A token that recovery threw away; it is no symbol of any rule. */
  LLKRT_KIND_DISCARDED = 4, /* What an `error` rule threw away: in a callback, the last symbol. */
  LLKRT_KIND_PARTIAL = 5,   /* The root of a parse that did not reach the end. */
  LLKRT_KIND_NONE = 6       /* No node. */
} llkrt_kind;

typedef struct llkrt_event {
  llkrt_kind kind;
  llkrt_span span;
  /* For the three kinds of token. */
  llkrt_terminal terminal;
  llkrt_text text;
  /* For a rule, which makes the last `length` symbols into one. Hidden rules are reported too. */
  int rule;
  size_t length;
} llkrt_event;

typedef int llkrt_callback(void* user, const llkrt_event* event);

/* Starts a new input. `callback` may be NULL. */
LLKRT_API llkrt_status llkrt_parser_set_callback(llkrt_parser* parser, llkrt_callback* callback,
                                                 void* user);

/* A hook sees tokens before the parser does. It returns the terminal that the parser is to see, or
   one of these two. By then the callback has had every event that does not depend on the token,
   except those that wait for an open choice. Like a callback, it must not use the parser. */
enum { LLKRT_HOOK_DROP = -1, LLKRT_HOOK_STOP = -2 };
typedef int llkrt_hook(void* user, const llkrt_token* token);

/* Shows `hook` the tokens that have one of these terminals, and starts a new input. `hook` may be
   NULL. End of input, `error`, trivia and the tokens of %layout cannot be hooked. */
LLKRT_API llkrt_status llkrt_parser_set_hook(llkrt_parser* parser, const llkrt_terminal* terminals,
                                             size_t count, llkrt_hook* hook, void* user);

/* Errors. */

typedef enum llkrt_edit_op { LLKRT_INSERT = 0, LLKRT_DELETE = 1, LLKRT_REPLACE = 2 } llkrt_edit_op;

typedef struct llkrt_edit {
  llkrt_edit_op op;
  llkrt_terminal terminal;
  uint64_t at;
} llkrt_edit;

/* An edit as a change to the text: `text` takes the place of `span`. */
typedef struct llkrt_text_edit {
  llkrt_span span;
  llkrt_text text;
} llkrt_text_edit;

typedef struct llkrt_error {
  /* Token indexes, as in llk-parse's JSON. */
  uint64_t token, leftmost, detected;
  llkrt_terminal found;
  llkrt_span span;
  llkrt_position position;
  const llkrt_terminal* expected;
  size_t expected_count;
  const llkrt_edit* repair;
  size_t repair_count;
  /* Unless it is "", it says what is wrong better than `found` and `expected` can. */
  const char* message;
  /* One for each edit of `repair`, if the tokens have spans. */
  const llkrt_text_edit* text_edits;
  size_t text_edit_count;
  /* 1 if `repair` is likely to be what the author meant. */
  int is_convincing;
} llkrt_error;

LLKRT_API size_t llkrt_parser_error_count(const llkrt_parser* parser);
/* Whether recovery got to the end of a rejected input. */
LLKRT_API int llkrt_parser_recovered(const llkrt_parser* parser);
/* What these two give lasts until the same is called again, or the parser is freed. The first gives
   NULL if there is no such error. The second gives all that went wrong as a compiler prints it, or
   ""; `file` may be NULL. */
LLKRT_API const llkrt_error* llkrt_parser_error(llkrt_parser* parser, size_t index);
LLKRT_API const char* llkrt_parser_describe(llkrt_parser* parser, const char* file);
/* The same, given the text that the built-in lexer read, or its start. Messages then also point at
   what is unclosed and at misspelt keywords. */
LLKRT_API const char* llkrt_parser_describe_text(llkrt_parser* parser, const char* file,
                                                 const char* text, size_t size);

/* Stretches of the input that have more than one reading; see LLKRT_OPTION_REPORT_AMBIGUITIES. */

typedef enum llkrt_reason {
  LLKRT_BY_KEYWORD = 0,
  LLKRT_BY_DPREC = 1,
  LLKRT_BY_YACC_DEFAULT = 2
} llkrt_reason;

typedef struct llkrt_ambiguity {
  /* The readings part before the first of these tokens, and meet again before the second. */
  uint64_t token, end_token;
  llkrt_span span;
  llkrt_reason reason;
} llkrt_ambiguity;

LLKRT_API size_t llkrt_parser_ambiguity_count(const llkrt_parser* parser);
/* It lasts until the next call. NULL if there is no such ambiguity. */
LLKRT_API const llkrt_ambiguity* llkrt_parser_ambiguity(llkrt_parser* parser, size_t index);

/* A table's lexer without its parser. It gives trivia too. Text that is no token is
   LLKRT_TERMINAL_INVALID, and lexing goes on after it. */

typedef struct llkrt_lexer llkrt_lexer;

/* NULL if memory runs out. */
LLKRT_API llkrt_lexer* llkrt_lexer_new(const llkrt_table* table);
LLKRT_API void llkrt_lexer_free(llkrt_lexer* lexer);
/* As llkrt_parser_set. Of the options, these apply: START, SKIP_BOM, MAX_DEPTH and MAX_TOKEN_BYTES.
 */
LLKRT_API llkrt_status llkrt_lexer_set(llkrt_lexer* lexer, llkrt_option option, uint64_t value);
/* Starts on a whole text, which must last while its tokens are used. */
LLKRT_API llkrt_status llkrt_lexer_start(llkrt_lexer* lexer, const char* text, size_t size);
/* Or reset, push the text in pieces, and finish. */
LLKRT_API llkrt_status llkrt_lexer_reset(llkrt_lexer* lexer);
LLKRT_API llkrt_status llkrt_lexer_push(llkrt_lexer* lexer, const char* text, size_t size);
LLKRT_API llkrt_status llkrt_lexer_finish(llkrt_lexer* lexer);
/* Fills in `token` and gives 1, or gives 0. Then the status is LLKRT_ACCEPTED at the end,
   LLKRT_PARSING if more text is needed, or else a failure, which stays until the next text. */
LLKRT_API int llkrt_lexer_next(llkrt_lexer* lexer, llkrt_token* token);
LLKRT_API llkrt_status llkrt_lexer_status(const llkrt_lexer* lexer);

/* Lines and columns of a text, which must outlive the map. NULL if memory runs out. */
typedef struct llkrt_lines llkrt_lines;
LLKRT_API llkrt_lines* llkrt_lines_new(const char* text, size_t size);
LLKRT_API llkrt_position llkrt_lines_position(const llkrt_lines* lines, uint64_t offset);
LLKRT_API void llkrt_lines_free(llkrt_lines* lines);

/* Trees. One has its own copy of the text, and any number of threads may read it. */

typedef struct llkrt_tree llkrt_tree;

/* It is valid while its tree is. With a NULL `tree` it is no node, of which all functions give no
   node, LLKRT_KIND_NONE, LLKRT_TERMINAL_INVALID or nothing. `index` is its place in post-order. */
typedef struct llkrt_node {
  const void* tree;
  uint32_t index;
} llkrt_node;

/* The tree of the input just parsed or finished. NULL without LLKRT_OPTION_BUILD_TREE. */
LLKRT_API llkrt_tree* llkrt_parser_tree(llkrt_parser* parser);
LLKRT_API void llkrt_tree_free(llkrt_tree* tree);
LLKRT_API llkrt_node llkrt_tree_root(const llkrt_tree* tree);
LLKRT_API size_t llkrt_tree_size(const llkrt_tree* tree);
LLKRT_API llkrt_node llkrt_tree_node(const llkrt_tree* tree, size_t index);
LLKRT_API llkrt_node llkrt_tree_token_at(const llkrt_tree* tree, uint64_t offset);
/* Each token's leading text and own text in turn, and then this, are the input. */
LLKRT_API llkrt_text llkrt_tree_trailing(const llkrt_tree* tree);

LLKRT_API llkrt_kind llkrt_node_kind(llkrt_node node);
/* 0 if it is no rule. */
LLKRT_API int llkrt_node_rule(llkrt_node node);
LLKRT_API llkrt_terminal llkrt_node_terminal(llkrt_node node);
LLKRT_API const char* llkrt_node_name(llkrt_node node);
LLKRT_API llkrt_span llkrt_node_span(llkrt_node node);
LLKRT_API llkrt_text llkrt_node_text(llkrt_node node);
LLKRT_API llkrt_text llkrt_node_leading(llkrt_node node);
LLKRT_API llkrt_node llkrt_node_first_child(llkrt_node node);
LLKRT_API llkrt_node llkrt_node_last_child(llkrt_node node);
LLKRT_API llkrt_node llkrt_node_next_sibling(llkrt_node node);
LLKRT_API llkrt_node llkrt_node_previous_sibling(llkrt_node node);
/* Takes time for the later siblings. */
LLKRT_API llkrt_node llkrt_node_parent(llkrt_node node);
/* 1 for a token that is %trivia. */
LLKRT_API int llkrt_node_is_trivia(llkrt_node node);

/* What its parent's rule calls it, as `cond` in expr[cond], or "". */
LLKRT_API const char* llkrt_node_field_name(llkrt_node node);
/* Its first child with that field, and the next sibling that has the same field as `node`. */
LLKRT_API llkrt_node llkrt_node_field(llkrt_node node, const char* name);
LLKRT_API llkrt_node llkrt_node_next_in_field(llkrt_node node);

/* Calls `visit` on entering and on leaving each node under `top`, without recursion. If a call
   returns nonzero, the walk ends and gives that. */
typedef int llkrt_visitor(void* user, llkrt_node node, size_t depth, int entering);
LLKRT_API int llkrt_node_walk(llkrt_node top, llkrt_visitor* visit, void* user);

#ifdef __cplusplus
}
#endif

#endif

//@@ The parser's stacks. compiler/program/instructions.hpp says what they hold. Each starts in an
//@@ array of yyparse's, and moves to the heap if it outgrows that. yyparse keeps the tops in variables
//@@ of its own, and sets them again after a stack has moved.
typedef struct {
  yyllk_entry_type yyllk_entry;
  /* The call on top, and how many there were. */
  yyllk_entry_type yyllk_call;
  unsigned yyllk_calls;
  /* The place of its symbol on the stack. */
  unsigned yyllk_depth;
} yyllk_note_type;

typedef struct {
  void *yyllk_bottom;
  /* The place of the last element that there is room for. */
  void *yyllk_last;
  yyllk_size_type yyllk_capacity;
  int yyllk_is_allocated;
} yyllk_stack_type;

/* Entry 0 of each is not used. The first three hold the symbols, and are always equally large. */
typedef struct {
  yyllk_stack_type yyllk_marks;
  yyllk_stack_type yyllk_values;
  YYLLK_LOCATED (yyllk_stack_type yyllk_locations;)
  yyllk_stack_type yyllk_calls;
#if YYLLK_NOTES
  yyllk_stack_type yyllk_notes;
  /* The place of the last note. Those of symbols that are gone are removed only when in the way. */
  yyllk_size_type yyllk_last_note;
#endif
} yyllk_stacks_type;

#define YYLLK_BOTTOM(yyllk_type, yyllk_stack) YY_CAST (yyllk_type *, (yyllk_stack).yyllk_bottom)

#ifdef __GNUC__
#define YYLLK_RARELY(yyllk_condition) __builtin_expect (!!(yyllk_condition), 0)
#else
#define YYLLK_RARELY(yyllk_condition) (yyllk_condition)
#endif

static void yyllk_start_stack (yyllk_stack_type *yyllk_stack, void *yyllk_array,
                               yyllk_size_type yyllk_element, yyllk_size_type yyllk_capacity)
{
  yyllk_stack->yyllk_bottom = yyllk_array;
  yyllk_stack->yyllk_last = YY_CAST (char *, yyllk_array) + (yyllk_capacity - 1) * yyllk_element;
  yyllk_stack->yyllk_capacity = yyllk_capacity;
  yyllk_stack->yyllk_is_allocated = 0;
}

static void yyllk_end_stack (yyllk_stack_type *yyllk_stack)
{
  if (yyllk_stack->yyllk_is_allocated)
    yyllk_release (yyllk_stack->yyllk_bottom);
}

/* Gives 0, and leaves the stack as it is, if there is no memory. */
YYLLK_ATTRIBUTE (__noinline__)
static int yyllk_enlarge (yyllk_stack_type *yyllk_stack, yyllk_size_type yyllk_element,
                          yyllk_size_type yyllk_capacity)
{
  yyllk_size_type yyllk_left = yyllk_stack->yyllk_capacity * yyllk_element;
  unsigned char *yyllk_new =
      YY_CAST (unsigned char *, yyllk_allocate (yyllk_capacity * yyllk_element));
  if (!yyllk_new)
    return 0;
  while (yyllk_left-- > 0)
    yyllk_new[yyllk_left] = YYLLK_BOTTOM (const unsigned char, *yyllk_stack)[yyllk_left];
  yyllk_end_stack (yyllk_stack);
  yyllk_start_stack (yyllk_stack, yyllk_new, yyllk_element, yyllk_capacity);
  yyllk_stack->yyllk_is_allocated = 1;
  return 1;
}

/* To be called when the stacks of symbols are full. Gives the new top of the values, or null. */
YYLLK_ATTRIBUTE (__noinline__)
static yyllk_value_type *yyllk_enlarge_symbols (yyllk_stacks_type *yyllk_all)
{
  const yyllk_size_type yyllk_used = yyllk_all->yyllk_values.yyllk_capacity;
  const yyllk_size_type yyllk_most = YY_CAST (yyllk_size_type, YYMAXDEPTH);
  const yyllk_size_type yyllk_capacity = yyllk_used < yyllk_most / 2 ? 2 * yyllk_used : yyllk_most;
  const int yyllk_has_grown =
      yyllk_used < yyllk_most && (YYLLK_PLAIN_VALUES || YYLLK_MOVABLE (yyllk_value_type)) &&
      YYLLK_LOCATED ((YYLLK_PLAIN_LOCATIONS || YYLLK_MOVABLE (yyllk_location_type)) &&)
  yyllk_enlarge (&yyllk_all->yyllk_marks, sizeof (yyllk_mark_type), yyllk_capacity) &&
      YYLLK_LOCATED (yyllk_enlarge (&yyllk_all->yyllk_locations, sizeof (yyllk_location_type),
                                    yyllk_capacity) &&)
  yyllk_enlarge (&yyllk_all->yyllk_values, sizeof (yyllk_value_type), yyllk_capacity);
  if (!yyllk_has_grown)
    return YY_NULLPTR;
  return YYLLK_BOTTOM (yyllk_value_type, yyllk_all->yyllk_values) + (yyllk_used - 1);
}

/* To be called when the stack of calls is full. Gives its new top, or null. */
YYLLK_ATTRIBUTE (__noinline__)
static yyllk_entry_type *yyllk_enlarge_calls (yyllk_stacks_type *yyllk_all)
{
  const yyllk_size_type yyllk_used = yyllk_all->yyllk_calls.yyllk_capacity;
  if (!yyllk_enlarge (&yyllk_all->yyllk_calls, sizeof (yyllk_entry_type), 2 * yyllk_used))
    return YY_NULLPTR;
  return YYLLK_BOTTOM (yyllk_entry_type, yyllk_all->yyllk_calls) + (yyllk_used - 1);
}

#if YYLLK_NOTES
/* Removes the notes of the symbols above the one that `yyllk_mark` belongs to, and gives the last
   that is left. That is the symbol's own if it has one. */
static yyllk_note_type *yyllk_note_for (yyllk_stacks_type *yyllk_all,
                                        const yyllk_mark_type *yyllk_mark)
{
  yyllk_note_type *yyllk_notes = YYLLK_BOTTOM (yyllk_note_type, yyllk_all->yyllk_notes);
  const unsigned yyllk_depth =
      YY_CAST (unsigned, yyllk_mark - YYLLK_BOTTOM (yyllk_mark_type, yyllk_all->yyllk_marks));
  while (yyllk_all->yyllk_last_note > 0 &&
         yyllk_notes[yyllk_all->yyllk_last_note].yyllk_depth > yyllk_depth)
    --yyllk_all->yyllk_last_note;
  return yyllk_notes + yyllk_all->yyllk_last_note;
}

static yyllk_note_type yyllk_make_note (const yyllk_stacks_type *yyllk_all,
                                        const yyllk_mark_type *yyllk_mark,
                                        const yyllk_entry_type *yyllk_call, int yyllk_entry)
{
  yyllk_note_type yyllk_note;
  yyllk_note.yyllk_entry = YY_CAST (yyllk_entry_type, yyllk_entry);
  yyllk_note.yyllk_call = *yyllk_call;
  yyllk_note.yyllk_calls =
      YY_CAST (unsigned, yyllk_call - YYLLK_BOTTOM (yyllk_entry_type, yyllk_all->yyllk_calls));
  yyllk_note.yyllk_depth =
      YY_CAST (unsigned, yyllk_mark - YYLLK_BOTTOM (yyllk_mark_type, yyllk_all->yyllk_marks));
  return yyllk_note;
}

/* Gives the symbol on top its note. Gives 0 if there is no memory. */
YY_ATTRIBUTE_UNUSED YYLLK_ATTRIBUTE (__noinline__) static int yyllk_add_note (
    yyllk_stacks_type *yyllk_all, yyllk_mark_type *yyllk_mark, const yyllk_entry_type *yyllk_call,
    int yyllk_entry)
{
  const yyllk_note_type yyllk_note =
      yyllk_make_note (yyllk_all, yyllk_mark, yyllk_call, yyllk_entry);
  const yyllk_note_type *yyllk_last = yyllk_note_for (yyllk_all, yyllk_mark);
  yyllk_size_type yyllk_place = yyllk_all->yyllk_last_note;
  /* It takes the place of the note of an earlier symbol at this depth. */
  if (yyllk_place == 0 || yyllk_last->yyllk_depth != yyllk_note.yyllk_depth)
    ++yyllk_place;
  if (yyllk_place == yyllk_all->yyllk_notes.yyllk_capacity &&
      !yyllk_enlarge (&yyllk_all->yyllk_notes, sizeof yyllk_note, 2 * yyllk_place))
    return 0;
  YYLLK_BOTTOM (yyllk_note_type, yyllk_all->yyllk_notes)[yyllk_place] = yyllk_note;
  yyllk_all->yyllk_last_note = yyllk_place;
  *yyllk_mark = YY_CAST (yyllk_mark_type, *yyllk_mark | 1);
  return 1;
}

/* Puts the calls back as the note has them, and gives their top. */
YY_ATTRIBUTE_UNUSED static yyllk_entry_type *yyllk_restore (yyllk_stacks_type *yyllk_all,
                                                            const yyllk_note_type *yyllk_note)
{
  yyllk_entry_type *yyllk_top =
      YYLLK_BOTTOM (yyllk_entry_type, yyllk_all->yyllk_calls) + yyllk_note->yyllk_calls;
  *yyllk_top = yyllk_note->yyllk_call;
  return yyllk_top;
}
#endif

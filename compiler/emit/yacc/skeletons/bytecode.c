//@@ What the numbers of yyllk_code mean, and a function that runs them on trial. Direct code has these
//@@ too if it needs such trials: for `error` rules, for messages and for lookahead correction.
//@@
//@@ An instruction is an opcode and an operand; see compiler/program/instructions.hpp. The next
//@@ instruction, or a jump to it, follows at once, so that finding it waits for no load. A decision is
//@@ followed by the place of its row in yyllk_rows, and the places of its targets, the default first.
enum yyllk_op {
  YYLLK_OP_SHIFT,
  YYLLK_OP_REDUCE,
  YYLLK_OP_PUSH,
  YYLLK_OP_DECIDE,
  YYLLK_OP_JUMP,
  YYLLK_OP_CHOOSE,
  YYLLK_OP_PEEK,
  YYLLK_OP_NOTE,
  YYLLK_OP_SET_ASIDE,
  YYLLK_OP_PUT_BACK,
  YYLLK_OP_END_COPY,
  YYLLK_OP_LEAVE,
  YYLLK_OP_SHIFT_ERROR,
  YYLLK_OP_ERROR,
  YYLLK_OP_ACCEPT
};

#define YYLLK_NEXT(yyllk_instruction) ((yyllk_instruction) + 2)
#define YYLLK_TARGET(yyllk_decision, yyllk_token) \
  (yyllk_code + \
   (yyllk_decision)[3 + yyllk_rows[(yyllk_decision)[2] + YY_CAST (unsigned, yyllk_token)]])

#if YYLLK_NOTES
enum yyllk_trial {
  YYLLK_FIRST_MOVE, /* It stops at a reduction too. */
  YYLLK_PAST_REDUCTIONS,
  YYLLK_FOR_GOOD /* As the first, but the stack of calls is left as the trial had it. */
};

/* Runs the program from a note with `yyllk_token` at hand, and gives the instruction at which it
   shifts, fails, accepts, reduces or needs a further token; or null if there is no memory. It runs no action. The calls
   that it makes go above `*yyllk_top`, which is kept right if their stack moves. */
YY_ATTRIBUTE_UNUSED static const yyllk_word_type *
yyllk_try (yyllk_stacks_type *yyllk_all, yyllk_entry_type **yyllk_top,
           const yyllk_note_type *yyllk_note, int yyllk_token, enum yyllk_trial yyllk_how)
{
  yyllk_entry_type *yyllk_calls = YYLLK_BOTTOM (yyllk_entry_type, yyllk_all->yyllk_calls);
  const yyllk_size_type yyllk_real = YY_CAST (yyllk_size_type, *yyllk_top - yyllk_calls);
  /* The trial's stack is its own calls, from above `floor` to `own`, and `under` of the real ones. */
  yyllk_size_type yyllk_under = yyllk_note->yyllk_calls;
  const yyllk_size_type yyllk_floor = yyllk_real > yyllk_under ? yyllk_real : yyllk_under;
  yyllk_size_type yyllk_own = yyllk_floor;
  const yyllk_word_type *yyllk_at = yyllk_code + yyllk_entries[yyllk_note->yyllk_entry];
#if YYLLK_MAY_SPIN
  yyllk_size_type yyllk_spins = 0;
#endif
  for (;;) {
    const int yyllk_op = YY_CAST (int, yyllk_at[0]);
    const int yyllk_reduces = yyllk_op == YYLLK_OP_REDUCE || yyllk_op == YYLLK_OP_SET_ASIDE;
    if (yyllk_op == YYLLK_OP_SHIFT || yyllk_op == YYLLK_OP_PEEK ||
        yyllk_op >= YYLLK_OP_SHIFT_ERROR || (yyllk_reduces && yyllk_how != YYLLK_PAST_REDUCTIONS))
      break;
#if YYLLK_MAY_SPIN
    if (yyllk_reduces && ++yyllk_spins > YYLLK_MOST_SPINS + yyllk_note->yyllk_depth)
      return YY_NULLPTR;
#endif
    if (yyllk_op == YYLLK_OP_DECIDE || yyllk_op == YYLLK_OP_CHOOSE) {
      yyllk_at = YYLLK_TARGET (yyllk_at, yyllk_token);
    } else if (yyllk_op == YYLLK_OP_JUMP) {
      yyllk_at = yyllk_code + yyllk_at[1];
    } else if (yyllk_op == YYLLK_OP_LEAVE) {
      yyllk_entry_type yyllk_call = yyllk_calls[yyllk_own > yyllk_floor ? yyllk_own : yyllk_under];
      if (yyllk_own > yyllk_floor)
        --yyllk_own;
      else if (yyllk_under-- == yyllk_note->yyllk_calls)
        yyllk_call = yyllk_note->yyllk_call;
      yyllk_at = yyllk_code + yyllk_entries[yyllk_call + yyllk_at[1]];
    } else {
      if (yyllk_op == YYLLK_OP_PUSH && yyllk_own + 1 == yyllk_all->yyllk_calls.yyllk_capacity) {
        if (!yyllk_enlarge_calls (yyllk_all))
          return YY_NULLPTR;
        yyllk_calls = YYLLK_BOTTOM (yyllk_entry_type, yyllk_all->yyllk_calls);
        *yyllk_top = yyllk_calls + yyllk_real;
      }
      if (yyllk_op == YYLLK_OP_PUSH)
        yyllk_calls[++yyllk_own] = YY_CAST (yyllk_entry_type, yyllk_at[1]);
      yyllk_at = YYLLK_NEXT (yyllk_at);
    }
  }
  if (yyllk_how == YYLLK_FOR_GOOD) {
    yyllk_size_type yyllk_each;
    yyllk_restore (yyllk_all, yyllk_note);
    for (yyllk_each = yyllk_floor + 1; yyllk_each <= yyllk_own; ++yyllk_each)
      yyllk_calls[++yyllk_under] = yyllk_calls[yyllk_each];
    *yyllk_top = yyllk_calls + yyllk_under;
  }
  return yyllk_at;
}

#define YYLLK_FAILS(yyllk_move) (!(yyllk_move) || (yyllk_move)[0] == YYLLK_OP_ERROR)
#endif

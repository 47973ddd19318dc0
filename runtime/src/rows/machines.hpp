// The machines that run a table, and when each runs. This header is a map, and declares nothing.
//
// Two machines parse. They accept the same inputs and make the same reductions.
//
// 1. The fused loop (FusedStack::run, in fused/) is the fast path of llkrt::Parser, and takes
//    nearly every token of a valid input. It runs fused states, and so needs about one step for a
//    token. It notices an error, but cannot say exactly where it is.
//
// 2. The yacc machine (Unbuffered, in yacc/) makes one shift or reduction at a time. It runs after
//    an error in a Parser that recovers by `error` rules, and under the yacc parsers of release
//    1.0.0. It has its own loop, because it must stop at every reduction, take yacc's default
//    reductions, and go back to the stack that it had after any earlier symbol.
//
// Three uses of the table's own rows share one loop, run_rows (in rows/), each with its policy.
//
// 3. The fuser (Fuser::simulate, in fused/) runs the items of one fused state on one token, to work
//    out a cell of the fused table. It runs the first time that any parser needs that cell.
//
// 4. The replay (replay, in viable/) is the parser of Tokuda and Inoue's paper, which checks whole
//    windows. It runs from the checkpoint when the fused loop stops, or when the input pauses or
//    ends, and gives the last few events. llkrt::trace runs it on a whole input.
//
// 5. The probe (Probe, in viable/) asks whether some continuation lets the table consume a few
//    given tokens. It runs after the replay, to find the offending token, and for the walker.
//
// Two more serve errors and questions about what may come next.
//
// 6. The walker (Walker, in viable/) tries tokens on the fused states without changing the stack.
//    It runs to list the expected tokens, and to judge repairs.
//
// 7. The route finder (Endings::route, in recover/) reads no tokens but writes them: a short input
//    that finishes the stack. It runs when no repair is found and recovery has to skip.
//
// In a table with open choices, several cases of a row can fit. Two machines follow them all. The
// second also does the work of the replay and the probe there, and the walker runs on its graph.
//
// 8. The race (Race, in fused/) runs a few ways side by side on the fused states, for a choice that
//    the next tokens decide. It runs when the fused loop meets an open cell, and may give up.
//
// 9. The way graph (WayGraph, in ways/) follows any number of ways in polynomial time, and chooses
//    between readings. It runs when the race gives up, at an error, and at the end of the input.
//
// Steering asks more often than any of these could answer, and so has one of its own.
//
// 10. The quick trial (try_quickly, in viable/) says from a few fused cells whether a token can
//     come next. Where those do not settle it, the probe or the way graph is asked.
#pragma once

%%
"ab"  { unput('b'); return A; }

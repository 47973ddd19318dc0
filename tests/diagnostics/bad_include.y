%include "bad_include.y"
%%
s: "a";

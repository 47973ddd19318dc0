%trivia COMMENT
%%
s: "a" COMMENT;

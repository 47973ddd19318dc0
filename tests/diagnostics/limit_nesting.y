// --limit nesting=2
%%
s: ((('a')));

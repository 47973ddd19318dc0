// --limit dfa-states=20
%token A_NAME_THAT_NEEDS_MANY_STATES
%%
s: A_NAME_THAT_NEEDS_MANY_STATES '+';

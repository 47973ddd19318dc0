// --format=cpp
%type <int> s
%%
s: '(' ')';

// --format=cpp
%destructor { } <*>
%%
s: 'a';

%highlight keywrd 'a' 'b'
%%
s: 'a' 'b';

// --format=yacc
%define api.push_pull push
%%
s: 'a';

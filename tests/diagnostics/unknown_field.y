%outline function s[nam, body.size] t[name] 'a'
%highlight type 'a'[name]
%%
s: 'a'[name] s?[body];

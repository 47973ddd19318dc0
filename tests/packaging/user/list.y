%%
list : '(' item* ')' ;
item : 'x' | list ;

#line 40 "written.y"
%%
s: first
/*
#line 900
*/
 | second
#line 7
 | third
#line seven
;

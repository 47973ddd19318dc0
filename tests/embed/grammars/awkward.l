%%
[-+]*[0-9]+  return NUM;
[,;]         return yytext[0];
a            return INT_MAX;
b            return EINVAL;
c            return SIGINT;
d            return si_pid;
e            return defined;
f            return __LINE__;

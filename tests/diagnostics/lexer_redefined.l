digit  [0-9]
digit  [0-7]
%%
{digit}+  return NUM;

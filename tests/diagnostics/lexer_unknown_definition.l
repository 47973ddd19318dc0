digit  [0-9]
%%
{digt}+  return NUM;

%%
"+"  return '+';
"-"  return '-';

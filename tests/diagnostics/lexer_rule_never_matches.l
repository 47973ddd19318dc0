%%
[a-z]+  return ID;
"and"  return A;

%%
[0-9]+  return NUMB;

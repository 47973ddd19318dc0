%%
[a-zZ-A]+  return ID;

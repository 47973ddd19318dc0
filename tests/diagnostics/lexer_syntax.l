%%
"a"  return A;
"b"  |

%%
"a"  { return A;
"b"  return B;

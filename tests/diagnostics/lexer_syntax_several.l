%nothing
%%
(a {
  return A;
}
b return B;
[c return B;

// --format=cpp
%define api.namespace {my::class}
%%
s: 'a';

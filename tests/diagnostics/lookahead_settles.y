%token NAME
%%
rules: rule | rules rule;
rule: NAME ':' body;
body: %empty | body NAME;

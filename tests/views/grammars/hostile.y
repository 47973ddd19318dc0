/* Names that would break out of HTML, DOT, a C string or comment, or a Floyd statement. */
%token CLOSE "</script><script>document.title='owned'</script>" ERROR_ EOF
%%
RETURN: "*/" RETURN1 "/*" | "<img/src=x/onerror=document.title='owned'>" | '"' '\\' '\'' | a.b;
RETURN1: "→" | "\"&amp;\\" | "??/" | CLOSE | EOF ERROR_ | '\n' a-b;
a.b: "{}" | "\xff";
a-b: "]" RETURN;

/* A small language's scanner, with mistakes that flex reports without a reason, or not at all. */
%option main

DIGIT   [0-9]
ID      [a-zA-Z_][a-zA-Z0-9_]*

%%

"if"                printf("IF ");
{ID}                printf("NAME(%s) ", yytext);
"while"             printf("WHILE ");
{DIGIT}+            printf("INT(%s) ", yytext);
[0-9A-F]+h?         printf("HEX(%s) ", yytext);
"+"|"-"             printf("ADD(%s) ", yytext);
"*"|"/"|"-"         printf("MUL(%s) ", yytext);
[ \t\n]+            ;
.                   printf("OTHER(%s) ", yytext);
";"                 printf("END ");

%%

/* The tokens of a calculator. lexlens has nothing to say about it: hover over a rule to see what it wins. */
%option noyywrap nodefault

%{
enum { LET = 258, PRINT, NAME, INTEGER, FLOAT, OPERATOR, UNKNOWN };
%}

DIGIT     [0-9]
EXPONENT  [eE][+-]?{DIGIT}+
FRACTION  {DIGIT}*"."{DIGIT}+

%%

"let"                                     return LET;
"print"                                   return PRINT;
[a-zA-Z_][a-zA-Z0-9_]*                    return NAME;
{DIGIT}+                                  |
0[xX][0-9a-fA-F]+                         return INTEGER;
{FRACTION}{EXPONENT}?|{DIGIT}+{EXPONENT}  return FLOAT;
[-+*/^()=]                                return OPERATOR;
"#".*                                     ;
[ \t\r\n]+                                ;
.                                         return UNKNOWN;

%%

/* Start conditions, anchors and trailing context: a scanner for a configuration language. */
%option noyywrap nodefault stack

%{
enum { SECTION = 258, KEY, WORD, TEXT, ESCAPE, SIGN, UNCLOSED };
%}

%x STRING COMMENT

NAME   [a-z][a-z0-9_]*
BLANK  [ \t]

%%

^"["{NAME}"]"       return SECTION;
{NAME}/{BLANK}*"="  return KEY;
{NAME}|[0-9]+       return WORD;
\"                  BEGIN(STRING);
"(*"                yy_push_state(COMMENT);
{BLANK}+|\n         ;
.                   return SIGN;

<STRING>{
  [^"\\\n]+         return TEXT;
  \\(.|\n)?         return ESCAPE;
  \"                BEGIN(INITIAL);
  \n                { BEGIN(INITIAL); return UNCLOSED; }
}

<COMMENT>{
  "(*"              yy_push_state(COMMENT);
  "*)"              yy_pop_state();
  .|\n              ;
}

<STRING,COMMENT><<EOF>>  { BEGIN(INITIAL); return UNCLOSED; }

%%

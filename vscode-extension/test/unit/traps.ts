// Valid specs on which a reader written from flex's manual loses its place.
// ⟦ ⟧ mark each pattern, without its start conditions.

const r = String.raw;
const rules = (text: string): string => `%x A B\n%%\n⟦first⟧ ;\n${text}\n⟦last⟧ ;\n`;
const definitions = (text: string): string => `${text}\nLAST ⟦[a-z]⟧\n%%\n⟦last⟧ ;\n`;

export const traps: Record<string, string> = {
  "escaped quotes": rules(r`⟦\"([^"\\]|\\.)*\"⟧ return 1;
⟦"\""⟧ ;
⟦"\\"⟧ ;
⟦\ ⟧ ;
⟦'⟧ ;`),
  "brackets in classes": rules(r`⟦[])}]⟧ ;
⟦[[({]⟧ ;
⟦[^]\n]⟧ ;
⟦[\]" ]⟧ ;
⟦[[:^alpha:] "]⟧ ;`),
  "blanks in classes and strings": rules('⟦[ "]+" a "⟧ { }'),
  "class operations": rules("⟦[a-z]{-}[aeiou]{+}[0-9]⟧ ;"),
  "comment marks in patterns": rules(r`⟦"/*"⟧ ;
⟦"*/"⟧ ;
⟦\/\*[^*]*\*\/⟧ ;
⟦a*/b⟧ ;
⟦"//".*⟧ ;`),
  "anchors and their literal twins": rules("⟦^a$⟧ ;\n<A>⟦^b⟧ ;\n⟦a^b<c>$d⟧ ;"),
  "flag groups": rules("⟦(?i:a)(?s:.)(?-i:b)(?is-x:c)⟧ ;"),
  "comments in patterns": rules('⟦a(?# a " blank [ )b⟧ ;\n⟦c(?# two\nlines)d⟧ ;'),
  "extended groups": rules('⟦(?x: a (b | ")" ) /* ) */\n   | [)] \\)\n  )c⟧ { }'),
  "nested scopes": rules("<A>{\n⟦a⟧ ;\n  <B>{\n    ⟦b⟧ {\n    }\n  }\n}"),
  "a scope's brace on the next line": rules("<A>\n{\n  ⟦a⟧ ;\n}"),
  "a comment after a scope's brace": rules("<A>{ /* it's { */\n  ⟦a⟧ ;\n} /* A */"),
  "a list of conditions that continues": rules("<A,\n   B>⟦a⟧ ;\n<*>⟦b⟧ ;"),
  "a definition after conditions": "D ⟦[0-9]⟧\nD-2 ⟦{D}{2}⟧\n%x A\n%%\n<A>⟦{D}+⟧ ;\n⟦{D-2}{1,3}⟧ ;\n",
  "end-of-file rules": rules("<A>⟦<<EOF>>⟧ return 0;\n⟦<<EOF>>⟧ return 0;"),
  "indented rules and comments": rules("  ⟦a⟧ ;\n  /* b ;\nc ; */\n\t⟦d⟧ ;"),
  "indented code before the first rule": "%%\n  int a = 0;\n%{\nint b = 0;\n%}\n  /* c */\n  a++;\n⟦a⟧ ;\n  ⟦b⟧ ;\n",
  "braces in strings, characters and comments": rules(r`⟦a⟧ { f("}", '}', '\'', "\"}"); /* }
*/ g();
}
⟦b⟧ f("{", '{'); /* { */`),
  "an action that opens its brace late": rules("⟦a⟧ if (x) {\nf();\n} else {\ng();\n}"),
  "braces in line comments, which count": rules(
    "⟦a⟧ f(); // {\ng();\n// } done\n⟦b⟧ { // {x} {{y}}\nf();\n}\n⟦c⟧ { f(); // }",
  ),
  "quotes in line comments, which hide braces": rules('⟦a⟧ { // don\'t {\n}\n⟦b⟧ { // "}"\nf();\n}'),
  "a block comment opened in a line comment": rules("⟦a⟧ f(); // /*\nb ; */"),
  "raw strings, which flex does not know": rules('⟦a⟧ f(R"(" { ")");\n}'),
  "a string continued on the next line": rules('⟦a⟧ f("x\\\n{");'),
  "percent braces as an action": rules("⟦a⟧ %{ if (x) {\nf();\n%}\n⟦b⟧ %{ f(); %}"),
  "code among the rules": rules("%{\nint a;\n%}\n⟦a⟧ ;\n  %{\nint b;\n  %}"),
  "shared and missing actions": rules("⟦a⟧ |\n⟦b⟧ | // it's {\n⟦c⟧\n⟦d⟧   \n⟦e|f⟧ ;"),
  "a separator inside an action": rules("⟦a⟧ { /*\n%%\n*/ }"),
  "top blocks": definitions('%top{\nstruct s { int a; }; /* {} */\nchar *t = "{}";\n}\n%top {\n#include <stdio.h>\n}'),
  "C that leaves the C++ grammar open": definitions('%{\n#ifdef __cplusplus\nextern "C" {\n#endif\nint f(\n%}'),
  "a separator inside code or a comment": definitions("%{\n/*\n%%\n*/\n%}\n/*\n%%\nX y\n*/"),
  "old directives": definitions('%start A\n%state B\n%X C\n%pointer\n%array\n%a 18400\n#line 3 "a.l"'),
  options: definitions('%option noyywrap prefix="a b"\n%OPTION CaseLess'),
  "indented code among definitions": definitions("  int a;\n\t/* it's */"),
  "broken definitions that are never used": definitions(
    'A ⟦"open⟧\nB ⟦[open⟧\nC ⟦(?x: open⟧\nD ⟦(?# open⟧\nE ⟦a /* b⟧',
  ),
  "user code": "%%\n⟦a⟧ ;\n%%\nint f(void) { return 0; }\nb ;\n",
  "CRLF line ends": rules("<A>{\n⟦a⟧ {\n}\n⟦b$⟧\n}").replaceAll("\n", "\r\n"),
};

export const unmarked = (fixture: string): string => fixture.replace(/[⟦⟧]/g, "");

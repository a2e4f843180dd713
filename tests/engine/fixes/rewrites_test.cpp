#include <doctest/doctest.h>

#include "tests/engine/fixes/check_fix.h"

// The fixes that the parser and the checks attach to their own findings.
namespace lexlens::test {
namespace {

TEST_CASE("rewrite: misspelt names") {
  check_fix("%x STRING\n%%\n<‸STRNG>a ;\n", "Change", "%x STRING\n%%\n<STRING>a ;\n");
  check_fix("DIGIT [0-9]\n%%\n‸{DIGT} ;\n", "Change", "DIGIT [0-9]\n%%\n{DIGIT} ;\n");
  check_fix("%%\n[[:‸alhpa:]] ;\n", "Change", "%%\n[[:alpha:]] ;\n");
  check_fix("%option ‸noyywarp\n%%\n", "Change", "%option noyywrap\n%%\n");
  check_fix("%%\na ; /* lexlens: ignore ‸backing-upp */\n", "Change", "%%\na ; /* lexlens: ignore backing-up */\n");
}

TEST_CASE("rewrite: the definitions section") {
  check_fix("%option ‸prefix=my\n%%\n", "Put the value", "%option prefix=\"my\"\n%%\n");
  check_fix("%option noyywrap‸,stack\n%%\n", "Remove the comma", "%option noyywrap stack\n%%\n");
  check_fix("%x A‸, B,C\n%%\n", "Remove the commas", "%x A B C\n%%\n");
  check_fix("D ‸= [0-9]\n%%\n{D} ;\n", "Remove the `=`", "D [0-9]\n%%\n{D} ;\n");
  check_fix("D a‸ | b\n%%\n{D} ;\n", "Remove the blanks", "D a|b\n%%\n{D} ;\n");
  check_fix("%{\nint n;\n  ‸%}\n%%\n", "Write `%}`", "%{\nint n;\n%}\n%%\n");
  check_fix("%{\nint n;\n‸}%\n%%\n", "Write `%}`", "%{\nint n;\n%}\n%%\n");
  check_fix("D [0-9]\n‸{D}+ f();\n", "Add the missing", "D [0-9]\n%%\n{D}+ f();\n");
  check_fix("‸D [0-9]\n", "Add the missing", "D [0-9]\n%%\n");
  check_fix("‸\xEF\xBB\xBF%%\na ;\n", "Remove the byte-order mark", "%%\na ;\n");
}

TEST_CASE("rewrite: comments") {
  check_fix("‸// a */ b\n%%\n", "Rewrite", "/* a * / b */\n%%\n");
  check_fix("%%\na ;\n‸// note\nb ;\n", "Rewrite", "%%\na ;\n  /* note */\nb ;\n");
  check_fix("%%\na f(); // don‸'t\nb ;\n", "Rewrite", "%%\na f(); /* don't */\nb ;\n");
  check_fix("%%\n‸/* two\nlines */\na ;\n", "Indent", "%%\n  /* two\n  lines */\na ;\n");
  check_fix("D [0-9] ‸/* digit */\n%%\n{D} ;\n", "Move the comment", "/* digit */\nD [0-9]\n%%\n{D} ;\n");
  check_fix("%x A ‸// state\n%%\n", "Move the comment", "/* state */\n%x A\n%%\n");
}

TEST_CASE("rewrite: the layout of rules") {
  check_fix("%%\na\n  ‸{ f(); }\n", "Join", "%%\na { f(); }\n");
  check_fix("%%\na\n‸{\n  f();\n}\n", "Join", "%%\na {\n  f();\n}\n");
  check_fix("%%\na\n  ‸return 1;\n", "Join", "%%\na return 1;\n");
  check_fix("%%\na ‸| b | c f();\n", "Remove the blanks", "%%\na|b|c f();\n");
  check_fix("%x A\n%%\n<A> ‸a f();\n", "Remove the blank", "%x A\n%%\n<A>a f();\n");
  check_fix("%x A B\n%%\n<A,‸ B>a ;\n", "Remove the blanks", "%x A B\n%%\n<A,B>a ;\n");
  check_fix("%%\n  ‸\"a\" f();\n", "Remove the indentation", "%%\n\"a\" f();\n");
  check_fix("%%\na f()‸;", "Add a line break", "%%\na f();\n");
  check_fix("%%\n  int n‸;", "Add a line break", "%%\n  int n;\n");
}

TEST_CASE("rewrite: patterns that flex rejects") {
  check_fix("%%\n‸<= f();\n", "Put the pattern", "%%\n\"<=\" f();\n");
  check_fix("%%\n‸<[a-z]+ f();\n", "Put the `<`", "%%\n\"<\"[a-z]+ f();\n");
  for (const std::string sign : {"*", "+", "?", "(", ")", "/", "^", "$"})
    check_fix("%%\n‸" + sign + " f();\n", "Put it in quotes", "%%\n\"" + sign + "\" f();\n");
  check_fix("Q ‸\"\n%%\n{Q} ;\n", "Escape the quote", "Q \\\"\n%%\n{Q} ;\n");
  check_fix("%%\n[a-z‸-9] ;\n", "Escape the dash", "%%\n[a-z\\-9] ;\n");
  check_fix("%%\na‸{,5} ;\n", "Add the 0", "%%\na{0,5} ;\n");
  check_fix("%%\nba‸{0,} ;\n", "", "%%\nba* ;\n");
  check_fix("%%\n(a‸ | b) f();\n", "Remove the blanks", "%%\n(a|b) f();\n");
}

TEST_CASE("rewrite: patterns that flex reads otherwise") {
  check_fix("DIGIT [0-9]\n%%\n‸DIGIT+ ;\n", "Add the braces", "DIGIT [0-9]\n%%\n{DIGIT}+ ;\n");
  check_fix("L [a-z]\nD [0-9]\n%%\n[‸{L}{D}]+ ;\n", "Rewrite", "L [a-z]\nD [0-9]\n%%\n({L}|{D})+ ;\n");
  check_fix("%%\n‸\\d+ ;\n", "Rewrite", "%%\n[0-9]+ ;\n");
  check_fix("%%\n[‸\\w.]+ ;\n", "Rewrite", "%%\n[[:alnum:]_.]+ ;\n");
  check_fix("%%\n[‸\\S]+ ;\n", "Rewrite", "%%\n[[:^space:]]+ ;\n");
  check_fix("%%\n‸\\u00e9 ;\n", "Rewrite", "%%\n(\\xc3\\xa9) ;\n");
  check_fix("%%\n‸é+ ;\n", "Rewrite", "%%\n(é)+ ;\n");
  check_fix("%%\n[a-z‸é]+ ;\n", "Rewrite", "%%\n([a-z]|é)+ ;\n");
  check_fix("%%\n[a‸–z0–9]+ ;\n", "Change to `-`", "%%\n[a-z0-9]+ ;\n");
  check_fix("%%\n[‸A-z]+ ;\n", "Rewrite", "%%\n[A-Za-z]+ ;\n");
  check_fix("%%\n[‸+-=] ;\n", "Rewrite", "%%\n[+\\-=] ;\n");
}

}  // namespace
}  // namespace lexlens::test

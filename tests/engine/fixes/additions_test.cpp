#include <doctest/doctest.h>

#include "engine/text/words.h"
#include "tests/engine/fixes/check_fix.h"
#include "tests/support/real_flex.h"

namespace lexlens::test {
namespace {

TEST_CASE("add: a declaration, beside the others") {
  check_fix("%x A\nD [0-9]\n%%\n<‸STRING>{D} ;\n", "Declare `STRING` as an exclusive",
            "%x A\n%x STRING\nD [0-9]\n%%\n<STRING>{D} ;\n");
  check_fix("%option noyywrap\n\n%%\n<‸S>a ;\n", "Declare `S` as an inclusive",
            "%option noyywrap\n%s S\n\n%%\n<S>a ;\n");
  check_fix("/* rules */\n%%\n<‸S>a ;\n", "Declare", "%x S\n/* rules */\n%%\n<S>a ;\n");
  CHECK(repairs("%x STRING\n%%\n<‸STRNG>a ;\n") ==
        "Change to `STRING` *\nDeclare `STRNG` as an exclusive start condition (`%x`)\n"
        "Declare `STRNG` as an inclusive start condition (`%s`)\n");
}

TEST_CASE("add: a definition, where its name tells what it is") {
  check_fix("WORD    [a-z]+\n%%\n{WORD}‸{DIGIT} ;\n", "Define `DIGIT` as `[0-9]`",
            "WORD    [a-z]+\nDIGIT   [0-9]\n%%\n{WORD}{DIGIT} ;\n");
  check_fix("N 0x‸{hex_digit}+\n%%\n{N} ;\n", "Define", "N 0x{hex_digit}+\nhex_digit [0-9A-Fa-f]\n%%\n{N} ;\n");
  CHECK(repairs("%%\n‸{OPERATOR} ;\n").empty());
}

TEST_CASE("add: a catch-all, for one condition and below all rules") {
  check_fix("‸%%\n[a-z]+    id();\n\n%%\n", "Add a catch-all that skips",
            "%%\n[a-z]+    id();\n.|\\n      { /* skip */ }\n\n%%\n");
  check_fix("%x ‸A\n%%\n.|\\n BEGIN(A);\n<A>{\n  a\tf();\n}\n", "Add a catch-all that skips",
            "%x A\n%%\n.|\\n BEGIN(A);\n<A>{\n  a\tf();\n}\n<A>.|\\n\t{ /* skip */ }\n");
  check_fix("%s A\n‸%%\na BEGIN(A);\n<A>.|\\n ;\n", "Add a catch-all that skips",
            "%s A\n%%\na BEGIN(A);\n<A>.|\\n ;\n<INITIAL>.|\\n { /* skip */ }\n");
}

TEST_CASE("add: a catch-all that compiles, and keeps the scanner from jamming") {
  const std::string head = "%option main nodefault\n";
  const std::string fixed =
      concat(head, "%%\na ECHO;\n", R"(.|\n { fprintf(stderr, "unexpected character: %s\n", yytext); })", '\n');
  check_fix(head + "‸%%\na ECHO;\n", "Add a catch-all that reports", fixed);
  CHECK(CompiledScanner(fixed).run("a?\na") == "aa");
}

TEST_CASE("add: `%x` in the place of `%s`") {
  check_fix("%start A\n%%\n[a-z]+ f();\n<A>‸end g();\n", "Make `A` exclusive", "%x A\n%%\n[a-z]+ f();\n<A>end g();\n");
  check_fix("%s A B\n%%\n[a-z]+ f();\n<A>‸end g();\n", "Make", "%s B\n%x A\n%%\n[a-z]+ f();\n<A>end g();\n");
  CHECK(repairs("%s A\n%%\na f();\n<A>b f();\n<A>‸[ab] g();\n") == "Delete the rule `[ab]` *\n");
}

}  // namespace
}  // namespace lexlens::test

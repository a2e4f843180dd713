#include <doctest/doctest.h>

#include "engine/text/words.h"
#include "tests/support/findings.h"
#include "tests/support/real_flex.h"

namespace lexlens {
namespace {

using test::check_findings;

TEST_CASE("a shadowed keyword names the input, the winner and the fix") {
  const std::vector<Finding> findings = check_findings(
      "ID [a-z]+\n%%\n\n{ID} ;\n⟦\"if\"⟧ ;\n", {"warning shadowed-keyword: `\"if\"` never matches: `{ID}` on line 4 "
                                                "comes first and also matches `if`. Move this rule above it."});
  CHECK(findings.at(0).unnecessary);
  CHECK(findings.at(0).related.at(0).span == Span{14, 18});
}

TEST_CASE("only literal words that lose to a general rule are keywords") {
  check_findings("%%\n[a-zA-Z_0-9]+ ;\n⟦(?i:do)|[Oo]r_1⟧ ;\n", {"warning shadowed-keyword"});
  check_findings("%%\n[a-z]+ ;\n\"&&\"|⟦and⟧ f();\n", {"warning shadowed-keyword: The alternative `and`"});
  check_findings("%%\n[a-z0-9]+ ;\n⟦2nd⟧ ;\n", {"warning unreachable-rule"});
  check_findings("%%\nif ;\n[a-z]+ ;\n⟦if⟧ ;\n", {"warning unreachable-rule: Delete one of the two"});
}

TEST_CASE("a rule is dead however its input is taken") {
  check_findings("%%\n[a-m] ;\n[n-z] ;\n⟦[a-z]⟧ ;\n",
                 {"warning unreachable-rule: `[a-m]` on line 2 takes `a` and `[n-z]` on line 3 takes `n`"});
  check_findings("%%\n[0-9]+ ;\n⟦[0-9]*⟧ ;\n", {"warning unreachable-rule: Only the empty string is left"});
  check_findings("%%\n⟦\"\"⟧ ;\n⟦[a]{-}[a]⟧ ;\n",
                 {"warning unreachable-rule: empty string", "warning unreachable-rule: no input"});
  check_findings("%%\na\\n ;\n⟦a$⟧ ;\n", {"warning unreachable-rule"});
  check_findings("%%\n^a ;\na ;\n⟦^a⟧ ;\n", {"warning unreachable-rule"});
}

TEST_CASE("REJECT keeps the next rule alive, wherever it hides") {
  check_findings("%%\n[a-z]+ REJECT;\nif ;\n", {});
  check_findings("%%\n[a-z]+ |\n[0-9] REJECT;\nif ;\n", {});
  check_findings("%{\n#define AGAIN \\\n  PASS\n#define PASS REJECT\n%}\n%%\n[a-z]+ AGAIN;\nif ;\n", {});
  check_findings("%%\n[a-z]+ puts(\"REJECT\"); // REJECT\n⟦if⟧ ;\n", {"warning shadowed-keyword"});
  check_findings("%%\n! REJECT;\n[a-z]+ ;\n⟦if⟧ ;\n", {"warning shadowed-keyword"});
  check_findings("%option reject\n%%\n[a-z]+ PASS;\n⟦if⟧ ;\n.|\\n ;\n", {"hint shadowed-keyword: another file"});
}

TEST_CASE("dead alternatives") {
  check_findings("%%\n\"+\"|\"-\" ;\n\"*\"|⟦\"-\"⟧ ;\n", {"warning unreachable-alternative"});
  check_findings("%%\n- ;\n(=|⟦-⟧)  ;\n", {"warning unreachable-alternative"});
  check_findings("%%\n\\n ;\n.|\\n ;\n", {});
  check_findings("%%\n[a-z]+|if ;\n", {});
}

TEST_CASE("a catch-all hides no dead keyword") {
  check_findings("%%\n[a-z]+ ;\n⟦if⟧|. ;\n", {"warning shadowed-keyword"});
}

TEST_CASE("what follows from a mistake in a pattern's text is only a hint") {
  check_findings("%%\n[a-z]+ ;\n⟦\\s⟧+ ;\n", {"warning foreign-escape"});
  check_findings("%%\n[0-9]+ ⟦| [a-z]+ a();⟧\n[0-9]+ b();\n", {"warning detached-action"});
  check_findings("NUM [0-9]+\n%%\n[A-Z]+ ;\n⟦NUM⟧ ;\n", {"warning missing-braces"});
  check_findings("L [⟦A-z⟧]\nW {L}+\n%%\n{W} ;\n\"[\" ;\n⟦if⟧ ;\n",
                 {"warning suspicious-range", "warning shadowed-keyword"});
  check_findings("%%\n[⟦+-=⟧] a();\n⟦;⟧ ;\n[0-9]+ b();\n.|\\n ;\n",
                 {"warning suspicious-range", "hint unreachable-rule: Mend `+-=` on line 2 first"});
}

TEST_CASE("a rule that is dead in a condition it names") {
  check_findings("%x A B\n%%\n<A>. ;\n<A,B>⟦x⟧ ;\n", {"information unreachable-in-condition: never matches in `A`"});
  check_findings("%x A\n%%\n<A>. ;\n<*>x ;\n", {});
  check_findings("%s A\n%%\n[a-z]+ ;\n<A>⟦if⟧ ;\n", {"warning shadowed-keyword: declare `A` with `%x`"});
}

TEST_CASE("an ambiguous priority shows the overlap and what each rule has alone") {
  check_findings("%%\n[0-9a-f]+ hex();\n⟦[a-z]+⟧ word();\n",
                 {"information ambiguous-priority: both match `[a-f]+`, such as `a`, and the earlier rule wins by "
                  "order alone. Only that rule matches `1`, and only this one `g`."});
  check_findings("%%\na[0-9] a();\n⟦[a-z]1⟧ b();\n", {"information ambiguous-priority"});
  check_findings("%x A B C\n%%\n<A,B>[a-f]+ a();\n<INITIAL,B,C>⟦[d-z]+⟧ b();\n", {"information ambiguous-priority"});
  check_findings("%%\n. other();\n⟦[0-9]+⟧ number();\n", {"information ambiguous-priority"});
}

TEST_CASE("an order that is plainly meant is not ambiguous") {
  for (const std::string_view rules : {
           "[a-f]+ a();\n[a-z]+ b();",
           "if|\"+\" a();\n[a-z]+ b();",
           "if|[0-9]+ a();\n[a-z]+ b();",
           "if/[^a-z] a();\n[a-z]+\"(\" b();",
           "\"??\"[=/(] a();\n[^/]+ b();",
           "[a-z]+ a();\n. b();",
           "<S>[0-9a-f]+ a();\n[a-z]+ b();",
           "^[0-9a-f]+ a();\n[a-z]+ b();",
           "[0-9a-f]+ REJECT;\n[a-z]+ b();",
           "[0-9a-f]+ { a(); }\n[a-z]+ a( ); /* the same */",
           "[0-9a-f]+ |\n[a-z]+ a();",
       }) {
    check_findings(concat("%s S\n%%\n", rules, '\n'), {});
  }
}

TEST_CASE("input that falls to the default rule") {
  check_findings("⟦%%⟧\n. ;\n", {"hint unmatched-input: No rule matches `\\n`. flex's default rule then copies it"});
  check_findings("%option nodefault\n%x ⟦S⟧\n%%\n.|\\n BEGIN S;\n<S>[^~]+|~. ;\n",
                 {"warning unmatched-input: In `S`, no rule matches `~` where no longer match follows"});
  check_findings("%option nodefault\n⟦%%⟧\n^.|\\n ;\n", {"warning unmatched-input: except at the start of a line"});
  check_findings("%option nodefault 7bit\n%%\n[\\0-\\x7f] ;\n", {});
  check_findings("%option nodefault\n%%\n[^a] ;\n⟦[a⟧ ;\n", {"error syntax-error"});
}

TEST_CASE("dangerous trailing context shows the split that real flex makes") {
  check_findings("%%\n⟦[0-9]+/[0-9]+%⟧ ;\n", {"warning dangerous-trailing-context: On `11%`, flex makes the token "
                                              "`11`, but it should be `1`, with `1%` as context."});
  CHECK(test::CompiledScanner("%option main\n%%\n[0-9]+/[0-9]+% printf(\"<%s>\", yytext);\n").run("11%") == "<11>%");

  check_findings("%%\nx |\n⟦a+/a⟧ ;\n", {"warning dangerous-trailing-context: without the `|`"});
  CHECK(test::CompiledScanner("%option main\n%%\nx |\na+/a printf(\"<%s>\", yytext);\n").run("aa") == "<aa>");

  check_findings("%%\na+/a ;\nb/b+ ;\nc+/d+ ;\ne+/e*f ;\n", {});
  check_findings("%%\naa+ ;\na+/a+|b ;\n", {});
}

TEST_CASE("backing up is reported only on request") {
  check_findings("%%\n[0-9]+ ;\n[0-9]+\\.[0-9]+ ;\n", {});
  Settings settings;
  settings.severity(Code::BackingUp) = Severity::Information;
  check_findings("%%\n[0-9]+ ;\n⟦[0-9]+\\.[0-9]+⟧ ;\n",
                 {"information backing-up: reads `1.` on the way to this rule. If the match breaks off there, it backs "
                  "up and gives `1` to `[0-9]+` on line 2"},
                 settings);
  check_findings("%%\nab ;\n", {}, settings);
}

TEST_CASE("settings change severities, and supply flex's flags") {
  Settings settings;
  settings.severity(Code::ShadowedKeyword) = Severity::Error;
  settings.flags.caseless = true;
  check_findings("%%\n[a-z]+ ;\n⟦IF⟧ ;\n", {"error shadowed-keyword"}, settings);
  check_findings("%option caseful\n%%\n[a-z]+ ;\nIF ;\n", {}, settings);
  settings.severity(Code::ShadowedKeyword) = Severity::Off;
  check_findings("%%\n[a-z]+ ;\nif ;\n", {}, settings);
}

}  // namespace
}  // namespace lexlens

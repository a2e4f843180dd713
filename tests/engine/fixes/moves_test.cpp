#include <doctest/doctest.h>

#include "engine/fixes/fixes.h"
#include "tests/engine/fixes/check_fix.h"

namespace lexlens::test {
namespace {

TEST_CASE("move: a shadowed keyword goes above its winner") {
  const char* const spec = "%%\n[0-9]+ n();\n[a-z]+ id();\n‸if kw();\n. ;\n";
  CHECK(repairs(spec) == "Move `if` above `[a-z]+` on line 3 *\nDelete the rule `if`\n");
  check_fix(spec, "Move", "%%\n[0-9]+ n();\nif kw();\n[a-z]+ id();\n. ;\n");
  check_fix("%%\n[a-z]+ id();\n\n‸if {\n  kw();\n}\n\n. ;\n", "Move", "%%\nif {\n  kw();\n}\n[a-z]+ id();\n\n. ;\n");
}

TEST_CASE("move and delete: the last line may lack its line break") {
  const char* const spec = "%%\n[a-z]+ return ID;\n‸if return IF;";
  check_fix(spec, "Move", "%%\nif return IF;\n[a-z]+ return ID;\n");
  check_fix(spec, "Delete", "%%\n[a-z]+ return ID;\n");
  check_fix("%%\n[a-z]+ id();\n‸if |\ndo { kw(); }", "Move `if`", "%%\nif |\ndo { kw(); }\n[a-z]+ id();\n");
}

TEST_CASE("move: other findings of the automaton") {
  check_fix("%%\n[<=]+ a();\n‸\"<=\" b();\n", "Move", "%%\n\"<=\" b();\n[<=]+ a();\n");
  check_fix("%%\n[a-z]+ a();\n\"+\"|‸if b();\n", "Move", "%%\n\"+\"|if b();\n[a-z]+ a();\n");
  check_fix("%%\n[a-z]+ a();\n‸[0-9a-f]+ b();\n", "Move", "%%\n[0-9a-f]+ b();\n[a-z]+ a();\n");
  check_fix("%x A B\n%%\n<A>[a-z]+ a();\n<A,B>‸if b();\n", "Move", "%x A B\n%%\n<A,B>if b();\n<A>[a-z]+ a();\n");
}

TEST_CASE("move: comments stay with their rules") {
  check_fix("%%\nx ;\n /* names */\n[a-z]+ id();\n /* apart */\n\n /* one */\n /* two */\n‸if kw(); // after\n", "Move",
            "%%\nx ;\n /* one */\n /* two */\nif kw(); // after\n /* names */\n[a-z]+ id();\n /* apart */\n\n");
}

TEST_CASE("move: the first rule starts in column one, below the code before it") {
  check_fix("%%\n  int n;\n  /* names */\n[a-z]+   id();\n  ‸if     kw();\n", "Move",
            "%%\n  int n;\nif       kw();\n  /* names */\n[a-z]+   id();\n");
  check_fix("%%\n  // C, while it is up here\n[a-z]+ id();\n‸if kw();\n", "Move",
            "%%\n  // C, while it is up here\nif kw();\n[a-z]+ id();\n");
  check_fix("%%\n[a-z]+ id();\n /* two\nlines */\n‸if kw();\n", "Move",
            "%%\n /* two\n lines */\nif kw();\n[a-z]+ id();\n");
}

TEST_CASE("move: a rule keeps its start conditions") {
  check_fix("%x A\n%%\n<A>{\n  [a-z]+ id();\n  ‸if kw();\n}\n", "Move",
            "%x A\n%%\n<A>{\n  if kw();\n  [a-z]+ id();\n}\n");
  check_fix("%x A B\n%%\n<*>[a-z]+ id();\n<A>{\n  <B>‸if kw();\n  0 ;\n}\n", "Move",
            "%x A B\n%%\n<A,B>if kw();\n<*>[a-z]+ id();\n<A>{\n  0 ;\n}\n");
  check_fix("%x A\n%%\n<A>{\n  [a-z]+ id();\n}\n<A>‸if kw();\n", "Move",
            "%x A\n%%\n<A>{\n  if kw();\n  [a-z]+ id();\n}\n");
  check_fix("%x A\n%%\n<A>{\n  [a-z]+ id();\n}\n<A>\n‸if kw();\n", "Move",
            "%x A\n%%\n<A>{\n  if kw();\n  [a-z]+ id();\n}\n");
  check_fix("%%\n<INITIAL>[a-z]+ id();\n<*>{\n‸if kw();\n}\n", "Move",
            "%%\n<*>if kw();\n<INITIAL>[a-z]+ id();\n<*>{\n}\n");
}

TEST_CASE("move: a rule goes above a scope that has a condition too many") {
  check_fix("%x A B\n%%\n /* both */\n<A,B>{\n  0 ;\n  [a-z]+ id();\n}\n<A>‸if kw();\n", "Move",
            "%x A B\n%%\n<A>if kw();\n /* both */\n<A,B>{\n  0 ;\n  [a-z]+ id();\n}\n");
  check_fix("%%\n<*>{\n  [a-z]+ id();\n}\n‸if kw();\n", "Move", "%%\nif kw();\n<*>{\n  [a-z]+ id();\n}\n");
}

TEST_CASE("move: chains keep their actions") {
  check_fix("%%\n[0-9]+ |\n[a-z]+ id();\n‸if kw();\n", "Move", "%%\nif kw();\n[0-9]+ |\n[a-z]+ id();\n");
  check_fix("%%\n[a-z]+ id();\n\"&&\" |\n‸and |\nalso op();\n", "Move `and`",
            "%%\n\"&&\" |\nand |\nalso op();\n[a-z]+ id();\n");
}

TEST_CASE("move: a rule leaves a chain whose other rules must stay below") {
  check_fix("%%\n[a-z]+ id();\n‸if | /* why */\n[a-z0-9]+ b();\n", "Move",
            "%%\nif b(); /* why */\n[a-z]+ id();\n[a-z0-9]+ b();\n");
  check_fix("%%\n[a-z]+ id();\n[a-z0-9]+ |\n‸if b(); /* lexlens: ignore backing-up */\n", "Move",
            "%%\nif b(); /* lexlens: ignore backing-up */\n[a-z]+ id();\n[a-z0-9]+ b();\n");
}

TEST_CASE("move: none that kills another rule or gains nothing") {
  CHECK(repairs("%%\nif a();\n‸\"if\" b();\n") == "Delete the rule `\"if\"` *\n");
  CHECK(repairs("%%\n[0-9]+ a();\n‸[0-9]* b();\n") == "Delete the rule `[0-9]*` *\n");
  CHECK(repairs("%%\n\"=\"|\"==\" a();\n‸\"==\" b();\n") == "Delete the rule `\"==\"` *\n");
  CHECK(repairs("%x A B C\n%%\n<A,B>if a();\n<B,C>‸if b();\n") == "Remove `B` from the rule's start conditions *\n");
  CHECK(repairs("%%\n[a-z]+ |\n‸if a();\n") == "Delete the rule `if` *\n");
  CHECK(repairs("%%\n[a-z]+ a();\n[^a-z]+ b();\n‸. c();\n") == "Delete the rule `.` *\n");
}

TEST_CASE("move: a catch-all may lose an alternative") {
  check_fix("%%\n.|\\n a();\n‸\\n b();\n", "Move", "%%\n\\n b();\n.|\\n a();\n");
}

TEST_CASE("move: above a later rival, where the first would die") {
  check_fix("%%\nif a();\n[a-z]+ id();\n‸if|do b();\n", "Move `if|do` above `[a-z]+`",
            "%%\nif a();\nif|do b();\n[a-z]+ id();\n");
}

TEST_CASE("move: none that the C compiler would mind") {
  const std::string only_deletion = "Delete the rule `if` *\n";
  CHECK(repairs("%%\n[a-z]+ {\n#define KW 1\n}\n‸if return KW;\n") == only_deletion);
  CHECK(repairs("%%\n[a-z]+ id();\n%{\n#ifdef X\n%}\n‸if kw();\n%{\n#endif\n%}\n") == only_deletion);
  CHECK(repairs("%%\n[a-z]+ id();\n‸if |\n[a-z0-9]+ { static int n; ++n; }\n") == only_deletion);
  CHECK(repairs("%%\n[a-z]+ id();\n‸if |\n[a-z0-9]+ { again: f(); }\n") == only_deletion);
  CHECK(repairs("%%\n[a-z]+ goto kw;\n‸if { kw: f(); }\n") == "Move `if` above `[a-z]+` on line 2 *\n");
}

TEST_CASE("move: none past a rule that is too large to judge") {
  const auto analysis = analyse("%%\n[a-z]+ a();\n[01]*1[01]{12} b();\nif c();\n", {.budgets = {.rule_states = 100}});
  REQUIRE(analysis->findings.back().code == Code::ShadowedKeyword);
  CHECK(fixes_for(*analysis, analysis->findings.back()).at(0).title == "Delete the rule `if`");
}

TEST_CASE("move: one action takes all keywords of one winner") {
  check_fix("%x A\n%%\n<*>[a-z]+ id();\n‸if a();\n0 ;\n /* loops */\ndo |\nfor b();\n<A>{\n  else c();\n}\n",
            "Move all 4 shadowed keywords above `[a-z]+` on line 3",
            "%x A\n%%\nif a();\n /* loops */\ndo |\nfor b();\n<A>else c();\n<*>[a-z]+ id();\n0 ;\n<A>{\n}\n");
  check_fix("%%\n[a-z]+ id();\n‸if a();\ndo b();\n\"if\" c();\n", "Move 2 shadowed keywords",
            "%%\nif a();\ndo b();\n[a-z]+ id();\n\"if\" c();\n");
}

TEST_CASE("move: an end-of-file rule goes above the one without a prefix") {
  check_fix("%x A\n%%\na ;\n<<EOF>> return 0;\n<A>‸<<EOF>> return 1;\n", "Move",
            "%x A\n%%\na ;\n<A><<EOF>> return 1;\n<<EOF>> return 0;\n");
  CHECK(repairs("%%\na ;\n<<EOF>> return 0;\n<INITIAL>‸<<EOF>> return 1;\n") == "Delete the rule `<<EOF>>` *\n");
}

TEST_CASE("fixes: a stopped request gives up") {
  const auto analysis = analyse("%%\n[a-z]+ a();\nif b();\n");
  std::stop_source source;
  CHECK(!fixes_for(*analysis, analysis->findings.back(), source.get_token()).empty());
  source.request_stop();
  CHECK(fixes_for(*analysis, analysis->findings.back(), source.get_token()).empty());
}

}  // namespace
}  // namespace lexlens::test

#include "engine/checks/suppression.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "engine/spec/flex/reader.h"
#include "tests/support/fixture.h"
#include "tests/support/real_flex.h"

namespace lexlens::test {
namespace {

/// Puts an unreachable-rule finding on every marked span, and returns the text of those that are left.
std::string unsuppressed(std::string_view marked) {
  const Fixture fixture(marked);
  CHECK(flex_accepts(fixture.text));
  std::vector<Finding> findings;
  findings.reserve(fixture.spans.size());
  for (const Span span : fixture.spans) findings.push_back({Code::UnreachableRule, span});
  remove_suppressed(*flex::Reader().read(fixture.text), findings);
  std::string left;
  for (const Finding& finding : findings) left.append(left.empty() ? "" : " ").append(finding.span.in(fixture.text));
  return left;
}

std::vector<Finding> misspellings(const std::string& text) {
  std::vector<Finding> findings;
  remove_suppressed(*flex::Reader().read(text), findings);
  return findings;
}

TEST_CASE("a suppression in or after an action covers that rule alone") {
  CHECK(unsuppressed("%%\n⟦a⟧ ;\n⟦b⟧ ; /* lexlens: ignore unreachable-rule */\n⟦c⟧ ;\n") == "a c");
  CHECK(unsuppressed("%%\n⟦a⟧ {\n  // lexlens: ignore unreachable-rule\n  f();\n}\n⟦b⟧ ;\n") == "b");
  CHECK(unsuppressed("%%\n⟦a⟧ %{ /* lexlens: ignore */ %}\n⟦b⟧ ;\n") == "b");
  CHECK(unsuppressed("%%\n⟦a⟧ |\n⟦b⟧ | /* lexlens: ignore */\n⟦c⟧ ;\n") == "a c");
  CHECK(unsuppressed("%%\n⟦a⟧ |\n⟦b⟧ ; /* lexlens: ignore */\n") == "a");
  CHECK(unsuppressed("%%\n⟦a⟧ puts(\"/* lexlens: ignore */\");\n") == "a");
}

TEST_CASE("a suppression covers what its comment lines stand directly above") {
  CHECK(unsuppressed("%%\n⟦a⟧ ;\n /* lexlens: ignore */\n /* more */\n⟦b⟧ ;\n⟦c⟧ ;\n") == "a c");
  CHECK(unsuppressed("%%\r\n⟦a⟧ ;\r\n /* lexlens: ignore unreachable-rule */\r\n⟦b⟧ ;\r\n") == "a");
  CHECK(unsuppressed("%%\n⟦a⟧ ;\n /* lexlens: ignore */\n\n⟦b⟧ ;\n /* lexlens: ignore */\n⟦c⟧ ;\n") == "a b");
  CHECK(unsuppressed("/* lexlens: ignore */\n⟦A⟧ a\n⟦B⟧ b\n/* lexlens: ignore */\n%x ⟦C⟧ ⟦D⟧\n⟦%%⟧\n") == "B %%");
  CHECK(unsuppressed("/* lexlens: ignore */\n⟦%%⟧\n⟦a⟧ ;\n") == "a");
  CHECK(unsuppressed("%x A\n%%\nx ;\n /* lexlens: ignore */\n<A>\n⟦a⟧ ;\n⟦b⟧ ;\n") == "b");
  CHECK(unsuppressed("%%\n⟦a⟧ ;\n /* lexlens: ignore */\n") == "a");
}

TEST_CASE("a suppression above the first rule may follow code") {
  CHECK(unsuppressed("%%\n  int n;\n  /* lexlens: ignore */\n⟦a⟧ ;\n⟦b⟧ ;\n") == "b");
  CHECK(unsuppressed("%%\n  /* lexlens: ignore */\n  int n;\n⟦a⟧ ;\n") == "a");
  CHECK(unsuppressed("%%\n%{\n/* lexlens: ignore */\n%}\n⟦a⟧ ;\n") == "a");
}

TEST_CASE("a suppression on a scope covers all that is in it") {
  CHECK(unsuppressed("%x A B\n%%\n /* lexlens: ignore */\n<A>{\n⟦a⟧ ; /* lexlens: ignore */\n<B>{\n⟦b⟧ ;\n}\n⟦c⟧ ;\n}\n"
                     "⟦d⟧ ;\n") == "d");
  CHECK(unsuppressed("%x A\n%%\n<A>{ /* lexlens: ignore */\n⟦a⟧ ;\n}\n⟦b⟧ ;\n") == "b");
  CHECK(unsuppressed("%x A\n%%\n /* lexlens: ignore */\n<A>\n{\n⟦a⟧ ;\n}\n⟦b⟧ ;\n") == "b");
}

TEST_CASE("ignore-file works from any comment") {
  CHECK(unsuppressed("/* lexlens: ignore-file unreachable-rule */\n\n%%\n⟦a⟧ ;\n").empty());
  CHECK(unsuppressed("%{\n// lexlens: ignore-file\n%}\n%%\n⟦a⟧ ;\n").empty());
  CHECK(unsuppressed("%%\n⟦a⟧ ;\n%%\n/* lexlens: ignore-file backing-up unreachable-rule */").empty());
  CHECK(unsuppressed("/* lexlens: ignore-file backing-up */\n%%\n⟦a⟧ ;\n") == "a");
}

TEST_CASE("a suppression lists codes, and may give a reason") {
  CHECK(unsuppressed("%%\n⟦a⟧ ; /* lexlens: ignore backing-up */\n") == "a");
  CHECK(unsuppressed("%%\n⟦a⟧ ; /*lexlens:ignore backing-up,unreachable-rule*/\n").empty());
  CHECK(unsuppressed("%%\n⟦a⟧ ; /** lexlens: ignore backing-up,\n * unreachable-rule\n */\n").empty());
  CHECK(unsuppressed("%%\n⟦a⟧ ; /* lexlens: ignore -- kept for reference */\n").empty());
  CHECK(unsuppressed("%%\n⟦a⟧ ; /* lexlens: ignore backing-up -- not unreachable-rule */\n") == "a");
}

TEST_CASE("a misspelt suppression silences nothing, and is reported with the nearest name") {
  CHECK(unsuppressed("%%\n⟦a⟧ ; /* lexlens: ignore unreachble-rule */\n") == "a unreachble-rule");
  CHECK(unsuppressed("%%\n⟦a⟧ ; /* lexlens: ignroe */\n") == "a ignroe");
  CHECK(unsuppressed("%%\n⟦a⟧ ; /* lexlens: disable unreachable-rule */\n") == "a disable");

  const std::string text = "%%\na ; /* lexlens: ignore shadowed-keywords */\n";
  const std::vector<Finding> findings = misspellings(text);
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].code == Code::UnknownOption);
  CHECK(findings[0].severity == Severity::Warning);
  CHECK(findings[0].message == "lexlens has no code `shadowed-keywords` to ignore. Did you mean `shadowed-keyword`?");
  CHECK(misspellings(apply_edits(text, findings[0].fixes.at(0).edits)).empty());
}

TEST_CASE("a reason without its dashes is one mistake") {
  const std::vector<Finding> findings = misspellings("%%\na ; /* lexlens: ignore backing-up it is fine */\n");
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].message == "lexlens has no code `it` to ignore. If this is the reason, write ` -- ` before it.");
}

TEST_CASE("prose about lexlens is no suppression") {
  CHECK(unsuppressed("%%\n⟦a⟧ ; /* lexlens: a checker for specs */\n⟦b⟧ ; /* see lexlens: ignore */\n") == "a b");
  for (const char* comment : {"/*", "/**/", "/*/", "//", "/* lexlens:", "/* lexlens:*/", "/* lexlens: -- */"})
    CHECK(misspellings(std::string("%%\n%%\n") + comment).empty());
}

}  // namespace
}  // namespace lexlens::test

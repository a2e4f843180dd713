#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "engine/fixes/fixes.h"
#include "engine/text/words.h"
#include "tests/engine/fixes/check_fix.h"
#include "tests/support/fixture.h"
#include "tests/support/real_flex.h"

namespace lexlens::test {
namespace {

/// The fix adds the marked text and nothing else, and flex generates the same code with it.
void check_suppression(std::string_view marked, std::string_view where = "here") {
  const Fixture fixed(marked);
  const Span added = fixed.spans.at(0);
  const Offset cursor = fixed.cursor.value();
  const std::string before = apply_edits(fixed.text, {{added, ""}, {{cursor, cursor}, "‸"}});
  const std::string_view text = added.in(fixed.text);
  const std::size_t code = text.find_first_not_of(' ', text.starts_with(',') ? 1 : text.find(' ', text.find("ignore")));
  check_fix(before, concat("Suppress ", text.substr(code, text.find(' ', code) - code), ' ', where), fixed.text);
  CHECK(generated_code(fixed.text) == generated_code(Fixture(before).text));
}

TEST_CASE("suppress: on a line above a rule, indented") {
  check_suppression("%%\na ;\n⟦  /* lexlens: ignore unreachable-rule */\n⟧‸a ;\n");
  check_suppression("%%\n  int n;\n⟦  /* lexlens: ignore foreign-escape */\n⟧‸\\d ;\n");
  check_suppression("%x A\n%%\n<A>{\n\ta ;\n⟦\t/* lexlens: ignore unreachable-rule */\n⟧\t‸a ;\n}\n");
  check_suppression("%x A\n%%\n<A>a ;\n⟦  /* lexlens: ignore unreachable-rule */\n⟧<A>\n‸a ;\n");
}

TEST_CASE("suppress: in column one above a definition, a declaration or `%%`") {
  check_suppression("A a\n⟦/* lexlens: ignore unused-definition */\n⟧‸B b\n%%\n{A} ;\n");
  check_suppression("⟦/* lexlens: ignore unused-condition */\n⟧%x ‸A\n%%\na ;\n");
  check_suppression("⟦/* lexlens: ignore unmatched-input */\n⟧‸%%\na ;\n");
}

TEST_CASE("suppress: within the rule after a `|`, where a line would change the trailing context") {
  const std::string head = "%%\nab+ ;\nx |\n‸a/b+";
  check_suppression(head + " f();⟦ /* lexlens: ignore unreachable-rule */⟧\n");
  check_suppression(head + " {\n  f();\n}⟦ /* lexlens: ignore unreachable-rule */⟧\n");
  check_suppression(head + " f(); ⟦/* lexlens: ignore unreachable-rule */ ⟧// why\n");
  check_suppression(head + " %{⟦ /* lexlens: ignore unreachable-rule */⟧ f(); %}\n");
  check_suppression(head + " |⟦ /* lexlens: ignore unreachable-rule */⟧\ny f();\n");
  check_suppression(head + "⟦ /* lexlens: ignore unreachable-rule */⟧\n");
  CHECK(generated_code("%%\nx |\na/b+ ;\n") != generated_code("%%\nx |\n /* a line */\na/b+ ;\n"));
}

TEST_CASE("suppress: in a file, below its opening comments") {
  check_suppression("⟦/* lexlens: ignore-file unreachable-rule */\n⟧%%\na ;\n‸a ;\n", "in this file");
  check_suppression("/* Licence */\n⟦/* lexlens: ignore-file unreachable-rule */\n⟧\n%%\na ;\n‸a ;\n", "in this file");
}

TEST_CASE("suppress: a comment that is there already gets one more code") {
  check_suppression("%%\na ;\n‸a ; /* lexlens: ignore backing-up⟦, unreachable-rule⟧ -- why */\n");
  check_suppression("/* lexlens: ignore-file backing-up⟦, unreachable-rule⟧ */\n%%\na ;\n‸a ;\n", "in this file");
}

TEST_CASE("suppress: not what flex rejects, but what the settings make an error") {
  const auto last_title = [](const std::string& text, const Settings& settings) {
    const auto analysis = analyse(text, settings);
    return fixes_for(*analysis, analysis->findings.back()).back().title;
  };
  Settings strict;
  strict.severity(Code::UnreachableRule) = Severity::Error;
  CHECK(last_title("%%\na ;\na ;\n", strict) == "Suppress unreachable-rule in this file");
  CHECK(last_title("%%\n{DIGIT} ;\n", {}) == "Define `DIGIT` as `[0-9]`");
  CHECK(last_title("%%\na\n{ f(); }\n", {}) == "Join the action to its pattern");
}

TEST_CASE("suppress: not here, where the comment would join an unclosed action") {
  const auto analysis = analyse("%%\na { f();\na ;\n");
  REQUIRE(analysis->findings.back().code == Code::UnreachableRule);
  for (const QuickFix& fix : fixes_for(*analysis, analysis->findings.back())) CHECK(!fix.title.ends_with("here"));
}

TEST_CASE("suppress: the manual's example is accepted and quiet") {
  std::ostringstream file;
  file << std::ifstream(LEXLENS_SOURCE_DIR "/docs/fixes.md").rdbuf();
  const std::string manual = file.str();
  const std::size_t begin = manual.find("```lex\n");
  REQUIRE(begin != std::string::npos);
  std::string example = manual.substr(begin + 7, manual.find("```", begin + 7) - begin - 7);
  CHECK(flex_accepts(example));
  CHECK(analyse(example)->findings.empty());
  std::ranges::replace(example, ':', ' ');
  CHECK(analyse(example)->findings.size() == 4);
}

}  // namespace
}  // namespace lexlens::test

#include <doctest/doctest.h>

#include "engine/analysis/analyser.h"
#include "engine/checks/unicode_class.h"
#include "engine/text/utf8.h"
#include "engine/text/words.h"
#include "tests/support/findings.h"
#include "tests/support/fixture.h"
#include "tests/support/random_spec.h"
#include "tests/support/real_flex.h"

namespace lexlens {
namespace {

/// One rule with one warning, whose fix gives `fixed`; or which has no fix.
void check_rewrite(std::string_view marked, std::string_view code, std::string_view fixed,
                   std::string_view definitions = "") {
  const auto spec_with = [&](std::string_view pattern) { return concat(definitions, "%%\n", pattern, " ;\n"); };
  const std::vector<Finding> findings = test::check_findings(spec_with(marked), {concat("warning ", code)});
  if (findings.size() != 1) return;
  REQUIRE(findings[0].fixes.size() == (fixed.empty() ? 0 : 1));
  if (fixed.empty()) return;
  CHECK(apply_edits(test::Fixture(spec_with(marked)).text, findings[0].fixes[0].edits) == spec_with(fixed));
  test::check_findings(spec_with(fixed), {});
  CHECK(test::flex_accepts(spec_with(fixed)));
}

void check_quiet(std::string_view pattern, std::string_view definitions = "") {
  test::check_findings(concat(definitions, "%%\n", pattern, " ;\n"), {});
}

TEST_CASE("a definition's name without its braces") {
  check_rewrite("#⟦HEX⟧+", "missing-braces", "#{HEX}+", "HEX [0-9a-f]\n");
  check_rewrite("⟦number⟧", "missing-braces", "{number}", "number [0-9]+\n");
  check_rewrite("{DIGIT}(_|⟦DIGIT⟧)*", "missing-braces", "{DIGIT}(_|{DIGIT})*", "DIGIT [0-9]\n");
  check_rewrite("⟦D⟧+", "missing-braces", "{D}+", "D [0-9]\n");
  check_rewrite("[⟦{L}⟧{D}]+", "missing-braces", "({L}|{D})+", "L [a-z]\nD [0-9]\n");
  check_rewrite("{digit}(x|⟦digit⟧)", "missing-braces", "{digit}(x|{digit})", "digit [0-9]\n");
  check_rewrite("⟦[digit]⟧+", "missing-braces", "{digit}+", "digit [0-9]\n");
  check_quiet("string|{string}", "string '[a-z]*'\n");
  check_quiet("L?'{L}'", "L [a-z]\n");
  check_quiet("1E5", "E [eE]\n");
  check_quiet("\"ID\"+", "ID [a-z]+\n");
  check_quiet("IF", "IF (?i:if)\n");
}

TEST_CASE("characters of several bytes") {
  check_rewrite("[a-z⟦ä⟧ö]+", "multibyte-in-class", "([a-z]|ä|ö)+");
  check_rewrite("[a⟦–⟧z0–9]", "multibyte-in-class", "[a-z0-9]");
  check_rewrite("[⟦α⟧-ω]", "multibyte-in-class", R"((\xce[\xb1-\xbf]|\xcf[\x80-\x89]))");
  check_rewrite("⟦é⟧+", "multibyte-in-class", "(é)+");
  check_rewrite("[^⟦é⟧]", "multibyte-in-class", "");
  check_quiet("\"é\"+|ü|[\\xc3\\xa4]|[\xe9\xfc]");
}

TEST_CASE("a rewritten range of code points matches just those") {
  test::Random random(6);
  const auto near_boundary = [&] {
    constexpr std::array<char32_t, 7> kBoundaries{0x80, 0x800, 0x1000, 0xd000, 0xe100, 0x10000, 0x40000};
    return kBoundaries[random.below(kBoundaries.size())] - 70 + static_cast<char32_t>(random.below(140));
  };
  for (int round = 0; round < 60; ++round) {
    const auto [low, high] = std::minmax({near_boundary(), near_boundary()});
    const auto analysis = analyse(concat("%%\n", utf8_pattern(low, high), " ;\n"));
    std::vector<char32_t> points{low - 1, low, high, high + 1};
    while (points.size() < 60) points.push_back(near_boundary());
    for (const char32_t point : points)
      REQUIRE(analysis->scanner->matches(0, encode_utf8(point)) == (low <= point && point <= high));
  }
}

TEST_CASE("syntax of other regex dialects") {
  check_rewrite(R"(⟦\d⟧+)", "foreign-escape", "[0-9]+");
  check_rewrite(R"([⟦\w⟧.])", "foreign-escape", "[[:alnum:]_.]");
  check_rewrite(R"(⟦\u00e9⟧)", "foreign-escape", R"((\xc3\xa9))");
  check_rewrite(R"([_⟦\u0100⟧-\u0101])", "foreign-escape", R"(([_]|\xc4[\x80\x81]))");
  check_rewrite(R"([⟦\p{L}⟧])", "foreign-escape", "");
  check_rewrite(R"(⟦\b⟧if\b)", "foreign-escape", "");
  check_rewrite(R"("/*".⟦*?⟧"*/")", "foreign-escape", "");
  check_rewrite(R"("caf⟦\u00e9⟧")", "foreign-escape", R"("caf\xc3\xa9")");
  check_rewrite(R"("⟦\d⟧"+)", "foreign-escape", "[0-9]+");
  check_rewrite(R"("⟦\s⟧ection")", "foreign-escape", R"("\\section")");
  check_rewrite("a⟦+?⟧b", "foreign-escape", "");
  check_quiet(R"(\\d|\\u[0-9]{4}|[ \b]|\b|[0-9]*?x|(a+)?z)");
}

TEST_CASE("ranges that take more than they seem to") {
  check_rewrite("[⟦A-z⟧]", "suspicious-range", "[A-Za-z]");
  check_rewrite("[⟦+-=⟧*]", "suspicious-range", "[+\\-=*]");
  check_rewrite("[a-z⟦.-_⟧]", "suspicious-range", "[a-z.\\-_]");
  check_rewrite("[a-z⟦ -_⟧]", "suspicious-range", "[a-z \\-_]");
  check_quiet(R"([.-9]f|[_-{]g|[ -~]|[!-/:-@[-`{-~]a|[\x41-\x7a]b|[,-.]c|[#-[]d|[*-/-]e)");
}

TEST_CASE("a second <<EOF>> rule for a condition") {
  test::check_findings("%x A\n%%\n<<EOF>> ;\n<A>⟦<<EOF>>⟧ ;\n", {"warning duplicate-eof-rule: exclusive ones too"});
  test::check_findings("%%\n<<EOF>> ;\n⟦<<EOF>>⟧ ;\n", {"warning duplicate-eof-rule: Every start condition"});
  test::check_findings("%x A\n%%\n<A><<EOF>> ;\n<*>⟦<<EOF>>⟧ ;\n", {"warning duplicate-eof-rule: never runs there"});
  test::check_findings("%x A\n%%\n<A><<EOF>> ;\n<<EOF>> ;\n", {});
}

TEST_CASE("flex's limit on NFA states is found where flex has it") {
  test::check_findings("%%\n⟦(a{199}b){154}⟧ ;\n", {"warning state-explosion"});
  CHECK(test::flex_accepts("%%\n(a{199}b){154} ;\n"));
  const std::string too_large = "%%\n⟦⟦(a{199}b){155}⟧⟧ ;\n";
  test::check_findings(too_large, {"warning flex-limit", "warning state-explosion"});
  CHECK_FALSE(test::flex_accepts(test::Fixture(too_large).text));

  std::string spec = "%%\n";
  for (int i = 0; i < 300; ++i) spec += concat('k', i + 100, "(?i:x){22} ;\n");
  test::check_findings(spec, {});
  CHECK(test::flex_accepts(spec));
  test::check_findings(spec + "⟦z{3000}⟧ ;\n", {"warning flex-limit: together"});
  CHECK_FALSE(test::flex_accepts(spec + "z{3000} ;\n"));
}

TEST_CASE("unused names") {
  test::check_findings("A a\nB {A}\n⟦C⟧ {D}\n⟦D⟧ d\n%%\n{B} ;\n.|\\n ;\n",
                       {"hint unused-definition", "hint unused-definition"});
  test::check_findings("%s A B ⟦C⟧\n%%\n.|\\n BEGIN A; /* C */\n%%\nint f() { return B; }\n",
                       {"hint unused-condition"});
}

}  // namespace
}  // namespace lexlens

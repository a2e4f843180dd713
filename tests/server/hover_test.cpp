#include <doctest/doctest.h>

#include "engine/text/words.h"
#include "protocol/uri.h"
#include "server/features/markup.h"
#include "tests/server/samples.h"

namespace lexlens::test {
namespace {

/// The hover at the cursor, whose range must be the marked one, if any is marked.
std::string hover_text(const std::string& marked, const Json& capabilities = usual_capabilities()) {
  const Marked fixture(marked);
  const Json hover = Client(capabilities).ask_at("textDocument/hover", fixture);
  if (hover.is_null()) return "";
  if (!fixture.ranges.empty()) CHECK(hover["range"] == Json(fixture.ranges[0]));
  return hover["contents"]["value"];
}

/// The parts appear in this order.
void check_hover(const std::string& marked, const std::vector<std::string>& parts) {
  const std::string text = hover_text(marked);
  CAPTURE(text);
  std::size_t at = 0;
  for (const std::string& part : parts) {
    CAPTURE(part);
    at = text.find(part, at);
    REQUIRE(at != std::string::npos);
  }
}

TEST_CASE("hover: a live rule has its size, conditions, examples, rivals and the scanner's size") {
  check_hover(
      "%s S\n%%\nif ;\n⟦‸<INITIAL,S>[a-z]+⟧ ;\ndo ;\n. ;\n",
      {"**Rule** · 2 states · in `INITIAL` and `S`\n\n**Wins** `a`, `", "**Loses to** `if` on line 3 for `if`\n",
       "**Beats**\n- `do` on line 5 for `do`\n- `.` on line 6 for `a` (both match `[a-z]`)\n",
       "Combined DFA: ", " states, 5 once minimised"});
}

TEST_CASE("hover: textbook sizes") {
  check_hover("%%\n‸(a|b)*abb ;\n", {"**Rule** · 4 states"});
  check_hover("%%\n(a|b)(c|d)e*‸ ;\n", {"**Rule** · 3 states"});
}

TEST_CASE("hover: a dead rule shows what it would match and who takes that") {
  check_hover("%%\n[a-z]+ ;\n⟦i‸f⟧ ;\n",
              {"**Never matches.** It would match `if`.", "**Loses to** `[a-z]+` on line 2 for `if`"});
  check_hover("%%\na+ ;\n‸a* ;\n", {"**Never matches.**", "An empty match never wins."});
}

TEST_CASE("hover: an input says where it is tried, unless that is obvious") {
  check_hover("%x S\n%%\n<S>a ;\n^b ;\n<*>[a‸b] ;\n",
              {"`a` on line 3 for `a` in S\n", "`^b` on line 4 for `b` at a line's start"});
  check_hover("%%\n‸a/b ;\n", {"**Wins** `ab` (trailing context included)"});
}

TEST_CASE("hover: long lists are cut") {
  std::string keywords;
  for (char c = 'a'; c <= 'j'; ++c) keywords += concat('k', c, " ;\n");
  check_hover("%%\n" + keywords + "‸[a-z]+ ;\n", {"`kd` on line 5 for `kd`\n- 6 more rules"});
}

TEST_CASE("hover: a broken or exploding rule claims nothing") {
  check_hover("%%\n‸(a ;\n", {"It has an error"});
  check_hover("%%\n‸[01]*1[01]{40} ;\n", {"size over budget", "Whether it wins is not known"});
}

TEST_CASE("hover: a definition has its text, expansion, examples and size") {
  const std::string definitions = "D [0-9]\nS a|b\nM {D}+\n";
  check_hover(definitions + "⟦‸N {S}{D}{M}⟧\n%%\n", {"**Definition** `N` · 4 states · unused", "`{S}{D}{M}`",
                                                     "**Expands to** `(a|b)[0-9]([0-9]+)`", "**Matches** `a"});
  check_hover(definitions + "N x⟦{‸S}⟧\n%%\n", {"**Definition** `S`"});
  check_hover(definitions + "%%\nx⟦{‸M}⟧ ;\n", {"**Definition** `M` · 2 states\n", "\n---\n", "**Rule** · 3 states"});
  check_hover("‸A {B}\nB {A}\n%%\n", {"not a valid pattern"});
}

TEST_CASE("hover: the expansion of doubling definitions is cut") {
  std::string spec = "A0 x\n";
  for (int level = 1; level <= 40; ++level)
    spec += concat(level == 40 ? "‸" : "", 'A', level, " {A", level - 1, "}{A", level - 1, "}\n");
  const std::string text = hover_text(spec + "%%\n");
  CHECK(text.starts_with("**Definition** `A40`"));
  CHECK(text.size() < 1000);
}

TEST_CASE("hover: a start condition, wherever it is named") {
  const std::vector<std::string> exclusive{"**Start condition** `X` · exclusive · 3 states", "not active",
                                           "**1 active rule**\n- `ab` on line"};
  check_hover("%x ⟦‸X⟧\n%%\n<X>ab ;\nc ;\n", exclusive);
  check_hover("%x X\n%%\n<⟦‸X⟧>{\nab ;\n}\nc ;\n", exclusive);
  check_hover("%x X\n%%\n<X>ab ;\nc BEGIN(⟦‸X⟧);\n", exclusive);
  check_hover("%s S\n%%\n<⟦‸S⟧>ab ;\nc ;\n",
              {"`S` · inclusive · 4 states", "**2 active rules**", "\n---\n", "**Rule**"});
}

TEST_CASE("hover: %% sums up the scanner") {
  check_hover("%%\n[a-z]+ ;\nif ;\n⟦%‸%⟧\n", {"**Scanner** · 2 rules (1 unreachable) · 1 start condition",
                                              "4 byte classes", "NFA: ", "- DFA: ", "Minimal DFA: 2 states"});
}

TEST_CASE("hover: there is none on plain C, in comments or in an empty document") {
  for (const char* marked : {"%%\na  ‸count++;\n", "/* a ‸comment */\n%%\n", "‸"}) CHECK(hover_text(marked).empty());
}

TEST_CASE("hover: examples and sizes are links only for a client with commands") {
  const std::string marked = "%%\n‸\"%41)\" ;\n";
  CHECK_FALSE(holds(hover_text(marked), "command:"));
  const std::string text =
      hover_text(marked, usual_capabilities({{"experimental", {{"lexlens", {{"commands", true}}}}}}));
  const auto argument_of = [&](const std::string& opening) {
    const std::size_t at = text.find(opening);
    REQUIRE(at != std::string::npos);
    std::string query = text.substr(at + opening.size(), text.find(' ', at + opening.size()) - at - opening.size());
    // VS Code decodes twice.
    for (int i = 0; i < 2; ++i) query = lsp::path_of_uri(concat("file:/", query)).value().substr(1);
    return Json::parse(query).at(0);
  };
  CHECK(argument_of("[`%41)`](command:lexlens.openPlayground?") ==
        Json{{"uri", kUri}, {"input", "%41)"}, {"condition", "INITIAL"}, {"atLineStart", false}});
  CHECK(argument_of("[5 states](command:lexlens.showAutomaton?") == Json{{"uri", kUri}, {"subject", {{"rule", 0}}}});
}

TEST_CASE("hover: an overlap is a pattern, where that says more than the example") {
  check_hover("%%\n[a-z]+ ;\n‸[0-9a-f]+ ;\n", {"`[a-z]+` on line 2 for `a` (both match `[a-f]+`)"});
  for (const char* marked : {"%%\n\"+*\" ;\n‸[+*]+ ;\n", "%option caseless\n%%\nif ;\n‸[a-z]+ ;\n",
                             "%%\n[ab] ;\n‸[bc] ;\n", "%%\n[ a] ;\n‸[ b] ;\n", "%%\n^a{9} ;\n‸a+ ;\n"}) {
    const std::string text = hover_text(marked);
    CAPTURE(text);
    CHECK(holds(text, "Loses to"));
    CHECK_FALSE(holds(text, "both match"));
  }
}

TEST_CASE("hover: a win below a rule that is not analysed has a proviso") {
  const std::string large = "[01]*1[01]{30}|[a-z]+ ;\n";
  const std::string proviso = ", unless the rule on line 2, which is not analysed, takes it";
  check_hover("%%\n" + large + "‸if return IF;\n", {"**Wins** `if`" + proviso});
  check_hover("%%\n" + large + "if return ‸IF;\n", {"`if` from `if` on line 3" + proviso});
  check_hover("%%\n(a ;\n(b ;\n‸if ;\n", {"unless one of the rules on lines 2 and 3, which are not analysed"});
  check_hover("%%\n‸if ;\n" + large, {"**Wins** `if`\n"});
  check_hover("%x S\n%%\n<S>" + large + "‸if ;\n", {"**Wins** `if`\n"});
}

TEST_CASE("hover: a rule that REJECTs comes before another, which does not lose to it") {
  const std::string after = hover_text("%%\na+ REJECT;\n‸aa ;\n");
  CHECK(holds(after, "only after a `REJECT`.\n\n**Runs after a REJECT by** `a+` on line 2 for `aa`\n"));
  CHECK_FALSE(holds(after, "Wins"));
  CHECK_FALSE(holds(after, "Loses"));
  check_hover("%%\n‸a+ REJECT;\naa ;\n", {"**Wins** `a`", "**Comes before** `aa` on line 3 for `aa`\n"});
  check_hover("%%\na REJECT;\nb ;\n‸[abc] ;\n",
              {"**Wins** `c`\n", "REJECT by** `a` on line 2 for `a`\n", "**Loses to** `b` on line 3"});
}

TEST_CASE("hover: a dead alternative names who takes its input") {
  CHECK(
      hover_text("%%\n[a-z]+ ;\n\"*\"|⟦el‸se⟧ ;\n")
          .starts_with(
              "**Alternative** `else` · never wins\n\n**Loses to** `[a-z]+` on line 2 for `else`\n\n---\n\n**Rule**"));
  CHECK(hover_text("%%\nx|‸y ;\n").starts_with("**Rule**"));
  CHECK_FALSE(holds(hover_text("%%\n[a-z]+ ;\n‸\"*\"|else ;\n"), "never wins"));
}

TEST_CASE("hover: keywords do not hide other rivals") {
  check_hover("%%\nka ;\nkb ;\nkc ;\nkd ;\nke ;\n[a-f]+ ;\n‸[a-z]+ ;\n",
              {"**Loses to**\n- `[a-f]+` on line 7", "`kc` on line 4 for `kc`\n- 2 more rules"});
}

TEST_CASE("hover: examples with backslashes and strings look ordinary") {
  check_hover("%%\n‸\\\\u[0-9a-f]{4} ;\n", {"**Wins** `\\uaaaa`"});
  check_hover(concat("%%\n", R"(‸\"([^"\\\n]|\\.)*\" ;)", '\n'), {R"(**Wins** `""`, `"name"`)"});
  for (const char* rest : {".", "[a-z]+"}) {
    const std::string text = hover_text(concat("‸E \\\\", rest, "\n%%\n"));
    CAPTURE(text);
    CHECK(text.find("`\\\\", text.find("**Matches** `\\c`")) == std::string::npos);
    CHECK(holds(text, "**Matches** `\\c`"));
  }
}

TEST_CASE("hover: at the end of a name in C code") {
  check_hover("%x A\n%%\na BEGIN(⟦A‸⟧);\n", {"**Start condition** `A`"});
  check_hover("%%\n1 return ⟦NUM‸⟧;\n", {"**Token** `NUM`"});
}

TEST_CASE("hover: every example is a link, in the rule's start condition or else in INITIAL") {
  const auto check_link = [](const std::string& marked, std::string_view input, std::string_view condition) {
    const std::string text =
        hover_text(marked, usual_capabilities({{"experimental", {{"lexlens", {{"commands", true}}}}}}));
    CAPTURE(text);
    const std::size_t link = text.find(concat("[`", input, "`](command:lexlens.openPlayground?"));
    REQUIRE(link != std::string::npos);
    CHECK(holds(text.substr(link, text.find(')', link) - link), condition));
    CHECK_FALSE(holds(text, concat("Matches** `", input)));
    CHECK_FALSE(holds(text, concat("would match `", input)));
  };
  check_link("%x STR\n%%\n<STR>[a-z]+ ;\n<STR>‸if ;\n", "if", "STR");
  check_link("%x STR\n%%\n<STR>‸a|[01]*1[01]{30} ;\n", "a", "STR");
  check_link("%x STR\n%%\n<STR>x‸[yz] ;\n", "y", "STR");
  check_link("‸D ab\n%%\n", "ab", "INITIAL");
}

TEST_CASE("markup: a spec's text stays text") {
  const Markup markdown(true);
  CHECK(markdown.text("[a](b) <i>*_`") == R"(\[a\](b) \<i\>\*\_\`)");
  CHECK(markdown.code("a``b`") == "``` a``b` ```");
  CHECK(markdown.code("a\n# b\xff") == "`a # b\\xff`");
  CHECK(markdown.input("` \n") == "`` ` \\n ``");
  CHECK(markdown.block("```") == "````lex\n```\n````");
  CHECK(markdown.link("a", "file:///b (1).l#L2") == "[a](file:///b%20%281%29.l#L2)");
  CHECK(Markup(false).link(Markup(false).strong("*"), "file:///b") == "*");
}

}  // namespace
}  // namespace lexlens::test

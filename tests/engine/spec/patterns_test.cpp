#include <doctest/doctest.h>

#include "engine/analysis/analyser.h"
#include "engine/text/words.h"
#include "tests/support/real_flex.h"

namespace lexlens {
namespace {

using namespace std::string_literals;

struct Meaning {
  std::string pattern;
  std::vector<std::string> matches;
  std::vector<std::string> others;
};

/// Holds each meaning against our automaton, and against a scanner that real flex builds with a condition per pattern.
void check_meanings(std::string_view declarations, const std::vector<Meaning>& meanings) {
  std::string spec = concat("%option noyywrap\n%{\n#define YY_USER_ACTION length = yy_cp - yy_bp;\nint length;\n%}\n",
                            declarations, '\n');
  std::string rules = "%%\n";
  std::string driver = "<*>(?s:.) return 0;\n%%\nint main() {\n";
  if (declarations.find("compat") != std::string_view::npos) driver = "<*>.|\\n return 0;\n%%\nint main() {\n";
  std::string expected;
  for (std::size_t i = 0; i < meanings.size(); ++i) {
    spec += concat("%x C", i, '\n');
    rules += concat("<C", i, '>', meanings[i].pattern, " return 1;\n");
    for (const auto* inputs : {&meanings[i].matches, &meanings[i].others}) {
      for (const std::string& input : *inputs) {
        std::string literal;
        for (const char c : input) literal += concat('\\', (c >> 6) & 3, (c >> 3) & 7, c & 7);
        driver += concat("BEGIN C", i, "; yy_scan_bytes(\"", literal, "\", ", input.size(), "); printf(\"", i,
                         ":%d \", yylex() && length == ", input.size(), ");\n");
        expected += concat(i, ':', inputs == &meanings[i].matches ? 1 : 0, ' ');
      }
    }
  }
  spec += rules + driver + "}\n";
  CHECK(test::CompiledScanner(spec).run("") == expected);

  const auto analysis = analyse(spec);
  for (RuleId rule = 0; rule < meanings.size(); ++rule) {
    INFO(meanings[rule].pattern);
    for (const std::string& input : meanings[rule].matches)
      CHECK_MESSAGE(analysis->scanner->matches(rule, input), escaped(input));
    for (const std::string& input : meanings[rule].others)
      CHECK_FALSE_MESSAGE(analysis->scanner->matches(rule, input), escaped(input));
  }
}

TEST_CASE("characters, escapes and strings") {
  check_meanings("", {
                         {R"(\q\101\x42\t\0)", {"qAB\t\0"s}, {}},
                         {R"(\x\X41\1019)", {"\0XA9"s}, {}},
                         {R"("a \"b\n"+)", {"a \"b\na \"b\n"}, {"a \"b\n\n"}},
                         {"a^b$c<d>", {"a^b$c<d>"}, {}},
                         {".", {"a", "\xff", "\0"s}, {"\n"}},
                     });
}

TEST_CASE("classes") {
  check_meanings("", {
                         {"[])}]", {"]", ")", "}"}, {"["}},
                         {"[[({]", {"[", "{"}, {"]"}},
                         {R"([^]\n])", {"a", "^"}, {"]", "\n"}},
                         {R"([ "-])", {" ", "\"", "-"}, {"#"}},
                         {"[--/]", {"-", ".", "/"}, {","}},
                         {"[[:^alpha:]x]", {"1", "x", "\xe9"}, {"a"}},
                         {"[[:PUNCT:][:space:]]", {"_", "\v"}, {"0"}},
                         {"[a-z]{-}[aeiou]{+}[0]", {"b", "0"}, {"a"}},
                         {"[^a]{-}[^bc]", {"b"}, {"a", "d"}},
                         {"[^a]{+}[b]", {"a", "b"}, {"c"}},
                     });
}

TEST_CASE("repeats and flag groups") {
  check_meanings("", {
                         {"ab{2,3}", {"abb", "abbb"}, {"ab", "abab", "abbbb"}},
                         {"x(ab){0,2}c{2,}", {"xcc", "xababccc"}, {"xc"}},
                         {"(?i:a(?-i:b)\"c\"[^d])", {"AbCe"}, {"ABce", "abcD"}},
                         {"(?s:.)(?#note).", {"\na"}, {"\n\n"}},
                         {"(?x: a /* ) */ [ ]\n  | \"b c\" )", {"a ", "b c"}, {"a"}},
                     });
}

TEST_CASE("caseless folds before it negates, and folds a range by its ends") {
  check_meanings("%option CaseLess", {
                                         {"[^a-c]", {"d"}, {"a", "B"}},
                                         {"[[:lower:]]", {"A"}, {"1"}},
                                         {"[[:^lower:]1]", {"1"}, {"A", "2"}},
                                         {"[@-C]", {"A"}, {"a"}},
                                     });
}

TEST_CASE("definitions are text") {
  check_meanings("EITHER a|b\nUSE {la-ter}x\nla-ter c\nOPEN (a\nCLOSE b)\nHAT ^a|b\nDOLLAR a|\\$\nGAP a b",
                 {
                     {"{EITHER}{USE}", {"acx", "bcx"}, {"a"}},
                     {"(?i:{EITHER})", {"A"}, {}},
                     {"(?x:{GAP})", {"ab"}, {"a b"}},
                     {"\"{USE}\"", {"{USE}"}, {"cx"}},
                     {"{OPEN}|{CLOSE}+", {"a", "b", "ab"}, {"c"}},
                     {"{HAT}c", {"a", "bc"}, {"ac"}},
                     {"x{DOLLAR}", {"xa", "$"}, {"x$"}},
                 });
}

TEST_CASE("the compatibility options change repeats and definitions") {
  check_meanings("%option posix-compat\nD a|b", {{"ab{2}c", {"ababc"}, {"abbc"}}, {"x{D}", {"xb"}, {"b"}}});
  check_meanings("%option lex-compat\nD a|b\nL [a-c]", {{"x{D}", {"xa", "b"}, {"xb"}}, {"{L}{-}[b]", {"a"}, {"b"}}});
}

TEST_CASE("a definition that ends the trailing context is not wrapped") {
  const auto analysis = analyse("D a|b\n%%\nx/y{D} ;\nx/{D}y ;\n");
  CHECK(analysis->scanner->matches(0, "xb"));
  CHECK_FALSE(analysis->scanner->matches(0, "xyb"));
  CHECK(analysis->scanner->matches(1, "xay"));
}

TEST_CASE("a pasted definition's last group is not the rule's list of alternatives") {
  const auto analysis = analyse("D ^a(b|c)\n%%\n{D} ;\n");
  CHECK(analysis->scanner->matches(0, "ab"));
  CHECK_FALSE(analysis->scanner->matches(0, "b"));
}

TEST_CASE("the alphabet follows the options") {
  const auto size = [](std::string_view options) {
    return analyse(concat("%option ", options, "\n%%\n"))->spec->alphabet.size();
  };
  CHECK(size("7bit") == 128);
  CHECK(size("full") == 128);
  CHECK(size("fast ecs") == 256);
  CHECK(size("8bit full") == 256);
}

}  // namespace
}  // namespace lexlens

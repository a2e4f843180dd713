#include "tests/benchmarks/generated.h"

#include <set>

#include "engine/text/words.h"
#include "tests/support/random_spec.h"

namespace lexlens::benchmark {
namespace {

constexpr std::string_view kDefinitions = "%option noyywrap\nID [a-zA-Z_][a-zA-Z0-9_]*\nGAP [ \\t\\n]\n";
constexpr std::string_view kLastRules =
    "<*>{ID} return 1;\n<*>[0-9]+(\".\"[0-9]+)? return 2;\n<*>{GAP}+ ;\n<*>. return 3;\n";

class Words {
 public:
  std::string next() {
    std::string word;
    while (word.size() < 4 + random_.below(8) || !used_.insert(word).second)
      word += static_cast<char>('a' + random_.below(26));
    return word;
  }

 private:
  test::Random random_{1};
  std::set<std::string> used_;
};

/// Many start conditions and long actions, as in a documentation tool's scanner.
std::string conditions_spec() {
  constexpr int kConditions = 120;
  Words words;
  std::string text(kDefinitions);
  std::string rules;
  for (int i = 0; i < kConditions; ++i) {
    text += concat("%x C", i, '\n');
    for (int rule = 0; rule < 8; ++rule) {
      rules += concat("<C", i, ",C", (i * 7 + rule) % kConditions, ">\"", words.next(),
                      rule % 2 == 0 ? R"("{GAP}*"(")" : "\"", " {\n");
      for (int line = 0; line < 6; ++line) {
        rules += concat("    if (state->", words.next(), ") { append(state, \"}\", yytext); } /* keep it */\n");
      }
      rules += concat("    BEGIN(C", (i + rule + 1) % kConditions, ");\n  }\n");
    }
  }
  return concat(text, "%%\n", rules, kLastRules);
}

/// Few rules with large automata, as in a Fortran scanner.
std::string statements_spec() {
  Words words;
  std::string text =
      concat(kDefinitions, "%option caseless\nARGS \"(\"[^()]*(\"(\"[^()]*\")\"[^()]*)*\")\"\nTYPE (", words.next());
  for (int i = 0; i < 12; ++i) text += concat('|', words.next());
  text += "){GAP}*{ARGS}?\n%%\n";
  for (int i = 0; i < 40; ++i)
    text += concat("^{GAP}*({TYPE}{GAP}+)", i % 2 == 0 ? "?" : "*", words.next(), "{GAP}+{ID}{GAP}*{ARGS}? return ", i,
                   ";\n");
  return concat(text, kLastRules);
}

}  // namespace

std::string keyword_spec(std::size_t keywords) {
  Words words;
  std::string text = concat(kDefinitions, "%%\n");
  for (std::size_t i = 0; i < keywords; ++i) text += concat('"', words.next(), "\" return ", i, ";\n");
  return concat(text, kLastRules);
}

std::vector<NamedSpec> typical_specs() {
  return {{"keywords", keyword_spec(2000)}, {"conditions", conditions_spec()}, {"statements", statements_spec()}};
}

std::vector<NamedSpec> exploding_specs() {
  std::string multiplying;
  for (char c = 'a'; c <= 'z'; ++c) multiplying += concat(".*", c, ".*", c, " ;\n");
  std::string many;
  for (int i = 0; i < 100; ++i) many += concat("[01]*1[01]{", 30 + i, "} ;\n");
  std::string doubling = "D0 (a|b)c?\n";
  for (int i = 1; i <= 40; ++i) doubling += concat('D', i, " {D", i - 1, "}{D", i - 1, "}\n");
  const auto spec = [](std::string_view definitions, std::string_view rules) {
    return concat(kDefinitions, definitions, "%%\n", rules, kLastRules);
  };
  return {
      {"[01]*1[01]{30}", spec("", "[01]*1[01]{30} ;\n")},
      {"100 such rules", spec("", many)},
      {"26 rules .*x.*x", spec("", multiplying)},
      {"(([ab]{1,25}c?){1,25}d?){1,25}", spec("", "(([ab]{1,25}c?){1,25}d?){1,25} ;\n")},
      {"((a{999}){999}){999}", spec("", "((a{999}){999}){999} ;\n")},
      {"40 doubling definitions", spec(doubling, "{D40} ;\n")},
  };
}

}  // namespace lexlens::benchmark

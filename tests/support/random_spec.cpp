#include "tests/support/random_spec.h"

#include "engine/text/words.h"

namespace lexlens::test {

std::string random_pattern(Random& random, int depth, const std::vector<std::string_view>& definitions) {
  if (depth == 0 || random.percent(20)) {
    if (!definitions.empty() && random.percent(20)) return random.pick(definitions);
    return random.pick({"a",
                        "a",
                        "a",
                        "b",
                        "b",
                        "c",
                        "B",
                        "7",
                        "\"ba\"",
                        "\"b c\"",
                        "\\n",
                        "\\x62",
                        ".",
                        "(?s:.)",
                        "[ab]",
                        "[a-c]",
                        "[^b]",
                        "[^a\\n]",
                        "[]c-]",
                        "[[:upper:]7]",
                        "[a-z]{-}[b-y]",
                        "[b]{+}[0-9]",
                        "(?x: a b )"});
  }
  const std::string left = random_pattern(random, depth - 1, definitions);
  const std::string right = random_pattern(random, depth - 1, definitions);
  const std::size_t shape = random.below(20);
  if (shape < 8) return left + right;
  if (shape < 12) return concat('(', left, '|', right, ')');
  if (shape < 13) return concat("(?i:", left, ')');
  return concat('(', left, ')', random.pick({"*", "*", "+", "+", "?", "{2}", "{1,3}", "{0,2}", "{2,}"}));
}

RandomSpec::RandomSpec(Random& random) : declarations("%option noyywrap\n%s IN\n%x EX\n") {
  std::vector<std::string_view> definitions;
  for (const std::string_view use : {"{FIRST}", "{second-one}"}) {
    if (random.percent(40)) break;
    const std::string left = random_pattern(random, 1, definitions);
    declarations += concat(use.substr(1, use.size() - 2), ' ', left, '|', random_pattern(random, 1, definitions), '\n');
    definitions.push_back(use);
  }
  for (std::size_t count = 2 + random.below(7); count > 0; --count) {
    std::string pattern = random.percent(10) ? "^" : "";
    pattern += random_pattern(random, static_cast<int>(random.below(4)), definitions);
    if (random.percent(15)) pattern += concat('|', random_pattern(random, 1, definitions));
    if (random.percent(15)) pattern += random.percent(40) ? "$" : concat('/', random_pattern(random, 1));
    rules.push_back({random.pick({"", "", "", "", "<IN>", "<EX>", "<*>", "<INITIAL,EX>"}), pattern});
  }
}

std::string RandomSpec::text() const {
  std::string text = declarations + "%%\n";
  for (std::size_t i = 0; i < rules.size(); ++i)
    text += concat(rules[i].prefix, rules[i].pattern, "  return ", i + 1, ";\n");
  return text;
}

std::string random_input(Random& random, std::size_t length) {
  constexpr std::string_view kCharacters = "aaaabbbcB7 \nz]";
  std::string input;
  while (input.size() < length) input += kCharacters[random.below(kCharacters.size())];
  return input;
}

}  // namespace lexlens::test

#include "engine/checks/phrases.h"

#include <algorithm>

#include "engine/text/words.h"

namespace lexlens {

std::string rule_phrase(const Spec& spec, RuleId rule) {
  const Span span = spec.rules[rule].pattern_span;
  return concat(quoted(spec.text(span)), " on line ", spec.line_number(span));
}

std::string rules_phrase(const Spec& spec, std::span<const RuleId> rules) {
  constexpr std::size_t kNamed = 3;
  std::vector<std::string> phrases(rules.size());
  for (std::size_t i = 0; i < std::min(rules.size(), kNamed + 1); ++i) phrases[i] = rule_phrase(spec, rules[i]);
  return listed(phrases, kNamed);
}

std::string conditions_phrase(const Spec& spec, std::span<const ConditionId> conditions) {
  std::vector<std::string> names;
  for (const ConditionId id : conditions) names.push_back(quoted(spec.conditions[id].name));
  return listed(names);
}

std::string input_phrase(const Spec& spec, RuleId rule, const Example& input) {
  std::string phrase = quoted_input(input.text);
  if (input.at_line_start && !spec.rules[rule].pattern->at_line_start) phrase += " at the start of a line";
  if (input.condition != kInitial && spec.conditions_of(spec.rules[rule]).size() > 1) {
    phrase += concat(" in ", quoted(spec.conditions[input.condition].name));
  }
  return phrase;
}

std::string exclusive_advice(const Spec& spec, RuleId winner, RuleId loser, ConditionId condition) {
  const bool named = std::ranges::binary_search(spec.condition_sets[spec.rules[loser].named_conditions], condition);
  if (spec.rules[winner].prefixed || condition == kInitial || !named) return "";
  return concat(" Rules without a prefix are active in every `%s` condition; declare ",
                quoted(spec.conditions[condition].name), " with `%x` to keep them out.");
}

}  // namespace lexlens

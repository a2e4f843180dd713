#include "engine/fixes/ranking.h"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

namespace lexlens::fixes {

Ranking::Ranking(const Scanner& scanner, RuleId above)
    : scanner_(scanner),
      above_(above),
      first_unknown_(above),
      lifted_(scanner.verdicts.size()),
      wins_(scanner.branches.size()) {
  while (first_unknown_ < scanner.verdicts.size() &&
         (scanner.verdicts[first_unknown_] != Verdict::Unknown || !scanner.spec->rules[first_unknown_].pattern))
    ++first_unknown_;
  for (const Contest& contest : scanner.contests) {
    for (const BranchId branch : scanner.branches_in(contest)) {
      if (scanner.branches[branch].rule <= contest.winner) ++wins_[branch];
    }
  }
}

bool Ranking::lift(RuleId rule, const Goal& goal) {
  const auto is_known = [&](ConditionId condition) { return is_analysed(scanner_, rule, condition); };
  if (rule > first_unknown_ || !std::ranges::all_of(scanner_.spec->conditions_of(scanner_.spec->rules[rule]), is_known))
    return false;
  const auto set_lifted = [&](bool lifted) {
    count_wins(rule, -1);
    lifted_[rule] = lifted;
    return count_wins(rule, 1, goal);
  };
  const auto has_victim = [&](ContestId id) { return kills(scanner_.contests[id]); };
  const bool reached = set_lifted(true) || !goal;
  if (reached && std::ranges::none_of(scanner_.contests_of(rule), has_victim)) return true;
  set_lifted(false);
  return false;
}

bool Ranking::runs(RuleId rule, const Contest& contest) const {
  const auto rank = [&](RuleId id) { return std::pair(id >= above_ && !lifted_[id], id); };
  return std::ranges::none_of(scanner_.branches_in(contest), [&](BranchId branch) {
    const RuleId other = scanner_.branches[branch].rule;
    return rank(other) < rank(rule) && !scanner_.spec->rules[other].can_reject;
  });
}

bool Ranking::runs_in(RuleId rule, ConditionId condition) const {
  return std::ranges::any_of(std::span(scanner_.entry_ids).subspan(2 * std::size_t{condition}, 2), [&](EntryId entry) {
    return std::ranges::any_of(scanner_.contests_of(rule, entry),
                               [&](ContestId id) { return runs(rule, scanner_.contests[id]); });
  });
}

bool Ranking::kills(const Contest& contest) const {
  const Spec& spec = *scanner_.spec;
  for (const BranchId branch : scanner_.branches_in(contest)) {
    const RuleId loser = scanner_.branches[branch].rule;
    if (loser > contest.winner || runs(loser, contest)) continue;
    if (wins_[branch] == 0 && has_lost_too_much(loser)) return true;
    const std::vector<ConditionId>& named = spec.condition_sets[spec.rules[loser].named_conditions];
    for (const ConditionId condition : scanner_.entries[contest.entry].conditions) {
      if (std::ranges::binary_search(named, condition) && !runs_in(loser, condition)) return true;
    }
  }
  return false;
}

bool Ranking::count_wins(RuleId rule, std::int32_t change, const Goal& goal) {
  bool reached = false;
  for (const ContestId id : scanner_.contests_of(rule)) {
    const Contest& contest = scanner_.contests[id];
    for (const BranchId branch : scanner_.branches_in(contest)) {
      const RuleId contestant = scanner_.branches[branch].rule;
      if (!runs(contestant, contest)) continue;
      wins_[branch] += change;
      reached = reached || (goal && contestant == rule && rule > contest.winner && goal(contest, branch));
    }
  }
  return reached;
}

// One of the rule's alternatives has died. That only suits a rule like `.|\n`, and only while it wins something else.
bool Ranking::has_lost_too_much(RuleId rule) const {
  return !is_fallback(scanner_, rule) ||
         std::all_of(wins_.begin() + scanner_.first_branch[rule], wins_.begin() + scanner_.first_branch[rule + 1],
                     [](std::int32_t wins) { return wins == 0; });
}

bool is_analysed(const Scanner& scanner, RuleId rule, ConditionId condition) {
  return scanner.analysed_in(rule, scanner.entry(condition, true)) &&
         scanner.analysed_in(rule, scanner.entry(condition, scanner.spec->rules[rule].pattern->at_line_start));
}

bool is_fallback(const Scanner& scanner, RuleId rule) {
  for (unsigned value = 0; value < 256; ++value) {
    const auto byte = static_cast<std::uint8_t>(value);
    if (byte != '\n' && scanner.spec->alphabet.contains(byte) &&
        !scanner.matches(rule, std::string(1, static_cast<char>(byte))))
      return false;
  }
  return true;
}

}  // namespace lexlens::fixes

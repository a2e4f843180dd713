#include "engine/scanner/scanner.h"

#include <algorithm>
#include <map>

namespace lexlens {
namespace {

/// Per other rule, the shortest input among the rule's contests in which `counts(other, contest)`.
std::vector<Encounter> encounters(const Scanner& scanner, RuleId rule, auto&& counts) {
  std::map<RuleId, Example> shortest;
  std::map<RuleId, EntryId> last_entry;
  for (const ContestId id : scanner.contests_of(rule)) {
    const Contest& contest = scanner.contests[id];
    for (const BranchId branch : scanner.branches_in(contest)) {
      const RuleId other = scanner.branches[branch].rule;
      if (!counts(other, contest)) continue;
      // Within an entry, the first contest has the shortest input.
      const auto [seen, is_new] = last_entry.try_emplace(other, contest.entry);
      if (!is_new && std::exchange(seen->second, contest.entry) == contest.entry) continue;
      Example input = scanner.example(contest);
      if (is_new || input.text.size() < shortest[other].text.size()) shortest[other] = std::move(input);
    }
  }
  std::vector<Encounter> result;
  result.reserve(shortest.size());
  for (auto& [other, input] : shortest) result.push_back({other, std::move(input)});
  return result;
}

}  // namespace

std::span<const ContestId> Scanner::contests_of(RuleId rule, EntryId entry) const {
  const std::span<const ContestId> all = contests_of(rule);
  const auto entry_of = [&](ContestId id) { return contests[id].entry; };
  return {std::ranges::lower_bound(all, entry, {}, entry_of), std::ranges::upper_bound(all, entry, {}, entry_of)};
}

bool Scanner::analysed_in(RuleId rule, const Entry& entry) const {
  return entry.reach && !branches_of(rule).empty() && std::ranges::binary_search(entry.branches, first_branch[rule]);
}

std::vector<RuleId> Scanner::rules_in(const Contest& contest) const {
  std::vector<RuleId> rules;
  for (const BranchId branch : branches_in(contest)) {
    if (rules.empty() || rules.back() != branches[branch].rule) rules.push_back(branches[branch].rule);
  }
  return rules;
}

bool Scanner::takes_part(RuleId rule, const Contest& contest) const {
  return std::ranges::binary_search(branches_in(contest), rule, {},
                                    [&](BranchId branch) { return branches[branch].rule; });
}

bool Scanner::matches(RuleId rule, std::string_view input) const {
  return std::ranges::any_of(branches_of(rule),
                             [&](const Branch& branch) { return branch.dfa && branch.dfa->matches(input); });
}

Example Scanner::example(const Contest& contest) const {
  const Entry& where = entries[contest.entry];
  return {where.reach->input(contest.witness), where.conditions.front(), where.at_line_start};
}

std::vector<Encounter> losses(const Scanner& scanner, RuleId rule) {
  return encounters(scanner, rule,
                    [&](RuleId other, const Contest& contest) { return other < rule && other <= contest.winner; });
}

std::vector<Encounter> victories(const Scanner& scanner, RuleId rule) {
  return encounters(scanner, rule,
                    [&](RuleId other, const Contest& contest) { return other > rule && contest.winner == rule; });
}

}  // namespace lexlens

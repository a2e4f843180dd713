#include "engine/inspect/unanalysed.h"

#include <algorithm>

#include "engine/scanner/rivals.h"

namespace lexlens::inspect {
namespace {

bool is_missing(const Scanner& scanner, RuleId id, const Entry& entry) {
  const Rule& rule = scanner.spec->rules[id];
  if (entry.whole || (rule.pattern && rule.pattern->at_line_start && !entry.at_line_start)) return false;
  return scanner.spec->active_in(rule, entry.conditions.front()) && !scanner.analysed_in(id, entry);
}

}  // namespace

std::vector<RuleId> unanalysed_above(const Scanner& scanner, RuleId rule, std::span<const Example> inputs) {
  std::vector<RuleId> missing;
  for (RuleId other = 0; other < rule; ++other) {
    const auto is_missing_for = [&](const Example& input) {
      return is_missing(scanner, other, scanner.entry(input.condition, input.at_line_start));
    };
    if (std::ranges::any_of(inputs, is_missing_for)) missing.push_back(other);
  }
  return missing;
}

Verdict proven_verdict(const Scanner& scanner, RuleId rule) {
  if (scanner.verdicts[rule] != Verdict::Live) return scanner.verdicts[rule];
  for (const EntryId id : entries_won(scanner, rule)) {
    const Entry& entry = scanner.entries[id];
    RuleId other = entry.whole ? rule : 0;
    while (other < rule && !is_missing(scanner, other, entry)) ++other;
    if (other == rule) return Verdict::Live;
  }
  return Verdict::Unknown;
}

}  // namespace lexlens::inspect

#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "engine/scanner/scanner.h"

namespace lexlens::fixes {

/// A branch that is to win a contest that it lost.
using Goal = std::function<bool(const Contest&, BranchId)>;

/// Decides a scanner's contests again, with some rules lifted above another.
///
/// Which rules match an input does not depend on their order, so this gives the verdicts that a fresh analysis of the
/// reordered spec would, in time linear in the lifted rules' contests.
class Ranking {
 public:
  Ranking(const Scanner& scanner, RuleId above);

  /// Lifts a rule to just below those lifted so far, which all precede it in the file. Refuses if that is not proven to
  /// leave every live alternative alive, and every rule in the conditions that it names; or if it misses the goal. An
  /// empty goal asks for nothing.
  bool lift(RuleId rule, const Goal& goal);

 private:
  /// Adds `change` to the wins of each branch whose action runs in the rule's contests. True if one reaches the goal.
  bool count_wins(RuleId rule, std::int32_t change, const Goal& goal = {});
  /// Of a rule that takes part in the contest.
  bool runs(RuleId rule, const Contest& contest) const;
  bool runs_in(RuleId rule, ConditionId condition) const;
  /// Some rule has lost the contest, and could not spare it.
  bool kills(const Contest& contest) const;
  bool has_lost_too_much(RuleId rule) const;

  const Scanner& scanner_;
  RuleId above_;
  /// The first rule from `above_` on that is over budget. Nothing is known of what it would lose.
  RuleId first_unknown_;
  std::vector<bool> lifted_;
  /// Per branch, the number of contests in which its action runs.
  std::vector<std::int32_t> wins_;
};

/// The scanner knows all of the rule's contests in the condition.
bool is_analysed(const Scanner& scanner, RuleId rule, ConditionId condition);

/// It matches every byte, or every byte but a line break, and so is there to take whatever is left.
bool is_fallback(const Scanner& scanner, RuleId rule);

}  // namespace lexlens::fixes

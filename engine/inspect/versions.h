#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/scanner/scanner.h"

namespace lexlens::inspect {

/// Something of the old version, then of the new.
template <class T>
using Both = std::array<T, 2>;

/// Equal for actions that differ only in blanks, comments and outer braces.
using ActionId = std::uint32_t;

/// Two versions of a spec in common terms, so that their patterns and actions compare by identity.
class Versions {
 public:
  /// All that decides what a rule does.
  struct Meaning {
    /// Null for a broken rule.
    Regex head;
    Regex trail;
    Split split = Split::None;
    bool at_line_start = false;
    ActionId action = 0;
    bool can_reject = false;

    friend bool operator==(const Meaning&, const Meaning&) = default;
  };

  /// The scanners outlive this object.
  explicit Versions(Both<const Scanner*> scanners);

  const Scanner& scanner(std::size_t side) const { return *scanners_[side]; }
  const Spec& spec(std::size_t side) const { return *scanners_[side]->spec; }
  /// One past the last rule is the default rule.
  const Meaning& meaning(std::size_t side, RuleId rule) const { return meanings_[side][rule]; }
  RuleId default_rule(std::size_t side) const { return narrow(spec(side).rules.size()); }
  /// With the default rule.
  std::vector<RuleId> active_rules(std::size_t side, ConditionId condition, bool at_line_start) const;
  /// The same rules in the same order, which scan alike whatever their size or their actions.
  bool identical(const Both<std::vector<RuleId>>& rules) const;

 private:
  Regex imported(const Regex& regex);
  ActionId action_id(std::string normalised);

  Both<const Scanner*> scanners_;
  Both<std::vector<Meaning>> meanings_;
  RegexPool pool_;
  std::unordered_map<const RegexNode*, Regex> imports_;
  std::unordered_map<std::string, ActionId> actions_;
};

}  // namespace lexlens::inspect

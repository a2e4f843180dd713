#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "server/features/hover/provider.h"

namespace lexlens {

/// The other rules of the rule's contests for which `counts(other, contest)`, in file order, each with an input.
std::vector<Encounter> rivals_where(const Scanner& scanner, RuleId rule,
                                    const std::function<bool(RuleId, const Contest&)>& counts);

/// An input of the rule, and where it is tried unless that is the obvious place.
std::string placed_example(const Hover& hover, RuleId rule, const Example& example);

/// A bold title, then each rival with an input that it shares with the rule. Empty without rivals.
std::string rival_list(const Hover& hover, RuleId rule, std::string_view title, std::vector<Encounter> rivals,
                       bool with_overlaps = true);

}  // namespace lexlens

#pragma once

#include <span>
#include <vector>

#include "engine/scanner/scanner.h"

// The combined DFA leaves out rules that are broken or over budget, so a win below one of them is not proven.
namespace lexlens::inspect {

/// The earlier rules that are active where one of the inputs is tried but are not analysed there, in file order.
std::vector<RuleId> unanalysed_above(const Scanner& scanner, RuleId rule, std::span<const Example> inputs);

/// The scanner's verdict, but Unknown for a rule that wins only below rules that are not analysed.
Verdict proven_verdict(const Scanner& scanner, RuleId rule);

}  // namespace lexlens::inspect

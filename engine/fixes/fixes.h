#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "engine/analysis/analyser.h"

namespace lexlens {

struct QuickFix : Fix {
  /// It is the one edit that is plainly right. A finding has one such fix at most.
  bool preferred = false;
  /// Findings of the analysis.
  std::vector<const Finding*> resolves;
};

/// The fixes for some of `analysis.findings`: per finding its own rewrites and those that need the whole spec, and
/// after all those the suppressions. A fix that serves several of them comes once. Costs one reading of the text, and
/// little more for each further fix; no automaton is built. Incomplete if stopped.
std::vector<QuickFix> fixes_for(const Analysis& analysis, std::span<const Finding* const> findings,
                                const std::stop_token& stop = {});

std::vector<QuickFix> fixes_for(const Analysis& analysis, const Finding& finding, const std::stop_token& stop = {});

}  // namespace lexlens

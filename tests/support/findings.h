#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/findings/finding.h"
#include "engine/findings/settings.h"

namespace lexlens::test {

/// Analyses a fixture and checks its findings, in order, against the `⟦spans⟧` and `expected`. Each of those is
/// "severity code", then optionally ": " and a piece of the message. Hints count only if one is expected.
std::vector<Finding> check_findings(std::string_view marked, const std::vector<std::string_view>& expected,
                                    const Settings& settings = {});

}  // namespace lexlens::test

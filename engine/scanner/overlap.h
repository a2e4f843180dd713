#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "engine/scanner/scanner.h"

namespace lexlens {

inline constexpr std::size_t kLongestOverlap = 40;

/// All non-empty inputs that both rules match, trailing context included, as a pattern that means just that in this
/// spec: `[a-f]+`. It starts with `^` if either rule does. Start conditions play no part.
///
/// Nothing if there is no such input, or no pattern of up to kLongestOverlap bytes was found. The work has a small
/// fixed bound, and any thread may ask.
std::optional<std::string> overlap_pattern(const Scanner& scanner, RuleId first, RuleId second);

}  // namespace lexlens
